import { type ComplexSelector, spaced } from './complex-selector';
import type { CompoundSelector } from './compound-selector';
import type { SelectorList } from './selector-list';
import { HAS_IRREGULAR_ARGUMENT, HAS_OPTIONAL_SPACE } from './traits';

/** The visible parts of `list` as CSS. `newline` is a line ending and the indentation of the line after it. */
export function printSelectorList(list: SelectorList, compressed: boolean, newline: string): string {
  let css = '';
  const complexes = list.complexes;
  for (let i = 0; i < complexes.length; i++) {
    const complex = complexes[i];
    if (complex.isInvisible) continue;
    if (css !== '') css += compressed ? ',' : complex.lineBreak ? `,${newline}` : ', ';
    css += printComplex(complex, compressed, newline);
  }
  return css;
}

function printComplex(complex: ComplexSelector, compressed: boolean, newline: string): string {
  if (!compressed && (complex.traits & HAS_IRREGULAR_ARGUMENT) === 0) return complex.text;
  const space = compressed ? '' : ' ';
  let css = '';
  let separator = complex.leading === '' ? '' : spaced(complex.leading) + space;
  for (let i = 0; i < complex.compounds.length; i++) {
    const compound = complex.compounds[i];
    css += separator + printCompound(compound, compressed, newline);
    separator = compound.combinators === '' ? ' ' : space + compound.combinators + space;
  }
  return css;
}

function printCompound(compound: CompoundSelector, compressed: boolean, newline: string): string {
  if ((compound.traits & HAS_OPTIONAL_SPACE) === 0) return compound.text;
  let css = '';
  for (let i = 0; i < compound.simples.length; i++) {
    const simple = compound.simples[i];
    if (simple.kind !== 'pseudo') css += compressed ? simple.compressedText : simple.text;
    else if (simple.selector === undefined) css += simple.text;
    else css += simple.withSelectorText(printSelectorList(simple.selector, compressed, newline));
  }
  return css === '' ? '*' : css;
}
