// Where a runtime has Node's `Buffer`, it does these several times faster than the language can.

const hasBuffer = typeof Buffer === 'function';
const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Memory that may hold anything, and may be a view of a larger buffer. */
export function uninitializedBytes(length: number): Uint8Array {
  return hasBuffer ? Buffer.allocUnsafe(length) : new Uint8Array(length);
}

/** The code units of `text`, and then two zeros. */
export function paddedCodeUnits(text: string): Uint16Array {
  if (hasBuffer && isLittleEndian) {
    const bytes = Buffer.allocUnsafe(2 * (text.length + 2));
    bytes.writeUInt32LE(0, bytes.write(text, 'utf16le'));
    return new Uint16Array(bytes.buffer, bytes.byteOffset, text.length + 2);
  }
  const codes = new Uint16Array(text.length + 2);
  for (let i = 0; i < text.length; i++) codes[i] = text.charCodeAt(i);
  return codes;
}
