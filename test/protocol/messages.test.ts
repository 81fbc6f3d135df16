import { create, fromBinary, ScalarType, toBinary } from '@bufbuild/protobuf';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InboundMessageSchema, OutboundMessageSchema } from '../../src/protocol/generated/embedded_sass_pb';
import { encodeSuccessInto, mostBytesOf } from '../../src/protocol/large-response';
import { decodeInbound, decodeOutbound, encodeInbound, encodeOutbound } from '../../src/protocol/messages';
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

test('a result that is encoded into a given buffer reads the same', () => {
  const cssParts = ['\ufeff', 'a{b:"é😀"}', 'c'.repeat(300_000)];
  const result = { css: cssParts.join(''), cssParts, sourceMap: '{}', loadedUrls: ['a:b', 'c:d'] };
  const bytes = encodeSuccessInto(Buffer.alloc(mostBytesOf(result), 0xff), result);
  expect(fromBinary(OutboundMessageSchema, bytes).message.value).toMatchObject({
    result: { case: 'success', value: { css: result.css, sourceMap: '{}' } },
    loadedUrls: result.loadedUrls,
  });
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
