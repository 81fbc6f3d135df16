import { isRemoved } from '../source/deprecations';
import type { Edition } from '../source/edition';
import { SassError } from '../source/errors';
import type { Span } from '../source/span';
import { ComplexSelector } from './complex-selector';
import { CompoundSelector } from './compound-selector';
import { PseudoSelector } from './pseudo-selector';
import { type Nesting, SelectorList } from './selector-list';
import { elementSelector, prefixedSelector, type SimpleSelector } from './simple-selector';
import { checkProduct, checkSize, totalSize } from './size';
import { HAS_DOUBLED, HAS_NESTED, HAS_PARENT } from './traits';

export interface NestOptions {
  /** Whether a complex selector without `&` becomes a descendant of the parent. True by default. */
  readonly implicitParent?: boolean;
  /** Whether `&` stays as it is, as in plain CSS. */
  readonly preserveParentSelectors?: boolean;
  /** That of the file in which the child is written. 1 by default. */
  readonly edition?: Edition;
  /** Finds in the stylesheet a span of the text that the child, or one of its ancestors, was parsed from. */
  readonly mapSpan?: (span: Span) => Span;
}

/** `child` with each `&` replaced by `parent`. Throws `SassError`, or `ScriptError` if the result is too large. */
export function nestWithin(child: SelectorList, parent: SelectorList | undefined, options?: NestOptions): SelectorList {
  const implicitParent = options?.implicitParent ?? true;
  const preserveParentSelectors = options?.preserveParentSelectors ?? false;
  const edition = options?.edition ?? 1;
  const nesting: Nesting = { written: child, parent, implicitParent, preserveParentSelectors, edition };
  const resolves = child.containsParent && !preserveParentSelectors;
  if (parent === undefined) {
    if (resolves) rejectSuffix(child, options);
    return new SelectorList(child.complexes, nesting);
  }

  const columns: (readonly ComplexSelector[])[] = [];
  let count = 0;
  let size = 0;
  for (let i = 0; i < child.complexes.length; i++) {
    const complex = child.complexes[i];
    let column: readonly ComplexSelector[];
    if (resolves && complex.traits & HAS_PARENT) column = resolveComplex(complex, parent, options);
    else column = implicitParent ? descendants(complex, parent, options) : [complex];
    if (child.complexes.length === 1) return new SelectorList(column, nesting);
    count += column.length;
    size += totalSize(column);
    checkSize(count, size);
    columns.push(column);
  }
  return new SelectorList(readByRows(columns), nesting);
}

function descendants(
  complex: ComplexSelector,
  parent: SelectorList,
  options: NestOptions | undefined,
): ComplexSelector[] {
  const result = new Array<ComplexSelector>(parent.complexes.length);
  for (let i = 0; i < result.length; i++)
    result[i] = checked(parent.complexes[i].followedBy(complex, complex.span), complex.span, options);
  return result;
}

/** The first of each column, then the second of each, and so on. */
function readByRows(columns: (readonly ComplexSelector[])[]): ComplexSelector[] {
  const result: ComplexSelector[] = [];
  for (let row = 0, live = columns.length; live > 0; row++) {
    let kept = 0;
    for (let i = 0; i < live; i++) {
      result.push(columns[i][row]);
      if (row + 1 < columns[i].length) columns[kept++] = columns[i];
    }
    live = kept;
  }
  return result;
}

function resolveComplex(
  complex: ComplexSelector,
  parent: SelectorList,
  options: NestOptions | undefined,
): readonly ComplexSelector[] {
  const compounds = complex.compounds;
  let heads: readonly ComplexSelector[] | undefined =
    complex.leading === '' ? undefined : [new ComplexSelector(complex.leading, [], false, complex.span)];
  for (let at = 0; at < compounds.length; ) {
    const start = at++;
    const hasParent = (compounds[start].traits & HAS_PARENT) !== 0;
    if (!hasParent) while (at < compounds.length && (compounds[at].traits & HAS_PARENT) === 0) at++;
    const tails = hasParent
      ? resolveCompound(compounds[start], parent, options)
      : [new ComplexSelector('', compounds.slice(start, at), false, complex.span)];
    if (heads === undefined) {
      heads = tails;
      continue;
    }
    checkProduct(heads, tails);
    const joined: ComplexSelector[] = [];
    for (let i = 0; i < heads.length; i++) {
      const ownSpan = hasParent ? heads[i].span : complex.span;
      for (let j = 0; j < tails.length; j++) {
        const blamed = start === 0 || !isBareParent(compounds[start]) ? complex.span : tails[j].span;
        const span = start === 0 && hasParent && isStrict(options) ? tails[j].span : ownSpan;
        joined.push(checked(heads[i].followedBy(tails[j], span), blamed, options));
      }
    }
    heads = joined;
  }
  return heads ?? [];
}

function resolveCompound(
  compound: CompoundSelector,
  parent: SelectorList,
  options: NestOptions | undefined,
): readonly ComplexSelector[] {
  const simples = compound.traits & HAS_NESTED ? resolveArguments(compound.simples, parent, options) : compound.simples;
  const reference = simples[0];
  if (reference.kind !== 'parent')
    return [new ComplexSelector('', [compound.withSimples(simples)], false, compound.span)];

  if (isBareParent(compound)) return withCombinators(parent, compound, options);

  const result = new Array<ComplexSelector>(parent.complexes.length);
  for (let i = 0; i < result.length; i++) {
    const outer = parent.complexes[i];
    if (outer.compounds.length === 0 || outer.last.combinators !== '') {
      const message = `Selector "${outer.text}" can't be used as a parent in a compound selector.`;
      throw parentError(message, unusablePart(outer, options), reference, options);
    }
    const merged = outer.last.simples.slice();
    if (reference.text.length > 1) merged[merged.length - 1] = addSuffix(merged[merged.length - 1], reference, options);
    for (let j = 1; j < simples.length; j++) merged.push(simples[j]);
    const compounds = outer.compounds.slice();
    compounds[compounds.length - 1] = new CompoundSelector(merged, compound.combinators, compound.span);
    result[i] = new ComplexSelector(outer.leading, compounds, outer.lineBreak, compound.span);
  }
  return result;
}

function withCombinators(
  parent: SelectorList,
  bare: CompoundSelector,
  options: NestOptions | undefined,
): readonly ComplexSelector[] {
  if (bare.combinators === '') return parent.complexes;
  const all = parent.complexes.map((complex) => complex.withTrailing(bare.combinators));
  const valid = isStrict(options) ? all.filter((complex) => (complex.traits & HAS_DOUBLED) === 0) : all;
  if (valid.length === 0) throw invalidError(all.join(', '), bare.simples[0].span, options);
  return valid;
}

function unusablePart({ compounds, last, span }: ComplexSelector, options: NestOptions | undefined): Span {
  if (compounds.length === 0) return span;
  const first = compounds[0].span;
  return isStrict(options) && first.file === last.span.file ? first.expand(last.span) : last.span;
}

function isBareParent({ simples }: CompoundSelector): boolean {
  return simples.length === 1 && simples[0].text === '&';
}

function resolveArguments(
  simples: readonly SimpleSelector[],
  parent: SelectorList,
  options: NestOptions | undefined,
): SimpleSelector[] {
  return simples.map((simple) => {
    if (simple.kind !== 'pseudo' || !simple.selector?.containsParent) return simple;
    const argument = nestWithin(simple.selector, parent, { ...options, implicitParent: false });
    if (!argument.isBogus || !isStrict(options)) return simple.withSelector(argument);

    const valid = argument.complexes.filter(
      (each) => !(simple.name === 'has' ? each.isBogusOtherThanLeadingCombinator : each.isBogus),
    );
    if (valid.length > 0) return simple.withSelector(new SelectorList(valid));
    const text = `${simple.isElement ? '::' : ':'}${simple.name}(${argument.text})`;
    throw invalidError(text, (firstParentSelector(simple.selector) ?? simple).span, options);
  });
}

function isStrict(options: NestOptions | undefined): boolean {
  return isRemoved('bogus-combinators', options?.edition ?? 1);
}

/** Edition 2 rejects two combinators in a row. */
function checked(complex: ComplexSelector, blamed: Span, options: NestOptions | undefined): ComplexSelector {
  if (complex.traits & HAS_DOUBLED && isStrict(options)) throw invalidError(complex.text, blamed, options);
  return complex;
}

function invalidError(text: string, span: Span, options: NestOptions | undefined): SassError {
  return new SassError(`The selector "${text}" is invalid CSS.`, locate(span, options));
}

/** `simple` with the suffix of `reference`, which is a parent selector such as `&-item`. */
function addSuffix(
  simple: SimpleSelector,
  reference: SimpleSelector,
  options: NestOptions | undefined,
): SimpleSelector {
  const suffix = reference.text.slice(1);
  if (simple.kind === 'class' || simple.kind === 'id' || simple.kind === 'placeholder') {
    return prefixedSelector(simple.kind, simple.text + suffix, simple.span);
  }
  if (simple.kind === 'type') return elementSelector(simple.localName + suffix, simple.namespace, simple.span);
  if (simple.kind === 'pseudo' && simple.argument === undefined && simple.selector === undefined) {
    return new PseudoSelector(simple.name + suffix, simple.isElement, undefined, undefined, simple.span);
  }
  throw parentError(`Selector "${simple.text}" can't have a suffix`, simple.span, reference, options);
}

function rejectSuffix(list: SelectorList, options: NestOptions | undefined): void {
  const reference = firstParentSelector(list);
  if (reference === undefined || reference.text === '&') return;
  const message = 'A top-level selector may not contain a parent selector with a suffix.';
  throw new SassError(message, locate(reference.span, options));
}

function firstParentSelector(list: SelectorList): SimpleSelector | undefined {
  const hasParent = (node: { traits: number }): boolean => (node.traits & HAS_PARENT) !== 0;
  const simple = list.complexes.find(hasParent)?.compounds.find(hasParent)?.simples.find(hasParent);
  return simple?.kind === 'pseudo' && simple.selector ? firstParentSelector(simple.selector) : simple;
}

function parentError(
  message: string,
  outer: Span,
  reference: SimpleSelector,
  options: NestOptions | undefined,
): SassError {
  return new SassError(message, locate(outer, options), {
    label: 'outer selector',
    secondary: [{ span: locate(reference.span, options), label: 'parent selector' }],
  });
}

function locate(span: Span, options: NestOptions | undefined): Span {
  return options?.mapSpan ? options.mapSpan(span) : span;
}
