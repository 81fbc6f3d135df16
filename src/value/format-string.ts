// Private-use characters are escaped in expanded output, since they tend to be icons that an editor cannot show.
// The high surrogates DB80 to DBFF start the two private-use planes.
const mayChangeUnquoted = /[\n\udb80-\udbff\ue000-\uf8ff]/;
const mayChangeQuoted = /[^\t !#-[\]-~\x80-\udb7f\udc00-\udfff\uf900-\uffff]/;

const tab = 0x09;
const space = 0x20;
const backslash = 0x5c;
const del = 0x7f;

/** The text of an unquoted string, where a line break and the indentation after it become one space. */
export function formatUnquoted(text: string, compressed: boolean): string {
  if (!mayChangeUnquoted.test(text)) return text;
  const folded = text.replace(/\n */g, ' ');
  if (compressed) return folded;
  return folded.replace(/[\ue000-\uf8ff]|[\udb80-\udbff][\udc00-\udfff]/g, (match: string, at: number) =>
    hexEscape(folded, at, match.length),
  );
}

/** `text` as a CSS string, in double quotes unless single ones save an escape. */
export function formatQuoted(text: string, compressed: boolean): string {
  if (!mayChangeQuoted.test(text)) return `"${text}"`;
  const quote = text.includes('"') && !text.includes("'") ? "'" : '"';
  const quoteCode = quote.charCodeAt(0);
  let result = quote;
  let copied = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === quoteCode || code === backslash) {
      result += `${text.slice(copied, i)}\\`;
      copied = i;
      continue;
    }
    const isControl = (code < space && code !== tab) || code === del;
    const width = isControl ? 1 : compressed ? 0 : privateUseWidth(text, i);
    if (width === 0) continue;
    result += text.slice(copied, i) + hexEscape(text, i, width);
    copied = i + width;
    i = copied - 1;
  }
  return result + text.slice(copied) + quote;
}

/** How many code units the private-use character at `index` takes, or 0 if there is none. */
function privateUseWidth(text: string, index: number): number {
  const code = text.codePointAt(index) as number;
  if (code >= 0xf0000) return 2;
  return code >= 0xe000 && code <= 0xf8ff ? 1 : 0;
}

function hexEscape(text: string, index: number, width: number): string {
  const digits = (text.codePointAt(index) as number).toString(16);
  return /[\da-fA-F \t]/.test(text.charAt(index + width)) ? `\\${digits} ` : `\\${digits}`;
}
