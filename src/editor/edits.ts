import type { Extent } from '../analysis/file/outline';

/** Replaces its extent, which is empty for an insertion. */
export interface Edit extends Extent {
  readonly text: string;
  /** Orders the edits that start at one place: what closes something comes below 0, and what opens something above. */
  readonly rank?: number;
}

export function insertion(offset: number, text: string, rank = 0): Edit {
  return { start: offset, end: offset, text, rank };
}

/** In the order of the text, with those that touch made one. None of `edits` overlap. */
export function joinEdits(edits: readonly Edit[]): Edit[] {
  const isReplacement = (edit: Edit): number => Number(edit.end > edit.start);
  const joined: Edit[] = [];
  for (const edit of edits.toSorted(
    (a, b) => a.start - b.start || isReplacement(a) - isReplacement(b) || (a.rank ?? 0) - (b.rank ?? 0),
  )) {
    const last = joined.at(-1);
    if (last === undefined || last.end < edit.start) joined.push(edit);
    else
      joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, edit.end), text: last.text + edit.text };
  }
  return joined;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of joinEdits(edits)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
