import * as Char from '../source/characters';
import { Scanner } from '../source/scanner';
import type { SourceFile } from '../source/source-file';

/** Parses the evaluated selector of a block in `@keyframes`, such as `from, 50%`. */
export function parseKeyframeSelectors(file: SourceFile): string[] {
  const scanner = new Scanner(file);
  const selectors: string[] = [];
  do {
    scanner.whitespace();
    selectors.push(scanner.looksAtIdentifier() ? parseKeyword(scanner) : parsePercentage(scanner));
    scanner.whitespace();
  } while (scanner.scanChar(Char.COMMA));
  scanner.expectDone();
  return selectors;
}

function parseKeyword(scanner: Scanner): string {
  if (scanner.scanIdentifier('from')) return 'from';
  scanner.expectIdentifier('to', '"to" or "from"');
  return 'to';
}

function parsePercentage(scanner: Scanner): string {
  const start = scanner.position;
  scanner.scanChar(Char.PLUS);
  if (!scanner.scanDigits() && scanner.peek() !== Char.DOT) scanner.fail('Expected number.');
  if (scanner.scanChar(Char.DOT)) scanner.scanDigits();
  let text = scanner.textFrom(start);
  if (scanner.scanNameChar(Char.LOWER_E)) {
    const exponentStart = scanner.position;
    if (!scanner.scanChar(Char.PLUS)) scanner.scanChar(Char.MINUS);
    if (!scanner.scanDigits()) scanner.fail('Expected digit.');
    text += `e${scanner.textFrom(exponentStart)}`;
  }
  scanner.expectChar(Char.PERCENT);
  return `${text}%`;
}
