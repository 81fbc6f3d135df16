import { SassError } from '../source/errors';
import { SourceFile } from '../source/source-file';
import { Span } from '../source/span';

const sniffedBytes = 256;

/**
 * The text of a stylesheet file, without its byte-order mark. A mark or zero bytes tell UTF-16 and UTF-32. Otherwise the
 * file is UTF-8 if it can be, and else in the encoding that its `@charset` rule names. Throws `SassError` for invalid bytes.
 */
export function decodeStylesheet(bytes: Uint8Array, url: string): string {
  const wide = wideEncodingOf(bytes);
  if (wide?.startsWith('utf-32')) return decodeUtf32(bytes, wide === 'utf-32le', url);
  if (wide !== undefined) return decodeOrFail(bytes, wide, url);
  return decode(bytes, 'utf-8') ?? decodeOrFail(bytes, declaredEncoding(bytes) ?? 'utf-8', url);
}

/** Whether a file that was read as UTF-8, with U+FFFD for invalid bytes, may be in another encoding. */
export function mayBeMisread(text: string): boolean {
  return text.includes('\ufffd') || text.slice(0, sniffedBytes).includes('\0');
}

/** Without a mark, the sign is that the upper bytes are zero in ASCII, of which Sass mostly consists. */
function wideEncodingOf(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if (third === 0 && fourth === 0 && (second === 0 || (first === 0xff && second === 0xfe))) return 'utf-32le';
  if (first === 0 && second === 0 && (third === 0 || (third === 0xfe && fourth === 0xff))) return 'utf-32be';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, sniffedBytes);
  const zeros = [0, 0];
  for (let i = 0; i < start.length; i++) if (start[i] === 0) zeros[i % 2]++;
  // A stray zero byte in UTF-8 is no such sign.
  if (Math.abs(zeros[1] - zeros[0]) < Math.max(2, start.length / 32)) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** `TextDecoder` knows no UTF-32. */
function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean, url: string): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  let firstInvalid: number | undefined;
  for (let at = 0; at < bytes.length; at += 4) {
    const code = at + 4 <= bytes.length ? view.getUint32(at, isLittleEndian) : Infinity;
    const isValid = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
    if (!isValid) firstInvalid ??= text.length;
    if (at > 0 || code !== 0xfeff) text += isValid ? String.fromCodePoint(code) : '\ufffd';
  }
  if (firstInvalid !== undefined) throw invalidBytes('UTF-32', new SourceFile(text, url), firstInvalid);
  return text;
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
  throw invalidBytes(encoding.startsWith('utf-16') ? 'UTF-16' : encoding.toUpperCase(), file, offset);
}

function invalidBytes(name: string, file: SourceFile, offset: number): SassError {
  const cause =
    name === 'UTF-8'
      ? 'The file is probably in a legacy encoding. Save it as UTF-8, or name the encoding on its first line, as ' +
        'in @charset "windows-1252";'
      : 'The file is damaged, or is in another encoding than it declares. Save it as UTF-8.';
  const hint = `Line ${file.lineAt(offset) + 1} has bytes that are not ${name}. ${cause}`;
  return new SassError(`Invalid ${name}.`, new Span(file, offset, offset), { hint });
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
