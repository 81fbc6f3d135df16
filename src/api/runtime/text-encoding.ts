import { configureTextEncoding } from '@bufbuild/protobuf/wire';

/** Gives protobuf Node's encoders where the global ones are hidden, as they are by Jest's jsdom environment. */
export function ensureTextEncoding(): void {
  if (typeof globalThis.TextEncoder === 'function' && typeof globalThis.TextDecoder === 'function') return;
  const util = globalThis.process.getBuiltinModule('node:util');
  const encoder = new util.TextEncoder();
  const decoder = new util.TextDecoder('utf-8', { ignoreBOM: true });
  configureTextEncoding({
    encodeUtf8: (text) => encoder.encode(text) as Uint8Array<ArrayBuffer>,
    decodeUtf8: (bytes) => decoder.decode(bytes),
    checkUtf8: (text) => !/\p{Surrogate}/u.test(text),
  });
}
