// Character codes and classes.

export const TAB = 9;
export const LF = 10;
const FF = 12;
export const CR = 13;
export const SPACE = 32;
export const BANG = 33;
export const DOUBLE_QUOTE = 34;
export const HASH = 35;
export const DOLLAR = 36;
export const PERCENT = 37;
export const AMPERSAND = 38;
export const SINGLE_QUOTE = 39;
export const OPEN_PAREN = 40;
export const CLOSE_PAREN = 41;
export const STAR = 42;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const DOT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const NINE = 57;
export const COLON = 58;
export const SEMICOLON = 59;
export const LESS = 60;
export const EQUALS = 61;
export const GREATER = 62;
export const QUESTION = 63;
export const AT = 64;
export const OPEN_BRACKET = 91;
export const BACKSLASH = 92;
export const CLOSE_BRACKET = 93;
const UNDERSCORE = 95;
export const LOWER_A = 97;
export const LOWER_C = 99;
export const LOWER_E = 101;
export const LOWER_I = 105;
export const LOWER_O = 111;
export const LOWER_U = 117;
export const LOWER_Z = 122;
export const OPEN_BRACE = 123;
export const PIPE = 124;
export const CLOSE_BRACE = 125;
export const TILDE = 126;
export const BYTE_ORDER_MARK = 0xfeff;
export const REPLACEMENT_CHARACTER = 0xfffd;
export const MAX_CODE_POINT = 0x10ffff;

/** What `Scanner.peek` gives at the end of the text. */
export const END = -1;

export function isNewline(code: number): boolean {
  return code === LF || code === CR || code === FF;
}

export function isSpaceOrTab(code: number): boolean {
  return code === SPACE || code === TAB;
}

export function isWhitespace(code: number): boolean {
  return code <= SPACE && (code === SPACE || code === LF || code === TAB || code === CR || code === FF);
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
}

export function isHexDigit(code: number): boolean {
  return (code >= 48 && code <= 57) || (code >= 97 && code <= 102) || (code >= 65 && code <= 70);
}

/** Whether an identifier may start with it, leaving `-` and escapes aside. */
export function isNameStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === UNDERSCORE || code >= 128;
}

/** Whether an identifier may go on with it, leaving escapes aside. */
export function isName(code: number): boolean {
  return (
    (code >= 97 && code <= 122) ||
    code === MINUS ||
    (code >= 48 && code <= 57) ||
    (code >= 65 && code <= 90) ||
    code === UNDERSCORE ||
    code >= 128
  );
}

/** The offset of the first character at or after `start` that `isName` rejects. */
export function endOfName(text: string, start: number): number {
  let at = start;
  while (at < text.length && isName(text.charCodeAt(at))) at++;
  return at;
}

export function isQuote(code: number): boolean {
  return code === DOUBLE_QUOTE || code === SINGLE_QUOTE;
}

/** Whether it may stand unescaped in an unquoted `url()`. */
export function isUrlCharacter(code: number): boolean {
  return (
    (code >= STAR && code <= TILDE) ||
    code === BANG ||
    (code >= HASH && code <= AMPERSAND && code !== DOLLAR) ||
    code >= 128
  );
}

export function hexValue(code: number): number {
  return code <= 57 ? code - 48 : (code | 32) - 87;
}

export function toLowerCase(code: number): number {
  return code >= 65 && code <= 90 ? code | 32 : code;
}

export function isOpeningBracket(code: number): boolean {
  return code === OPEN_PAREN || code === OPEN_BRACKET || code === OPEN_BRACE;
}

export function isClosingBracket(code: number): boolean {
  return code === CLOSE_PAREN || code === CLOSE_BRACKET || code === CLOSE_BRACE;
}

/** The bracket that closes `(`, `[` or `{`. */
export function closingBracket(code: number): number {
  return code === OPEN_PAREN ? CLOSE_PAREN : code + 2;
}

/** `name` without a vendor prefix such as `-moz-`. */
export function unvendor(name: string): string {
  if (name.length < 2 || name.charCodeAt(0) !== MINUS || name.charCodeAt(1) === MINUS) return name;
  return name.slice(name.indexOf('-', 2) + 1);
}

/** `text` without CSS whitespace at its ends. A space that a backslash precedes belongs to an escape, and stays. */
export function trimWhitespace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isWhitespace(text.charCodeAt(start))) start++;
  while (end > start && isWhitespace(text.charCodeAt(end - 1))) end--;
  if (end < text.length && end > start + 1 && text.charCodeAt(end - 1) === BACKSLASH) end++;
  return text.slice(start, end);
}
