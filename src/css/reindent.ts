import { trimWhitespace } from '../source/characters';

/**
 * Moves the later lines of a comment or custom property value under `indentation`, keeping their relative
 * depth. `column` is where its statement began in the source. Blank lines at the end become one space.
 */
export function reindent(text: string, column: number, indentation: string): string {
  const [first, ...rest] = text.split('\n');
  const depths = rest.map((line) => line.search(/[^ \t]/));
  const last = depths.findLastIndex((depth) => depth >= 0);
  if (last < 0) return `${trimWhitespace(`-${first}`).slice(1)} `;

  const margin = depths.reduce((least, depth) => (depth < 0 ? least : Math.min(least, depth)), column);
  let result = first;
  for (let i = 0; i <= last; i++) result += depths[i] < 0 ? '\n' : `\n${indentation}${rest[i].slice(margin)}`;
  return last === rest.length - 1 ? result : `${result} `;
}

/** `text` on one line: a line break and the whitespace after it become one space. */
export function foldLines(text: string): string {
  return text.replace(/\n[ \t\n\r\f]*/g, ' ');
}
