// Folding goes by the text alone, so it stays as it is while a statement is half typed.
import { type FoldingRange, FoldingRangeKind, type FoldingRangeParams } from 'vscode-languageserver/node';
import { commentFiller, mask } from '../../analysis/file/mask';
import type { Sheet } from '../../analysis/file/sheet';
import type { Context } from './context';

export function foldingRanges({ textDocument }: FoldingRangeParams, { project, client }: Context): FoldingRange[] {
  const ranges = project.sheetsAt(textDocument.uri).flatMap((sheet) => {
    const masked = mask(sheet.text, sheet.syntax === 'indented');
    const lines = masked.split(/\r\n?|\n/);
    return [
      ...(sheet.syntax === 'indented' ? indentedBlocks(lines) : brackets(masked, sheet)),
      ...runs(lines, sheet.text.split(/\r\n?|\n/)),
    ];
  });
  // An editor folds one range at each line.
  const longestFirst = ranges
    .filter((each) => each.endLine > each.startLine)
    .sort((a, b) => a.startLine - b.startLine || b.endLine - a.endLine);
  return longestFirst
    .filter((each, index) => longestFirst[index - 1]?.startLine !== each.startLine)
    .slice(0, client.textDocument?.foldingRange?.rangeLimit);
}

/** The line of the closing bracket stays in sight. */
function brackets(masked: string, { lines }: Sheet): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  const open: number[] = [];
  for (const { index, 0: mark } of masked.matchAll(/[{}()]/g)) {
    if (mark === '{' || mark === '(') open.push(index);
    else if (mark === '}' || masked[open.at(-1) ?? -1] === '(') {
      while (mark === '}' && masked[open.at(-1) ?? -1] === '(') open.pop();
      const start = open.pop();
      if (start !== undefined) ranges.push({ startLine: lines.lineAt(start), endLine: lines.lineAt(index) - 1 });
    }
  }
  return ranges;
}

function indentedBlocks(lines: readonly string[]): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  const open: { readonly startLine: number; readonly width: number }[] = [];
  let endLine = 0;
  [...lines, '.'].forEach((text, line) => {
    const width = text.search(/\S/);
    if (width < 0) return;
    while (open.length > 0 && open[open.length - 1].width >= width)
      ranges.push({ startLine: open.pop()?.startLine ?? 0, endLine });
    open.push({ startLine: line, width });
    endLine = line;
  });
  return ranges;
}

/** Comments, loads, and what lies between `#region` and `#endregion`. */
function runs(masked: readonly string[], lines: readonly string[]): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  const regions: number[] = [];
  masked.forEach((text, line) => {
    const isComment = text.includes(commentFiller) && text.trim() === '';
    const marker = isComment ? /^\s*\/[/*]\s*#(end)?region\b/.exec(lines[line]) : null;
    const kind = isComment
      ? FoldingRangeKind.Comment
      : /^\s*@(?:use|forward|import)\b[^(]*$/.test(text)
        ? FoldingRangeKind.Imports
        : undefined;
    const last = ranges.at(-1);
    if (marker?.[1]) ranges.push({ startLine: regions.pop() ?? line, endLine: line, kind: FoldingRangeKind.Region });
    else if (marker) regions.push(line);
    else if (kind && last?.kind === kind && last.endLine === line - 1) last.endLine = line;
    else if (kind) ranges.push({ startLine: line, endLine: line, kind });
  });
  return ranges;
}
