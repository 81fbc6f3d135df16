import * as Char from '../source/characters';
import type { Scanner } from '../source/scanner';

const E = 0x65;
const N = 0x6e;
const O = 0x6f;

/** Reads the An+B notation of CSS Syntax Level 3, section 6, and gives it without whitespace. */
export function parseNth(scanner: Scanner): string {
  const first = Char.toLowerCase(scanner.peek());
  if (first === E || first === O) {
    const keyword = first === E ? 'even' : 'odd';
    scanner.expectIdentifier(keyword);
    return keyword;
  }

  const stepSign = sign(scanner);
  const step = digits(scanner);
  if (step !== '') scanner.whitespace();
  if (!scanner.scanNameChar(N)) return step === '' ? scanner.fail('Expected "n".') : stepSign + step;
  scanner.whitespace();

  const offsetSign = sign(scanner);
  if (offsetSign === '') return `${stepSign}${step}n`;
  scanner.whitespace();
  const offset = digits(scanner);
  if (offset === '') scanner.fail('Expected a number.');
  return `${stepSign}${step}n${offsetSign}${offset}`;
}

function sign(scanner: Scanner): string {
  return scanner.scanChar(Char.PLUS) ? '+' : scanner.scanChar(Char.MINUS) ? '-' : '';
}

function digits(scanner: Scanner): string {
  const start = scanner.position;
  while (Char.isDigit(scanner.peek())) scanner.position++;
  return scanner.textFrom(start);
}
