// A file of V8's code cache holds the source, and then the code twice. V8 compares only the length of the source, and
// would crash on damaged code. Comparing copies takes a tenth of the time that loading a checksum from Node does.
import { closeSync, fstatSync, openSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs';

const chunkBytes = 2 ** 16;

/** The code in `file`, if it is whole and was made from `source`. */
export function readCode(file: string, source: Buffer): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const length = (fstatSync(descriptor).size - source.length) / 2;
    if (length <= 0 || !Number.isInteger(length) || !continuesWith(descriptor, source)) return undefined;
    const code = Buffer.allocUnsafeSlow(length);
    return readSync(descriptor, code) === length && continuesWith(descriptor, code) ? code : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function continuesWith(descriptor: number, expected: Buffer): boolean {
  const chunk = Buffer.allocUnsafeSlow(chunkBytes);
  for (let at = 0; at < expected.length; at += chunkBytes) {
    const length = Math.min(chunkBytes, expected.length - at);
    if (readSync(descriptor, chunk, 0, length, null) !== length) return false;
    if (expected.compare(chunk, 0, length, at, at + length) !== 0) return false;
  }
  return true;
}

/** `makeCode` runs only once the file has proved writable. A cache that cannot be written is done without. */
export function writeCode(file: string, source: Buffer, makeCode: () => Buffer): void {
  const temporary = `${file}.${process.pid}-${process.hrtime.bigint()}`;
  try {
    writeFileSync(temporary, '', { flag: 'wx' });
    rmSync(temporary);
    const code = makeCode();
    try {
      writeFileSync(temporary, Buffer.concat([source, code, code]), { flag: 'wx' });
      renameSync(temporary, file);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch {
    // The next start is slower, and no more.
  }
}
