import { create, fromBinary, ScalarType, toBinary } from '@bufbuild/protobuf';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as envelope from '../../src/protocol/envelope';
import { InboundMessageSchema, OutboundMessageSchema } from '../../src/protocol/generated/embedded_sass_pb';
import { encodeSuccessInto, mostBytesOf } from '../../src/protocol/large-response';
import { decodeInbound, decodeOutbound, encodeInbound, encodeOutbound } from '../../src/protocol/messages';
import { versionOf } from '../../src/protocol/version';
import { ProtocolViolation } from '../../src/protocol/violation';
import { limits } from '../../src/source/limits';

const scalars = {
  [ScalarType.STRING]: fc.string({ unit: 'grapheme', maxLength: 40, size: 'max' }),
  [ScalarType.BOOL]: fc.boolean(),
  [ScalarType.UINT32]: fc.nat(2 ** 32 - 1),
  [ScalarType.DOUBLE]: fc.double(),
};

/** Any message of `type`, in the form that `create` takes. */
function anyMessage(type, depth) {
  if (depth === 0) return fc.constant({});
  const one = (field) => {
    if (field.message) return fc.constant(0).chain(() => anyMessage(field.message, depth - 1));
    return field.enum ? fc.nat(field.enum.values.length - 1) : scalars[field.scalar];
  };
  const member = (each) => {
    if (each.kind === 'oneof') {
      return fc.oneof(
        ...each.fields.map((field) => fc.record({ case: fc.constant(field.localName), value: one(field) })),
      );
    }
    if (each.fieldKind === 'map') return fc.dictionary(fc.stringMatching(/^[a-c]$/), one(each), { maxKeys: 2 });
    return each.fieldKind === 'list' ? fc.array(one(each), { maxLength: 2 }) : one(each);
  };
  const members = Object.fromEntries(type.members.map((each) => [each.localName, member(each)]));
  return fc.record(members, { requiredKeys: [], noNullPrototype: true });
}

test.each([
  ['inbound', InboundMessageSchema, encodeInbound, decodeInbound],
  ['outbound', OutboundMessageSchema, encodeOutbound, decodeOutbound],
])("%s messages agree with the library's own codec", (_, schema, encode, decode) => {
  const agrees = (init) => {
    const bytes = toBinary(schema, create(schema, init));
    const expected = fromBinary(schema, bytes);
    expect(decode(bytes)).toEqual(expected.message);
    expect(fromBinary(schema, encode(init.message))).toEqual(expected);
  };
  fc.assert(fc.property(anyMessage(schema, 8), agrees), { seed: 1, numRuns: 1500 });
});

test('a message that comes in two parts is merged', () => {
  const parts = [{ verbose: true }, { silent: true }].map((value) => encodeInbound({ case: 'compileRequest', value }));
  expect(decodeInbound(Buffer.concat(parts)).value).toMatchObject({ verbose: true, silent: true });
});

test('the envelope of a message is what the library reads there', () => {
  const text = (bytes) => bytes && Buffer.from(bytes).toString();
  const agrees = (init) => {
    const bytes = toBinary(InboundMessageSchema, create(InboundMessageSchema, init));
    const { case: kind, value } = fromBinary(InboundMessageSchema, bytes).message;
    const read = envelope.readEnvelope(bytes);
    expect([read.kind, read.id, read.timeoutMs, text(read.path), text(read.source)]).toEqual([
      InboundMessageSchema.field[kind]?.number ?? 0,
      value?.id ?? 0,
      value?.timeoutMs ?? 0,
      value?.input?.case === 'path' ? value.input.value : undefined,
      value?.input?.value?.source || undefined,
    ]);
  };
  fc.assert(fc.property(anyMessage(InboundMessageSchema, 4), agrees), { seed: 1, numRuns: 500 });
});

test('the library reads what the main thread writes', () => {
  const read = (bytes) => fromBinary(OutboundMessageSchema, bytes).message.value;
  const agrees = (id, text, extensions, type) => {
    const version = { ...versionOf(), implementationVersion: text };
    expect(read(envelope.encodeVersionResponse(id, version, extensions))).toMatchObject({ ...version, id, extensions });
    expect(read(envelope.encodePlacelessFailure(text)).result.value).toMatchObject({ message: text, span: {} });
    const error = { type: ['parse', 'params'].indexOf(type), id: 0xffff_ffff, message: text };
    expect(read(envelope.encodeViolation(new ProtocolViolation(type, text)))).toMatchObject(error);
    const theirs = toBinary(
      OutboundMessageSchema,
      create(OutboundMessageSchema, { message: { case: 'error', value: error } }),
    );
    expect(envelope.outboundKind(theirs)).toBe(envelope.outbound.error);
    if (text !== '') expect(envelope.decodeViolation(theirs)).toMatchObject({ type, message: text });
  };
  const text = scalars[ScalarType.STRING];
  const anyType = fc.constantFrom('parse', 'params');
  fc.assert(fc.property(scalars[ScalarType.UINT32], text, fc.array(text), anyType, agrees), { seed: 1 });
});

test('the library reads a result that is encoded into a given buffer', () => {
  const short = scalars[ScalarType.STRING];
  const text = fc.tuple(short, fc.constantFrom(1, 1, 30, 3000)).map(([part, times]) => part.repeat(times));
  const agrees = (cssParts, sourceMap, loadedUrls) => {
    const result = { css: cssParts.join(''), cssParts, sourceMap, loadedUrls };
    const bytes = encodeSuccessInto(Buffer.alloc(mostBytesOf(result), 0xff), result);
    expect(fromBinary(OutboundMessageSchema, bytes).message.value).toMatchObject({
      result: { case: 'success', value: { css: result.css, sourceMap: sourceMap ?? '' } },
      loadedUrls,
    });
  };
  const anyResult = [fc.array(text, { maxLength: 4 }), fc.option(text, { nil: undefined }), fc.array(short)];
  fc.assert(fc.property(...anyResult, agrees), { seed: 1 });
});

test('a message that could not be written leaves nothing in the next', () => {
  expect(() => encodeInbound({ case: 'compileRequest', value: { verbose: true, timeoutMs: -1 } })).toThrow();
  expect(decodeInbound(encodeInbound({ case: 'versionRequest', value: { id: 7 } })).value.id).toBe(7);
});

test('a keyword may be named __proto__', () => {
  const keywords = Object.fromEntries([['__proto__', {}]]);
  const result = { case: 'success', value: { value: { case: 'argumentList', value: { keywords } } } };
  const decoded = decodeInbound(encodeInbound({ case: 'functionCallResponse', value: { result } }));
  expect(Object.keys(decoded.value.result.value.value.value.keywords)).toEqual(['__proto__']);
});

test('nesting past the limit is a parse error', () => {
  let value = {};
  for (let depth = 0; depth < limits.messageNesting / 2; depth++)
    value = { value: { case: 'list', value: { contents: [value] } } };
  const bytes = encodeInbound({ case: 'functionCallResponse', value: { result: { case: 'success', value } } });
  expect(() => decodeInbound(bytes)).toThrow(`limit of ${limits.messageNesting}`);
});
