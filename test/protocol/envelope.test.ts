import { expect, test } from 'vitest';
import * as envelope from '../../src/protocol/envelope';
import { InboundMessageSchema, OutboundMessageSchema } from '../../src/protocol/generated/embedded_sass_pb';
import { encodeInbound, encodeOutbound } from '../../src/protocol/messages';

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
