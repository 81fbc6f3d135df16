// The CSS that one statement gives, cut out of a whole compilation in which two comments surround it.
import type { Sheet } from '../../analysis/file/sheet';
import type { Statement } from '../../syntax/tree/statements';
import { maxValues } from './probe-module';
import type { Prober } from './prober';
import { statementAfter, statementBefore } from './rewriting';

const startMark = '/*sassd-start*/';
const endMark = '/*sassd-end*/';
const maxLines = 200;

/** Undefined if the statement never runs, gives nothing, or the compilation fails. */
export async function cssOf(
  { span }: Statement,
  sheet: Sheet,
  prober: Prober,
  signal: AbortSignal,
): Promise<string | undefined> {
  const edits = [statementBefore(sheet, span, startMark), statementAfter(sheet, span, endMark)];
  for await (const { result } of prober.compilations(sheet, edits, { request: { silent: true }, signal })) {
    const parts = result.case === 'success' ? markedPartsOf(result.value.css) : [];
    const lines = parts.join('\n').split('\n');
    if (parts.length > 0)
      return [...lines.slice(0, maxLines), ...(lines.length > maxLines ? ['/* and more */'] : [])].join('\n');
  }
  return undefined;
}

/** One for each of the first few runs of the statement, inside the rules that are open around it. */
function markedPartsOf(css: string): string[] {
  const parts = new Set<string>();
  for (let start = css.indexOf(startMark); start >= 0 && parts.size < maxValues; ) {
    const end = css.indexOf(endMark, start);
    if (end < 0) break;
    const closings = openRulesAt(css, end).map((head) => `\n${/^ */.exec(head)?.[0]}}`);
    const part = [...openRulesAt(css, start), css.slice(start, end)].join('\n') + closings.reverse().join('');
    parts.add(withoutEmptyRules(part.replaceAll(startMark, '').replace(/\s*\n/g, '\n')).trim());
    parts.delete('');
    start = css.indexOf(startMark, end);
  }
  return [...parts];
}

/** Outermost first. In the expanded style a head ends its line, or is followed only by a comment. */
function openRulesAt(css: string, offset: number): string[] {
  const heads: string[] = [];
  const before = css.slice(css.lastIndexOf('\n}', offset) + 1, offset);
  for (const [, head] of before.matchAll(/^((?:.*,\n)*.*\{)(?: \/\*.*| ?$)|(?:^ *|\*\/ )\}(?: \/\*.*| ?)$/gm)) {
    if (head === undefined) heads.pop();
    else heads.push(head);
  }
  return heads;
}

function withoutEmptyRules(css: string): string {
  const shorter = css.replace(/^(?:.*,\n)*.*\{\s*\}\n?/gm, '');
  return shorter === css ? css : withoutEmptyRules(shorter);
}
