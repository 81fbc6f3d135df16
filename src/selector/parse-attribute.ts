import * as Char from '../source/characters';
import type { Scanner } from '../source/scanner';
import { formatQuoted } from '../value/format-string';
import { attributeSelector, type BasicSelector } from './simple-selector';

// An identifier that needs no escape. Old browsers reject one that starts with two dashes.
const needsNoQuotes = /^-?[a-z_\x80-\udb7f\udc00-\udfff\uf900-\uffff][-\w\x80-\udb7f\udc00-\udfff\uf900-\uffff]*$/i;

/** Reads the attribute selector that comes next. */
export function parseAttribute(scanner: Scanner): BasicSelector {
  const start = scanner.position++;
  scanner.whitespace();
  const name = attributeName(scanner);
  scanner.whitespace();
  if (scanner.scanChar(Char.CLOSE_BRACKET)) return attributeSelector(`[${name}]`, `[${name}]`, scanner.spanFrom(start));

  const head = `[${name}${operator(scanner)}`;
  scanner.whitespace();
  const value = Char.isQuote(scanner.peek()) ? scanner.string() : unescapedIdentifier(scanner);
  scanner.whitespace();
  const modifier = Char.isLetter(scanner.peek()) ? String.fromCharCode(scanner.read()) : '';
  scanner.expectChar(Char.CLOSE_BRACKET);

  const isBare = needsNoQuotes.test(value);
  const text = `${head}${isBare ? value : formatQuoted(value, false)}${modifier && ` ${modifier}`}]`;
  const compressed = isBare ? text : `${head}${formatQuoted(value, true)}${modifier}]`;
  return attributeSelector(text, compressed, scanner.spanFrom(start));
}

function attributeName(scanner: Scanner): string {
  if (scanner.scanChar(Char.STAR)) {
    scanner.expectChar(Char.PIPE);
    return `*|${scanner.identifier()}`;
  }
  if (scanner.scanChar(Char.PIPE)) return `|${scanner.identifier()}`;
  const name = scanner.identifier();
  if (scanner.peek() !== Char.PIPE || scanner.peekAt(1) === Char.EQUALS) return name;
  scanner.position++;
  return `${name}|${scanner.identifier()}`;
}

function operator(scanner: Scanner): string {
  const start = scanner.position;
  const first = String.fromCharCode(scanner.read());
  if (first === '=') return first;
  if (!'~|^$*'.includes(first)) scanner.fail('Expected "]".', start);
  scanner.expectChar(Char.EQUALS);
  return `${first}=`;
}

function unescapedIdentifier(scanner: Scanner): string {
  const identifier = scanner.identifier();
  if (!identifier.includes('\\')) return identifier;
  return identifier.replace(/\\(?:([\da-f]+) |(.))/gs, (_, hex: string | undefined, character: string) =>
    hex === undefined ? character : String.fromCodePoint(Number.parseInt(hex, 16) || Char.REPLACEMENT_CHARACTER),
  );
}
