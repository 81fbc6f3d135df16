// A large compile response, encoded straight into a buffer that is used again. The library's writer touches fresh
// memory: for Bootstrap's 280 KB it took 970 µs on Node 24, most of a rebuild, against 80 here.
// test/protocol/messages.test.ts compares the two.
import type { CompileSuccess } from '../compiler/request';
import { outbound } from './envelope';

/** Bytes that can take text, as Node's buffers do. */
export interface TextBuffer extends Uint8Array {
  /** Writes UTF-8, and returns how many bytes that took. */
  write(text: string, offset: number): number;
}

/** A field's tag, and its length as a varint that is padded to five bytes so that it can be filled in afterwards. */
const headerBytes = 6;
const mostBytesPerCodeUnit = 3;
const fields = { success: 2, loadedUrls: 4, css: 1, sourceMap: 2 } as const;

/** The room that `encodeSuccessInto` may need. */
export function mostBytesOf({ css, sourceMap = '', loadedUrls }: CompileSuccess): number {
  let length = css.length + sourceMap.length;
  for (const url of loadedUrls) length += url.length;
  return mostBytesPerCodeUnit * length + headerBytes * (4 + loadedUrls.length);
}

/** Writes the `OutboundMessage` for `result`, and returns the part of `buffer` that holds it. */
export function encodeSuccessInto(buffer: TextBuffer, result: CompileSuccess): Uint8Array {
  const successStart = headerBytes;
  let end = writeText(buffer, successStart + headerBytes, fields.css, result.cssParts);
  end = writeText(buffer, end, fields.sourceMap, [result.sourceMap ?? '']);
  writeHeader(buffer, successStart, fields.success, end);
  for (const url of result.loadedUrls) end = writeText(buffer, end, fields.loadedUrls, [url]);
  writeHeader(buffer, 0, outbound.compileResponse, end);
  return buffer.subarray(0, end);
}

function writeText(buffer: TextBuffer, start: number, field: number, parts: readonly string[]): number {
  let end = start + headerBytes;
  for (let i = 0; i < parts.length; i++) end += buffer.write(parts[i], end);
  writeHeader(buffer, start, field, end);
  return end;
}

function writeHeader(buffer: TextBuffer, start: number, field: number, end: number): void {
  const length = end - start - headerBytes;
  buffer[start] = field * 8 + 2;
  for (let i = 0; i < 4; i++) buffer[start + 1 + i] = (length >>> (7 * i)) | 0x80;
  buffer[start + 5] = length >>> 28;
}
