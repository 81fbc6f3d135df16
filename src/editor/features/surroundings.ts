// What is being typed at the cursor. It is told from the text, since a half-typed statement has no tree.
import { commentFiller, mask, nameCharacter, stringFiller } from '../../analysis/file/mask';
import type { Extent, Occurrence } from '../../analysis/file/outline';
import type { Cursor } from '../project';

/** A parenthesis that is open at the cursor. */
export interface OpenCall {
  /** Undefined for one that only groups. */
  readonly callee: Occurrence | undefined;
  /** The last ends at the cursor. */
  readonly arguments: readonly Extent[];
}

export interface Surroundings {
  /** The statement up to the cursor, masked and without leading space. */
  readonly statement: string;
  readonly isInComment: boolean;
  /** Where the contents start of the string that the cursor is in. */
  readonly stringStart: number | undefined;
  readonly isInInterpolation: boolean;
  readonly isInBlock: boolean;
  /** Innermost first. */
  readonly calls: readonly OpenCall[];
}

const endsInName = new RegExp(`${nameCharacter}$`);

export function surroundingsOf({ sheet, offset }: Cursor): Surroundings {
  const isIndented = sheet.syntax === 'indented';
  const masked = mask(sheet.text, isIndented).slice(0, offset);
  let start = 0;
  let depth = 0;
  /** For each open parenthesis or interpolation, where each of its arguments starts. */
  let open: number[][] = [];
  const isInterpolation = (starts: readonly number[]): boolean => masked[starts[0] - 1] === '{';
  const indentationAt = (at: number): number => /^[ \t]*/.exec(masked.slice(at, at + 200))?.[0].length ?? 0;

  for (const { index, 0: mark } of masked.matchAll(/#\{|[{}()[\],;\n]/g)) {
    const after = index + mark.length;
    if (mark === '#{' || mark === '(' || mark === '[') open.push([after]);
    else if (mark === ',') open.at(-1)?.push(after);
    else if (mark === ')' || mark === ']')
      open = open.length > 0 && !isInterpolation(open[open.length - 1]) ? open.slice(0, -1) : open;
    else if (mark === '}' && open.some(isInterpolation)) open = open.slice(0, open.findLastIndex(isInterpolation));
    else if (
      mark === '\n' ? isIndented && (open.length === 0 || indentationAt(after) <= indentationAt(start)) : !isIndented
    ) {
      depth += mark === '{' ? 1 : mark === '}' ? -1 : 0;
      start = after;
      open = [];
    }
  }

  const statement = masked.slice(start).trimStart();
  const strings = statement.replace(/#\{[^}]*\}/g, '').split(/["']/);
  const isInInterpolation = open.some(isInterpolation);
  const isInString = isInInterpolation ? statement.endsWith(stringFiller) : strings.length % 2 === 0;
  const calls = open
    .filter((starts) => masked[starts[0] - 1] === '(')
    .map((starts) => {
      const nameEnd = start + masked.slice(start, starts[0] - 1).trimEnd().length;
      const named = endsInName.test(masked.slice(nameEnd - 1, nameEnd))
        ? sheet.outline.occurrenceAt(nameEnd - 1)
        : undefined;
      return {
        callee:
          named?.role === 'use' && (named.kind === 'mixin' || (named.kind === 'function' && nameEnd === starts[0] - 1))
            ? named
            : undefined,
        arguments: starts.map((each, index) => ({
          start: each,
          end: index + 1 < starts.length ? starts[index + 1] - 1 : offset,
        })),
      };
    });
  return {
    statement,
    isInComment: masked.endsWith(commentFiller) && !sheet.text.endsWith('*/', offset),
    stringStart: isInString ? Math.max(masked.lastIndexOf('"'), masked.lastIndexOf("'")) + 1 : undefined,
    isInInterpolation,
    isInBlock: isIndented ? indentationAt(start) > 0 : depth > 0,
    calls: calls.reverse(),
  };
}
