// The steps that the generated codec and envelope.ts share; messages.ts says why the library's readers are not used.
// Each throws a plain error for bytes that are no message.
import type { BinaryReader } from '@bufbuild/protobuf/wire';
import { limits } from '../source/limits';

/** Reads the length of a nested message, and returns where it ends. */
export function endOfNested(reader: BinaryReader, outerEnd: number): number {
  const end = reader.uint32() + reader.pos;
  if (end > outerEnd) throw new RangeError('a field is longer than its message');
  return end;
}

export function checkEnd(reader: BinaryReader, end: number): void {
  if (reader.pos > end) throw new RangeError('a field is longer than its message');
}

export function checkDepth(depth: number): void {
  if (depth > limits.messageNesting) throw new RangeError(`its nesting exceeds the limit of ${limits.messageNesting}`);
}

export function skipField(reader: BinaryReader, tag: number): void {
  if (tag >>> 3 === 0) throw new RangeError('a field has the number 0');
  reader.skip(tag & 7, tag >>> 3);
}

const keyTag = 10;
const valueTag = 18;

/** Reads one entry of a map from strings to messages. */
export function readEntry<T>(
  reader: BinaryReader,
  end: number,
  map: Record<string, T>,
  readValue: (end: number) => T,
): void {
  let key = '';
  let value: T | undefined;
  while (reader.pos < end) {
    const tag = reader.uint32();
    if (tag === keyTag) key = reader.string();
    else if (tag === valueTag) value = readValue(end);
    else skipField(reader, tag);
  }
  checkEnd(reader, end);
  // Assigning would go wrong for the key `__proto__`.
  Object.defineProperty(map, key, { value, enumerable: true, writable: true, configurable: true });
}
