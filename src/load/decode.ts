import { SassError } from '../source/errors';
import { SourceFile } from '../source/source-file';
import { Span } from '../source/span';

/**
 * The text of a stylesheet file, without its byte-order mark. A mark decides the encoding. Otherwise the file is
 * UTF-8 if it can be, and else in the encoding that its `@charset` rule names. Throws `SassError` for invalid bytes.
 */
export function decodeStylesheet(bytes: Uint8Array, url: string): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decodeOrFail(bytes, 'utf-16le', url);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decodeOrFail(bytes, 'utf-16be', url);
  return decode(bytes, 'utf-8') ?? decodeOrFail(bytes, declaredEncoding(bytes) ?? 'utf-8', url);
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    // Streaming avoids a shortcut in some Node releases that reads windows-1252 as ISO 8859-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function decodeOrFail(bytes: Uint8Array, encoding: string, url: string): string {
  const text = decode(bytes, encoding);
  if (text !== undefined) return text;

  const offset = validPrefix(bytes, encoding).length;
  const file = new SourceFile(new TextDecoder(encoding).decode(bytes), url);
  const name = encoding.startsWith('utf-16') ? 'UTF-16' : encoding.toUpperCase();
  const cause =
    encoding === 'utf-8'
      ? 'The file is probably in a legacy encoding. Save it as UTF-8, or name the encoding on its first line, as ' +
        'in @charset "windows-1252";'
      : 'The file is damaged, or is in another encoding than it declares. Save it as UTF-8.';
  const hint = `Line ${file.lineAt(offset) + 1} has bytes that are not ${name}. ${cause}`;
  throw new SassError(`Invalid ${name}.`, new Span(file, offset, offset), { hint });
}

/** The text up to the first invalid byte. */
function validPrefix(bytes: Uint8Array, encoding: string): string {
  let text = '';
  let low = 0;
  let high = bytes.length;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    try {
      text = new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, middle), { stream: true });
      low = middle;
    } catch {
      high = middle - 1;
    }
  }
  return text;
}

/** CSS Syntax 3, section 3.2, but as lenient about quotes and spaces as Sass is. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = /^\s*@charset\s*["']([\w.:-]+)["']/.exec(String.fromCharCode(...bytes.subarray(0, 1024)))?.[1];
  if (label === undefined) return undefined;
  try {
    const { encoding } = new TextDecoder(label);
    // A rule that could be read as ASCII is not written in UTF-16.
    return encoding.startsWith('utf-16') ? undefined : encoding;
  } catch {
    return undefined;
  }
}
