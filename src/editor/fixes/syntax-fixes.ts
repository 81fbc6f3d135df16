// Deprecated syntax.
import { mask } from '../../analysis/file/mask';
import type { BinaryExpression, Expression } from '../../syntax/tree/expressions';
import { type Edit, insertion } from '../edits';
import { statementBefore } from '../values/rewriting';
import type { Finding, Fix, Subject } from './fix';

/** The alternatives, the best first. */
export function syntaxFixes(finding: Finding, subject: Subject): Fix[] {
  const { sheet } = subject;
  const { start, end } = finding;
  const exact = (title: string, ...edits: Edit[]): Fix[] => [{ title, edits, isExact: true }];
  switch (finding.id) {
    case 'elseif':
      return exact('Write @else if', { start, end, text: '@else if' });
    case 'duplicate-var-flags':
      return exact('Remove the repeated flag', { start: sheet.text.slice(0, start).trimEnd().length, end, text: '' });
    case 'strict-unary': {
      const operation = subject.nodeAt('binary', finding);
      return operation
        ? exact(`Put a space after ${operation.operator}`, insertion(operation.right.span.start, ' ', -1))
        : [];
    }
    case 'new-global':
      return newGlobalFixes(finding, subject);
    case 'if-function':
      return ifFixes(finding, subject);
    case 'import':
      return importFixes(finding, subject);
    default:
      return [];
  }
}

/** One for each division that the finding is about: `1/2/3` is reported once. */
export function divisionsOf(finding: Finding, subject: Subject): BinaryExpression[] {
  const divisions: BinaryExpression[] = [];
  let node: Expression | undefined = subject.nodeAt('binary', finding) ?? subject.nodeAt('parenthesized', finding);
  while (node?.kind === 'parenthesized') node = node.inner;
  for (
    ;
    node?.kind === 'binary' && node.operator === '/' && (divisions.length === 0 || node.allowsSlash);
    node = node.left
  )
    divisions.push(node);
  return divisions;
}

export function divisionFix(division: BinaryExpression, subject: Subject): Fix {
  const { left, right, span } = division;
  const { sheet, nodes } = subject;
  const { text } = sheet;
  const call = subject.qualified('math', 'div');
  const dropped = (offset: number): Edit => ({ start: offset, end: offset + 1, text: '' });
  const withoutParentheses = (node: Expression | undefined): Edit[] =>
    node?.kind === 'parenthesized' && node.inner.kind === 'binary'
      ? [dropped(node.span.start), dropped(node.span.end - 1)]
      : [];
  const between = { start: left.span.end, end: right.span.start };
  const slash = between.start + mask(sheet.slice(between), false).indexOf('/');
  const around = subject.nodeAt('parenthesized', { start: span.start - 1, end: span.end + 1 });
  const isOperand = nodes.some(
    (node) => node.kind === 'binary' && node.operator === '/' && (node.left === around || node.right === around),
  );
  const standsFree =
    !isOperand && /[\s:(,{]/.test(text[span.start - 2]) && /[\s;),}]|^$/.test(text.charAt(span.end + 1));
  const edits = [
    insertion(span.start, `${text[span.start - 1] === '-' ? ' ' : ''}${call}(`, 1 / (span.end - span.start)),
    sheet.slice(between).trim() === '/' ? { ...between, text: ', ' } : { start: slash, end: slash + 1, text: ',' },
    insertion(span.end, ')', -1),
    ...[left, right, standsFree ? around : undefined].flatMap(withoutParentheses),
  ];
  return { title: `Replace with ${call}()`, edits, modules: ['math'], isExact: true };
}

function newGlobalFixes(finding: Finding, subject: Subject): Fix[] {
  const { sheet } = subject;
  const declaration = subject.nodeAt('variable-declaration', finding);
  const outermost = sheet.parsed.stylesheet?.children.findLast(({ span }) => span.start <= finding.start);
  if (declaration === undefined || outermost === undefined) return [];
  if (outermost === declaration) {
    const flag = /\s*!global/.exec(mask(declaration.span.text, false));
    const start = finding.start + (flag?.index ?? 0);
    return flag
      ? [{ title: 'Remove !global', edits: [{ start, end: start + flag[0].length, text: '' }], isExact: true }]
      : [];
  }
  const comment =
    /(?:^[ \t]*\/\/.*\r?\n)*[ \t]*(?![\s\S])/m.exec(sheet.text.slice(0, outermost.span.start))?.[0].trimStart() ?? '';
  const edit = statementBefore(
    sheet,
    { start: outermost.span.start - comment.length, end: outermost.span.end },
    `$${declaration.name}: null`,
  );
  const edits = [sheet.syntax === 'indented' ? edit : { ...edit, text: `${edit.text}\n` }];
  return [{ title: `Declare $${declaration.name} at the top level`, edits, isExact: false }];
}

function ifFixes(finding: Finding, subject: Subject): Fix[] {
  const args = subject.nodeAt('legacy-if', finding)?.arguments;
  if (args?.positional.length !== 3 || args.named.length > 0 || args.rest) return [];
  const [condition, ifTrue, ifFalse] = args.positional.map(({ span }) => span);
  const { sheet } = subject;
  const replaceComma = (start: number, end: number, text: string, suffix = ''): Edit[] => {
    const gap = sheet.slice({ start, end });
    const comma = mask(gap, false).indexOf(',');
    const rest = gap.slice(0, comma) + gap.slice(comma + 1);
    return comma < 0 ? [] : [{ start, end, text: text + (rest || (text && ' ')) + suffix }];
  };
  const edits = [
    insertion(condition.start, 'sass(', 0),
    ...replaceComma(condition.end, ifTrue.start, '):'),
    ...replaceComma(ifTrue.end, ifFalse.start, ';', 'else: '),
    ...replaceComma(ifFalse.end, args.span.end - 1, ''),
  ];
  // The old function divides where the new one keeps a slash.
  const hasSlash = args.positional.some((each) => each.kind === 'binary' && each.allowsSlash);
  return [{ title: 'Write the if() of CSS', edits, isExact: !hasSlash }];
}

/** Only in an entry file, where no other file can rely on what the import brings in. */
function importFixes(finding: Finding, { sheet, nodes, names }: Subject): Fix[] {
  const rule = nodes.find(
    (node) => node.kind === 'import' && node.span.start < finding.start && finding.end <= node.span.end,
  );
  if (
    rule?.kind !== 'import' ||
    rule.imports.length > 1 ||
    names.workspace.graph.edgesTo(sheet).length > 0 ||
    sheet.isPartial
  )
    return [];
  const url = sheet.slice(finding);
  const text = `@use ${/^["']/.test(url) ? url : `"${url}"`} as *`;
  return [
    { title: `Replace with ${text}`, edits: [{ start: rule.span.start, end: finding.end, text }], isExact: false },
  ];
}
