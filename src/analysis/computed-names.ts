// Names that reach `sass:meta` as values, and so are no references that a tree shows.
import { commentFiller, mask, stringFiller } from './file/mask';
import type { ComputedName, Definition } from './file/outline';
import { type Sheet, spellingsOf } from './file/sheet';

export function fits({ leading, trailing }: ComputedName, name: string): boolean {
  return name.startsWith(leading) && name.endsWith(trailing);
}

/** The first place where the name of `definition` stands as a plain word or string, which may be passed on. */
export function spelledOutIn(
  sheets: readonly Sheet[],
  { kind, name }: Definition,
): { sheet: Sheet; offset: number } | undefined {
  const spellings = spellingsOf(name);
  const source =
    kind === 'variable' ? `(?<=["'])${spellings}(?=["'])` : String.raw`(?<![\w$.#%@-])${spellings}(?![\w-]|\s*\()`;
  const word = new RegExp(source, 'g');
  for (const sheet of sheets) {
    const offsets = [...sheet.text.matchAll(word)].map(({ index }) => index);
    const masked = offsets.length > 0 ? mask(sheet.text, sheet.syntax === 'indented') : '';
    const isInProse = (at: number): boolean =>
      masked[at] === commentFiller || masked[at - 1] === stringFiller || masked[at + name.length] === stringFiller;
    const offset = offsets.find((each) => !isInProse(each) && !sheet.outline.occurrenceAt(each));
    if (offset !== undefined) return { sheet, offset };
  }
  return undefined;
}

/** Whether one of `sheets` looks up a member by a name that may be that of `definition`. */
export function mayBeComputed(sheets: readonly Sheet[], { kind, name }: Definition): boolean {
  const mayMean = (each: ComputedName): boolean =>
    (each.kind === 'called' ? 'function' : each.kind) === kind && fits(each, name);
  return sheets.some(
    (sheet) =>
      /(?:call|-exists|get-function|get-mixin|module-\w+|load(?:-css)?)\(/.test(sheet.text) &&
      sheet.outline.computedNames.some(mayMean),
  );
}
