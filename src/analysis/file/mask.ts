// A copy of a stylesheet, of the same length, on which a pattern cannot be misled by comments, strings and URLs.

/** Stands for each character of a comment. Patterns take it for whitespace. */
export const commentFiller = '\v';
/** Stands for each character of a string or of an unquoted URL, other than those of an interpolation. */
export const stringFiller = '`';

const quoted = (quote: string): string => String.raw`${quote}(?:[^${quote}\\\n#]+|\\[\s\S]|#\{[^}\n]*\}|#)*${quote}?`;
const inLine = String.raw`\\[\s\S]|${quoted('"')}|${quoted("'")}|\burl\((?:[^\s"'$()#]|#\{[^}\n]*\}|#)*\)|\/\/.*|\/\*[\s\S]*?(?:\*\/|(?![\s\S]))`;
const scssToken = new RegExp(inLine, 'g');
/** In the indented syntax, a comment that starts a line also takes in what is indented beneath it. */
const indentedToken = new RegExp(String.raw`(?<=^([ \t]*))\/[/*].*(?:(?:\r?\n[ \t]*)*\r?\n\1[ \t].*)*|${inLine}`, 'gm');

export function mask(text: string, isIndented: boolean): string {
  return text.replace(isIndented ? indentedToken : scssToken, (token) => {
    if (token[0] === '\\') return token;
    if (token[0] === '/') return token.replace(/[^\r\n]+/g, (line) => commentFiller.repeat(line.length));
    const start = token[0] === 'u' ? 'url('.length : 1;
    const isClosed = token[0] === 'u' || (token.length > 1 && token.endsWith(token[0]));
    const end = isClosed ? token.length - 1 : token.length;
    return token.slice(0, start) + fillString(token.slice(start, end)) + token.slice(end);
  });
}

function fillString(contents: string): string {
  if (!contents.includes('#{')) return stringFiller.repeat(contents.length);
  return contents
    .split(/(#\{[^}\n]*\})/)
    .map((part, index) => (index % 2 === 1 ? mask(part, false) : stringFiller.repeat(part.length)))
    .join('');
}

/** The source of a pattern for one character of a name, and for a whole name. */
export const nameCharacter = String.raw`[\w\u0080-\uffff-]`;
export const identifier = String.raw`(?:--|-?[a-zA-Z_\u0080-\uffff])${nameCharacter}*`;

/** `text` with nothing left but its line breaks. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length));
}
