import { stripVTControlCharacters } from 'node:util';

/** A stylesheet that shows an error at the top of the page, and repeats it in a comment for whoever opens the file. */
export function errorCss(formatted: string): string {
  const plain = stripVTControlCharacters(formatted);
  // A division slash looks the same and does not end the comment.
  const comment = withAsciiFrame(plain).replaceAll('*/', '*\u2215').split(/\r?\n/).join('\n * ');
  return `/* ${comment} */

body::before {
  font-family: "Source Code Pro", "SF Mono", Monaco, Inconsolata, "Fira Mono",
      "Droid Sans Mono", monospace, monospace;
  white-space: pre;
  display: block;
  padding: 1em;
  margin-bottom: 1em;
  border-bottom: 2px solid black;
  content: ${quoteAsAscii(plain)};
}`;
}

export function isErrorCss(css: string): boolean {
  return css.startsWith('/* Error') && css.includes(' */\n\nbody::before {\n');
}

/** The file declares no encoding, so the frame around the excerpt is redrawn. */
function withAsciiFrame(text: string): string {
  return text
    .replace(/┌(?=[─┼])|╷/g, ',')
    .replace(/└(?=[─┼])|╵/g, "'")
    .replace(/[┌└│─━┼]/g, (glyph) => '/\\|-=+'['┌└│─━┼'.indexOf(glyph)]);
}

function quoteAsAscii(text: string): string {
  const quote = text.includes('"') && !text.includes("'") ? "'" : '"';
  const body = text
    .replaceAll('\\', '\\\\')
    .replaceAll(quote, `\\${quote}`)
    .replace(/[^\t -~]/gu, (character: string, at: number, whole: string) => {
      const code = character.codePointAt(0) as number;
      const needsSpace = code > 0x7f || /[\da-f \t]/i.test(whole.charAt(at + 1));
      return `\\${code.toString(16)}${needsSpace ? ' ' : ''}`;
    });
  return quote + body + quote;
}
