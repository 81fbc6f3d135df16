import { isPseudoElement, type PseudoSelector } from './pseudo-selector';
import { type BasicSelector, elementSelector, type SimpleSelector } from './simple-selector';

type Simples = readonly SimpleSelector[];

/** The compound selector that matches what both match, or undefined if nothing can. */
export function unifyCompounds(first: Simples, second: Simples): Simples | undefined {
  let result: Simples | undefined = first;
  // Pseudo selectors after a pseudo-element describe that element, so they stay after it.
  let tail: Simples | undefined = [];
  let isPastElement = false;
  for (const simple of second) {
    if (simple.kind === 'pseudo' && isPastElement) tail = withSimple(tail, simple);
    else result = withSimple(result, simple);
    if (result === undefined || tail === undefined) return undefined;
    isPastElement ||= isPseudoElement(simple);
  }
  return tail.length === 0 ? result : result.concat(tail);
}

function withSimple(simples: Simples, added: SimpleSelector): Simples | undefined {
  if (simples.length === 0) return [added];
  if (isElementSelector(added)) return withElementSelector(simples, added);
  if (added.kind === 'id' && simples.some((other) => other.kind === 'id' && other.key !== added.key)) return undefined;
  if (isHostLike(added)) {
    if (!simples.every(mayJoinHost)) return undefined;
  } else if (simples.length === 1 && (simples[0].kind === 'universal' || isHostLike(simples[0]))) {
    return withSimple([added], simples[0]);
  }
  if (simples.some((other) => other.key === added.key)) return simples;

  if (added.kind !== 'pseudo') {
    const at = simples.findIndex((other) => other.kind === 'pseudo');
    return simples.toSpliced(at < 0 ? simples.length : at, 0, added);
  }
  if (!simples.some(isPseudoElement)) return [...simples, added];
  return added.isElement ? undefined : simples.flatMap((other) => (isPseudoElement(other) ? [added, other] : other));
}

function withElementSelector(simples: Simples, added: BasicSelector): Simples | undefined {
  const first = simples[0];
  if (isElementSelector(first)) {
    const merged = unifyElementSelectors(added, first);
    return merged && simples.with(0, merged);
  }
  if (added.kind === 'universal') {
    if (simples.length === 1 && isHostLike(first)) return undefined;
    if (added.namespace === undefined || added.namespace === '*') return simples;
  }
  return [added, ...simples];
}

function unifyElementSelectors(a: BasicSelector, b: BasicSelector): BasicSelector | undefined {
  const conflict = (x: string | undefined, y: string | undefined): boolean => x !== y && x !== '*' && y !== '*';
  if (conflict(a.namespace, b.namespace) || conflict(a.localName, b.localName)) return undefined;
  const name = a.kind === 'universal' ? b.localName : a.localName;
  return elementSelector(name, a.namespace === '*' ? b.namespace : a.namespace, a.span);
}

function isElementSelector(simple: SimpleSelector): simple is BasicSelector & { kind: 'type' | 'universal' } {
  return simple.kind === 'type' || simple.kind === 'universal';
}

function isHostLike(simple: SimpleSelector): boolean {
  return simple.kind === 'pseudo' && !simple.isElement && (simple.name === 'host' || simple.name === 'host-context');
}

/** A shadow host has no features of its own for other selectors to match. */
function mayJoinHost(simple: SimpleSelector): simple is PseudoSelector {
  return simple.kind === 'pseudo' && (simple.selector !== undefined || (simple.name === 'host' && !simple.isElement));
}
