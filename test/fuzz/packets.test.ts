import { fromJson, toBinary } from '@bufbuild/protobuf';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine } from '../../src/node/engine';
import { inbound, readEnvelope } from '../../src/protocol/envelope';
import { InboundMessageSchema } from '../../src/protocol/generated/embedded_sass_pb';
import { decodeOutbound } from '../../src/protocol/messages';
import { framePacket, PacketReader } from '../../src/protocol/packets';
import { ProtocolViolation } from '../../src/protocol/violation';

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const propertyCount = 4;
const parameters = seconds
  ? { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: (seconds * 1000) / propertyCount }
  : { numRuns: 500, seed: 1 };
const property = (name, ...rest) =>
  test(name, { timeout: 60_000 + seconds * 1000 }, () => fc.assert(fc.property(...rest), parameters));

/** The packets in `stream` when it is pushed in pieces of `sizes`, then the violation that ends it, if any. */
function read(stream, sizes) {
  const found = [];
  const reader = new PacketReader((id, message) => found.push([id, [...message]]));
  try {
    for (let at = 0, turn = 0; at < stream.length; turn++) {
      const end = at + sizes[turn % sizes.length];
      reader.push(stream.subarray(at, end));
      at = end;
    }
  } catch (error) {
    if (!(error instanceof ProtocolViolation)) throw error;
    found.push(error.message);
  }
  return found;
}

const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });
const packets = fc.array(fc.tuple(fc.nat(2 ** 32 - 1), fc.uint8Array({ maxLength: 300, size: 'max' })), {
  maxLength: 6,
});
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.uint8Array({ maxLength: 2 })), { minLength: 1, maxLength: 3 });

function mutate(bytes, changes) {
  const result = [...bytes];
  for (const [at, removed, added] of changes) result.splice(at % (result.length + 1), removed, ...added);
  return Uint8Array.from(result);
}

const streamOf = (list) => Buffer.concat(list.map(([id, message]) => framePacket(id, message)));

property('packets are found however the stream is split', packets, sizes, (list, pieces) => {
  expect(read(streamOf(list), pieces)).toEqual(list.map(([id, message]) => [id, [...message]]));
});

property('a damaged stream reads the same however it is split', packets, edits, sizes, (list, changes, pieces) => {
  const stream = mutate(streamOf(list), changes);
  expect(read(stream, pieces)).toEqual(read(stream, [stream.length]));
});

const encode = (json) => toBinary(InboundMessageSchema, fromJson(InboundMessageSchema, json));
const px = { number: { value: 1, numerators: ['px'] } };
const values = [
  { color: { space: 'oklch', channel1: 0.5, channel3: 1, alpha: 1 } },
  { map: { entries: [{ key: { singleton: 'NULL' }, value: { string: { text: 'a' } } }] } },
  {
    calculation: {
      name: 'min',
      arguments: [px, { operation: { operator: 'TIMES', left: px, right: { string: 'b' } } }],
    },
  },
  { argumentList: { contents: [px], keywords: { k: px } } },
  { hostFunction: { id: 1, signature: 'g($a: 1)' } },
  { compilerFunction: { id: 0 } },
];
const body = { statements: [{ declaration: { name: 'b', value: px } }, { comment: 'c' }] };
const request = encode({
  compileRequest: {
    string: {
      source: '@use "sass:meta"; @use "x"; a {b: meta.inspect(f(meta.get-function(f))); @include m {c: d}}',
      url: 'app:/a',
    },
    sourceMap: true,
    importers: [{ importerId: 1, nonCanonicalScheme: ['n'] }],
    globalFunctions: ['f($x...)'],
    globalMixins: ['m()'],
    fatalDeprecation: ['1.80.0'],
    overlays: [{ url: 'file:///a.scss', contents: 'a' }],
  },
});
const answers = {
  canonicalizeRequest: encode({ canonicalizeResponse: { url: 'mem:/x' } }),
  importRequest: encode({ importResponse: { success: { contents: 'x {y: z}', sourceMapUrl: 'app:/x' } } }),
  fileImportRequest: encode({ fileImportResponse: {} }),
  functionCallRequest: encode({ functionCallResponse: { success: { list: { contents: values } } } }),
  mixinCallRequest: encode({
    mixinCallResponse: {
      success: {
        statements: [
          { styleRule: { selector: '&:hover', body } },
          { atRule: { name: 'media', params: 'print', body } },
        ],
      },
    },
  }),
};

/** The kind by which the dispatcher would route `bytes`, or undefined if it would refuse them. */
function routedKind(bytes) {
  try {
    return readEnvelope(bytes).kind;
  } catch (error) {
    if (!(error instanceof ProtocolViolation)) throw error;
  }
}

const engine = new Engine({ allowRead: [] });

function run(bytes, responses = answers) {
  const ask = (callback) => responses[decodeOutbound(callback).case];
  const result = decodeOutbound(engine.run(bytes, { callbackId: 0, receivedAt: 0n, ask, log() {}, interruption() {} }));
  expect(result.value.result?.value.message ?? '').not.toMatch(/^Internal error/);
  return result.value.result?.case ?? result.case;
}

test('the messages that are mutated compile as they are', () => {
  expect(run(request)).toBe('success');
});

property('a damaged request ends in CSS, a Sass error or a protocol error', edits, (changes) => {
  const bytes = mutate(request, changes);
  if (routedKind(bytes) === inbound.compileRequest) run(bytes);
});

property('so does a damaged response', fc.constantFrom(...Object.keys(answers)), edits, (kind, changes) => {
  const bytes = mutate(answers[kind], changes);
  if (routedKind(bytes) === routedKind(answers[kind])) run(request, { ...answers, [kind]: bytes });
});
