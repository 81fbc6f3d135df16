import * as Char from './characters';

/** How a character is written in an identifier: itself where CSS allows that, and otherwise as an escape. */
export function identifierCharacter(code: number, isFirst: boolean): string {
  if (isFirst ? Char.isNameStart(code) : Char.isName(code)) return String.fromCodePoint(code);
  if (code < Char.SPACE || code === 0x7f || Char.isDigit(code)) return `\\${code.toString(16)} `;
  return `\\${String.fromCharCode(code)}`;
}

/** The characters that an identifier in normal form stands for. */
export function identifierValue(identifier: string): string {
  if (!identifier.includes('\\')) return identifier;
  return identifier.replace(/\\(?:([0-9a-f]{1,6}) ?|(.))/gis, (_escape, hex, literal) => literal ?? fromHex(hex));
}

function fromHex(digits: string): string {
  const code = Number.parseInt(digits, 16);
  return String.fromCodePoint(code === 0 || code > Char.MAX_CODE_POINT ? Char.REPLACEMENT_CHARACTER : code);
}

/** The identifier with the fewest escapes that stands for `value`. */
export function toIdentifier(value: string): string {
  if (value === '-') return '\\2d ';
  const firstIndex = value.startsWith('--') ? -1 : value.startsWith('-') ? 1 : 0;
  let result = '';
  for (let index = 0; index < value.length; index++) {
    result += identifierCharacter(value.charCodeAt(index), index === firstIndex);
  }
  return result;
}
