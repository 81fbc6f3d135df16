// Adding to a copy of a stylesheet without changing what it does.
import { blank } from '../../analysis/file/mask';
import { covers, type Extent } from '../../analysis/file/outline';
import type { Sheet } from '../../analysis/file/sheet';
import { isSkipped } from '../../syntax/statements/recovery';
import type { Statement } from '../../syntax/tree/statements';
import { nodesIn } from '../../syntax/tree/walk';
import { applyEdits, type Edit, insertion } from '../edits';

/** Each ahead of those inside it. */
export function statementsIn(sheet: Sheet): Statement[] {
  const { stylesheet } = sheet.parsed;
  const nodes = stylesheet ? nodesIn(stylesheet, false) : [];
  return nodes.filter(({ kind }) => kind !== 'sass-import' && kind !== 'plain-import') as Statement[];
}

/** The innermost statement around `offset`. The rule of `@at-root a {}` is no statement of its own. */
export function statementAt(sheet: Sheet, offset: number): Statement | undefined {
  const [inner, outer] = statementsIn(sheet)
    .filter(({ span }) => covers(span, offset))
    .reverse();
  return outer?.kind === 'at-root' && /^@at-root\s*$/.test(sheet.text.slice(outer.span.start, inner.span.start))
    ? outer
    : inner;
}

/** The text without the statements that do not parse. Offsets stay. */
export function runnableTextOf(sheet: Sheet): string {
  const { stylesheet, errors } = sheet.parsed;
  if (stylesheet === undefined || errors.length === 0) return sheet.text;
  const faulty = statementsIn(sheet).filter(isSkipped);
  return applyEdits(
    stylesheet.file.text,
    faulty.map(({ span }) => ({ start: span.start, end: span.end, text: blank(span.text) })),
  );
}

/** What goes between a statement that starts at `start` and a new one beside it. */
export function separatorAt({ syntax, text }: Sheet, start: number): string {
  return syntax === 'indented'
    ? `\n${/^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start - 1) + 1, start))?.[0]}`
    : ';';
}

export function statementBefore(sheet: Sheet, { start }: Extent, statement: string): Edit {
  return insertion(start, statement + separatorAt(sheet, start), 1);
}

export function statementAfter(sheet: Sheet, { start, end }: Extent, statement: string): Edit {
  const separator = separatorAt(sheet, start);
  return insertion(end, separator + statement + (sheet.syntax === 'indented' ? '' : ';'), 0);
}

/** Makes the expression at `extent` the last argument of a call, whose text up to there is `opening`. */
export function wrapped({ text }: Sheet, { start, end }: Extent, opening: string, closing = ')'): Edit[] {
  // After a sign the call would be read as one name with it, and after a word the parenthesis as a call.
  const isSigned = '+-'.includes(text[start - 1]);
  return [
    insertion(start, `${isSigned ? '(' : ' '}${opening}`, 2),
    insertion(end, isSigned ? `${closing})` : closing, -1),
  ];
}
