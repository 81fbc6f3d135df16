import { expect, test } from 'vitest';
import * as envelope from '../../src/protocol/envelope';
import { InboundMessageSchema, OutboundMessageSchema } from '../../src/protocol/generated/embedded_sass_pb';
import { decodeOutbound, encodeInbound, encodeOutbound } from '../../src/protocol/messages';
import { versionOf } from '../../src/protocol/version';
import { ProtocolViolation } from '../../src/protocol/violation';

const numbers = (schema) => Object.fromEntries(schema.fields.map((field) => [field.localName, field.number]));
const read = (kind, value) => envelope.readEnvelope(encodeInbound({ case: kind, value }));

test('the field numbers are those of the schema', () => {
  expect(envelope.inbound).toEqual(numbers(InboundMessageSchema));
  expect(envelope.outbound).toEqual(numbers(OutboundMessageSchema));
});

test.each(['canonicalize', 'import', 'fileImport', 'functionCall', 'mixinCall'])(
  'a %s callback meets its response',
  (name) => {
    const kind = envelope.outboundKind(encodeOutbound({ case: `${name}Request`, value: {} }));
    expect(read(`${name}Response`, { id: 300 })).toMatchObject({ kind: envelope.responseKindFor(kind), id: 300 });
  },
);

test("a request's input and timeout are found", () => {
  const string = read('compileRequest', {
    input: { case: 'string', value: { source: 'é', url: 'a:b' } },
    timeoutMs: 9,
  });
  expect([Buffer.from(string.source).toString(), string.path, string.timeoutMs]).toEqual(['é', undefined, 9]);
  expect(Buffer.from(read('compileRequest', { input: { case: 'path', value: 'a' } }).path).toString()).toBe('a');
});

test('what is encoded without the schema decodes with it', () => {
  expect(decodeOutbound(envelope.encodeVersionResponse(7, versionOf(), ['a', 'b'])).value).toMatchObject({
    ...versionOf(),
    id: 7,
    extensions: ['a', 'b'],
  });
  expect(decodeOutbound(envelope.encodePlacelessFailure('No.')).value.result).toMatchObject({
    case: 'failure',
    value: { message: 'No.', formatted: 'Error: No.', span: { start: { line: 0 }, end: { line: 0 } } },
  });
});

test.each([
  ['parse', 0],
  ['params', 1],
])('a %s violation is encoded and read back', (type, number) => {
  const bytes = envelope.encodeViolation(new ProtocolViolation(type, 'No.'));
  expect(decodeOutbound(bytes).value).toMatchObject({ type: number, id: 0xffff_ffff, message: 'No.' });
  expect(envelope.decodeViolation(bytes)).toMatchObject({ type, message: 'No.' });
});
