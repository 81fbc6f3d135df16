import type { Definition, Occurrence } from './file/outline';
import { type Sheet, spellingsOf } from './file/sheet';
import type { Names } from './names';

/** Everything that has to be renamed together. */
export interface References {
  readonly definitions: ReadonlySet<Definition>;
  readonly occurrences: readonly Occurrence[];
  /** The name without the prefixes of `@forward`, in which that of each occurrence ends. */
  readonly name: string;
}

/** Looks in `sheets`, or else in the whole workspace. A name that two definitions share ties them together. */
export function findReferences(names: Names, start: Occurrence, sheets?: readonly Sheet[]): References {
  const definitions = new Set(names.definitionsOf(start));
  const occurrences = new Set([start]);
  const isOneFile =
    definitions.size === 1 && [...definitions].every((each) => each.level === 'local' && !each.mayBeGlobal);
  const searched = sheets ?? (isOneFile ? [start.sheet] : [...new Set([start.sheet, ...names.workspace.graph.sheets])]);
  let name = start.name;
  for (let known = 0; known < definitions.size; ) {
    known = definitions.size;
    for (const each of definitions) if (each.name.length < name.length) name = each.name;
    for (const candidate of candidatesFor(name, start, searched)) {
      const meant = occurrences.has(candidate) ? [] : names.definitionsOf(candidate);
      if (!meant.some((each) => definitions.has(each))) continue;
      occurrences.add(candidate);
      for (const each of meant) definitions.add(each);
    }
  }
  const inOrder = [...occurrences].sort((a, b) =>
    a.sheet.path < b.sheet.path ? -1 : a.sheet.path > b.sheet.path ? 1 : a.start - b.start,
  );
  return { definitions, occurrences: inOrder, name };
}

function* candidatesFor(name: string, { kind }: Occurrence, sheets: readonly Sheet[]): Generator<Occurrence> {
  const pattern = new RegExp(spellingsOf(name));
  const isCallable = (each: string): boolean => each === 'function' || each === 'mixin';
  for (const sheet of sheets) {
    if (sheet.origin === 'builtin' || !pattern.test(sheet.text)) continue;
    for (const each of sheet.outline.occurrences) {
      if (each.name.endsWith(name) && (each.kind === kind || (isCallable(kind) && isCallable(each.kind)))) yield each;
    }
  }
}
