import type { ComplexSelector } from './complex-selector';
import type { Combinators, CompoundSelector } from './compound-selector';
import { isPseudoElement, type PseudoSelector } from './pseudo-selector';
import type { SelectorList } from './selector-list';
import { elementSelector, type SimpleSelector } from './simple-selector';
import type { WorkBudget } from './size';
import { HAS_DOUBLED, HAS_NESTED, HAS_PSEUDO_ELEMENT } from './traits';

// One selector "covers" another, or is its superselector, if it matches every element that the other matches.
// The tests here err on the side of saying no.

type Compounds = readonly CompoundSelector[];

const NEEDS_FULL_TEST = HAS_NESTED | HAS_PSEUDO_ELEMENT;
const PSEUDO_COST = 10;
const noAncestors: Compounds = [];

export function listCovers(wide: SelectorList, narrow: SelectorList, budget: WorkBudget): boolean {
  return narrow.complexes.every((complex) => anyCovers(wide, complex, budget));
}

function anyCovers(wide: SelectorList, narrow: ComplexSelector, budget: WorkBudget): boolean {
  return wide.complexes.some((complex) => complexCovers(complex, narrow, budget));
}

export function complexCovers(wide: ComplexSelector, narrow: ComplexSelector, budget: WorkBudget): boolean {
  return wide.leading === '' && narrow.leading === '' && sequenceCovers(wide.compounds, narrow.compounds, budget);
}

/** Matches each compound selector of `wide` with the first that it can in `narrow`, and the last with the last. */
export function sequenceCovers(wide: Compounds, narrow: Compounds, budget: WorkBudget): boolean {
  if (wide.length > narrow.length || !isWellFormed(wide) || !isWellFormed(narrow)) return false;
  const last = narrow.length - 1;
  let from = 0;
  let link: Combinators = '';
  for (let i = 0; i < wide.length - 1; i++) {
    if (wide.length - i > narrow.length - from) return false;
    let match = from;
    while (!coversAt(wide[i], narrow, from, match, budget)) if (++match === last) return false;
    if (link !== '' && !maySkip(link, narrow, from, match)) return false;
    link = wide[i].combinators;
    if (!combinatorCovers(link, narrow[match].combinators)) return false;
    from = match + 1;
  }
  if (link !== '' && !maySkip(link, narrow, from, last)) return false;
  return coversAt(wide[wide.length - 1], narrow, from, last, budget);
}

function isWellFormed(compounds: Compounds): boolean {
  for (let i = 0; i < compounds.length; i++) if (compounds[i].traits & HAS_DOUBLED) return false;
  return compounds.length > 0 && compounds[compounds.length - 1].combinators === '';
}

/** Whether the combinator `link` can reach across `compounds` from `start` up to `end`. Only `~` can, over siblings. */
function maySkip(link: Combinators, compounds: Compounds, start: number, end: number): boolean {
  for (let i = start; i < end; i++) if (link !== '~' || !combinatorCovers(link, compounds[i].combinators)) return false;
  return true;
}

function combinatorCovers(wide: Combinators, narrow: Combinators): boolean {
  return wide === narrow || (wide === '' && narrow === '>') || (wide === '~' && narrow === '+');
}

function coversAt(wide: CompoundSelector, narrow: Compounds, from: number, at: number, budget: WorkBudget): boolean {
  return compoundCovers(wide, narrow[at], budget, wide.traits & HAS_NESTED ? narrow.slice(from, at) : noAncestors);
}

/** Combinators are ignored. `ancestors` are what comes before `narrow`, which `:is(a b)` may need. */
export function compoundCovers(
  wide: CompoundSelector,
  narrow: CompoundSelector,
  budget: WorkBudget,
  ancestors = noAncestors,
): boolean {
  const traits = wide.traits | narrow.traits;
  if ((traits & NEEDS_FULL_TEST) === 0 && wide.simples.length > narrow.simples.length) return false;
  if ((traits & HAS_PSEUDO_ELEMENT) === 0) return allCover(wide.simples, narrow, ancestors, budget);

  // A pseudo-element changes what is being selected, so what precedes and what follows it are compared apart.
  const i = wide.simples.findIndex(isPseudoElement);
  const j = narrow.simples.findIndex(isPseudoElement);
  if (i < 0 || j < 0 || !simpleCovers(wide.simples[i], narrow.simples[j], budget)) return false;
  const partCovers = (wider: SimpleSelector[], narrower: SimpleSelector[]): boolean => {
    if (wider.length === 0) return true;
    if (narrower.length === 0) narrower.push(elementSelector('*', '*', narrow.span));
    return compoundCovers(wide.withSimples(wider), narrow.withSimples(narrower), budget, ancestors);
  };
  return (
    partCovers(wide.simples.slice(0, i), narrow.simples.slice(0, j)) &&
    partCovers(wide.simples.slice(i + 1), narrow.simples.slice(j + 1))
  );
}

function allCover(
  simples: readonly SimpleSelector[],
  narrow: CompoundSelector,
  ancestors: Compounds,
  budget: WorkBudget,
): boolean {
  for (let i = 0; i < simples.length; i++) {
    const simple = simples[i];
    const covers =
      simple.kind === 'pseudo' && simple.selector !== undefined
        ? pseudoCovers(simple, simple.selector, narrow, ancestors, budget)
        : coversAny(simple, narrow, budget);
    if (!covers) return false;
  }
  return true;
}

function coversAny(wide: SimpleSelector, narrow: CompoundSelector, budget: WorkBudget): boolean {
  for (let i = 0; i < narrow.simples.length; i++) if (simpleCovers(wide, narrow.simples[i], budget)) return true;
  return false;
}

function simpleCovers(wide: SimpleSelector, narrow: SimpleSelector, budget: WorkBudget): boolean {
  if (wide.key === narrow.key) return true;
  if (wide.kind === 'universal') {
    if (wide.namespace === '*') return true;
    if (narrow.kind === 'type' || narrow.kind === 'universal') return wide.namespace === narrow.namespace;
    if (wide.namespace === undefined) return true;
  }
  if (narrow.kind !== 'pseudo') {
    return (
      wide.kind === 'type' && narrow.kind === 'type' && wide.namespace === '*' && wide.localName === narrow.localName
    );
  }
  if (narrow.selector === undefined) return false;
  if (narrow.isElement) {
    return (
      wide.kind === 'pseudo' &&
      wide.name === narrow.name &&
      !!wide.selector &&
      listCovers(wide.selector, narrow.selector, budget)
    );
  }
  return (
    impliesItsArgument(narrow) &&
    narrow.selector.complexes.every((complex) => complex.compounds.length > 0 && coversAny(wide, complex.last, budget))
  );
}

function impliesItsArgument({ baseName }: PseudoSelector): boolean {
  return isAlternation(baseName) || baseName === 'nth-child' || baseName === 'nth-last-child';
}

/** Whether the pseudo-class matches just what its argument matches. */
function isAlternation(baseName: string): boolean {
  return baseName === 'is' || baseName === 'where' || baseName === 'matches' || baseName === 'any';
}

function pseudoCovers(
  pseudo: PseudoSelector,
  argument: SelectorList,
  narrow: CompoundSelector,
  ancestors: Compounds,
  budget: WorkBudget,
): boolean {
  // Each level of nesting is tried in several ways, so the cost can be exponential.
  budget.spend(PSEUDO_COST + ancestors.length);
  const namesakes: SelectorList[] = [];
  for (const other of narrow.simples) {
    if (other.kind !== 'pseudo' || other.name !== pseudo.name || other.argument !== pseudo.argument) continue;
    if (other.selector !== undefined) namesakes.push(other.selector);
  }
  if (pseudo.baseName === 'current') return namesakes.some((other) => other.key === argument.key);
  if (pseudo.baseName === 'not')
    return argument.complexes.every((complex) => rulesOut(narrow, namesakes, complex, budget));
  if (namesakes.some((other) => listCovers(argument, other, budget))) return true;
  if (!isAlternation(pseudo.baseName)) return false;
  const whole = [...ancestors, narrow.withCombinators('')];
  return argument.complexes.some(
    (complex) => complex.leading === '' && sequenceCovers(complex.compounds, whole, budget),
  );
}

/** Whether nothing that `compound` matches can match `complex`. `negated` are the arguments of its `:not()`s. */
function rulesOut(
  compound: CompoundSelector,
  negated: readonly SelectorList[],
  complex: ComplexSelector,
  budget: WorkBudget,
): boolean {
  if (complex.isBogus) return false;
  const conflicts = (simple: SimpleSelector): boolean =>
    (simple.kind === 'type' || simple.kind === 'id') &&
    complex.last.simples.some((other) => other.kind === simple.kind && other.key !== simple.key);
  return compound.simples.some(conflicts) || negated.some((list) => anyCovers(list, complex, budget));
}

/** Keys that any selector which `complex` covers must mention. */
export function requiredMentions(complex: ComplexSelector): readonly string[] {
  const keys: string[] = [];
  for (let i = 0; i < complex.compounds.length; i++) {
    const simples = complex.compounds[i].simples;
    for (let j = 0; j < simples.length; j++) {
      const simple = simples[j];
      const isExact =
        simple.kind === 'pseudo'
          ? simple.selector === undefined
          : simple.kind !== 'universal' && simple.namespace !== '*';
      if (isExact) keys.push(simple.key);
    }
  }
  return keys;
}
