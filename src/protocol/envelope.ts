// What the main thread reads and writes of a message, by field numbers. Measured on Node 24, this file loads in 2 ms,
// the generated codec in 5 and the library's schema in 40, and routing an answer of 75 KB takes 2 µs against 15 for
// decoding it. test/protocol/messages.test.ts compares it with the library.
import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { checkEnd, endOfNested, skipField } from './fields';
import { ProtocolViolation, unknownId } from './violation';

/** The cases of `InboundMessage.message`, by field number. */
export const inbound = {
  compileRequest: 2,
  canonicalizeResponse: 3,
  importResponse: 4,
  fileImportResponse: 5,
  functionCallResponse: 6,
  versionRequest: 7,
  mixinCallResponse: 1000,
  cancelEvent: 1001,
  urlRewriteResponse: 1002,
} as const;

/** The cases of `OutboundMessage.message`, by field number. */
export const outbound = {
  error: 1,
  compileResponse: 2,
  logEvent: 3,
  canonicalizeRequest: 4,
  importRequest: 5,
  fileImportRequest: 6,
  functionCallRequest: 7,
  versionResponse: 8,
  mixinCallRequest: 1000,
  urlRewriteRequest: 1002,
} as const;

/** The inbound case that answers a callback's outbound one. In an extension, both have the same number. */
export function responseKindFor(callback: number): number {
  return callback >= outbound.mixinCallRequest ? callback : callback - 1;
}

/** As much of an inbound message as routing needs. */
export class Envelope {
  /** One of `inbound`, or 0 if the message is empty. */
  kind = 0;
  /** Of a response or a version request. */
  id = 0;
  timeoutMs = 0;
  /** The UTF-8 of a compile request's input, which is one or the other. */
  path: Uint8Array | undefined = undefined;
  source: Uint8Array | undefined = undefined;
}

/** Throws `ProtocolViolation` for bytes that are no message. */
export function readEnvelope(bytes: Uint8Array): Envelope {
  const envelope = new Envelope();
  try {
    const reader = new BinaryReader(bytes);
    while (reader.pos < reader.len) {
      const tag = reader.uint32();
      if ((tag & 7) !== WireType.LengthDelimited || !isInboundCase(tag >>> 3)) {
        skipField(reader, tag);
        continue;
      }
      envelope.kind = tag >>> 3;
      readBody(reader, endOfNested(reader, reader.len), envelope);
    }
  } catch (error) {
    throw ProtocolViolation.unreadable(error);
  }
  return envelope;
}

function isInboundCase(field: number): boolean {
  return (field >= 2 && field <= 7) || (field >= inbound.mixinCallResponse && field <= inbound.urlRewriteResponse);
}

// A tag is eight times the field's number, plus 2 for text and messages.
const idTag = 1 * 8;
const stringInputTag = 2 * 8 + 2;
const pathTag = 3 * 8 + 2;
const timeoutTag = 1004 * 8;
const sourceTag = 1 * 8 + 2;

function readBody(reader: BinaryReader, end: number, envelope: Envelope): void {
  const isRequest = envelope.kind === inbound.compileRequest;
  while (reader.pos < end) {
    const tag = reader.uint32();
    if (!isRequest && tag === idTag) envelope.id = reader.uint32();
    else if (isRequest && tag === timeoutTag) envelope.timeoutMs = reader.uint32();
    else if (isRequest && tag === pathTag) envelope.path = reader.bytes();
    else if (isRequest && tag === stringInputTag) readStringInput(reader, endOfNested(reader, end), envelope);
    else skipField(reader, tag);
  }
  checkEnd(reader, end);
}

function readStringInput(reader: BinaryReader, end: number, envelope: Envelope): void {
  while (reader.pos < end) {
    const tag = reader.uint32();
    if (tag === sourceTag) envelope.source = reader.bytes();
    else skipField(reader, tag);
  }
}

/** The case of a message that we encoded, whose only field it is. */
export function outboundKind(bytes: Uint8Array): number {
  return (bytes[0] < 0x80 ? bytes[0] : (bytes[0] & 0x7f) | (bytes[1] << 7)) >>> 3;
}

function open(writer: BinaryWriter, field: number): BinaryWriter {
  return writer.tag(field, WireType.LengthDelimited).fork();
}

function text(writer: BinaryWriter, field: number, value: string): BinaryWriter {
  return writer.tag(field, WireType.LengthDelimited).string(value);
}

export function encodeViolation(violation: ProtocolViolation): Uint8Array {
  const writer = open(new BinaryWriter(), outbound.error);
  if (violation.type === 'params') writer.tag(1, WireType.Varint).uint32(1);
  writer.tag(2, WireType.Varint).uint32(unknownId);
  return text(writer, 3, violation.message).join().finish();
}

/** The inverse of `encodeViolation`. */
export function decodeViolation(bytes: Uint8Array): ProtocolViolation {
  const reader = new BinaryReader(bytes);
  reader.tag();
  reader.uint32();
  let type: ProtocolViolation['type'] = 'parse';
  for (let [field] = reader.tag(); field !== 3; [field] = reader.tag()) {
    if (reader.uint32() === 1 && field === 1) type = 'params';
  }
  return new ProtocolViolation(type, reader.string());
}

/** A failed compilation for which no place is known. Hosts still expect a span. */
export function encodePlacelessFailure(message: string): Uint8Array {
  const writer = open(open(new BinaryWriter(), outbound.compileResponse), 3);
  text(writer, 1, message);
  open(open(open(writer, 2), 2).join(), 3)
    .join()
    .join();
  return text(writer, 4, `Error: ${message}`).join().join().finish();
}

export interface Version {
  readonly protocolVersion: string;
  readonly compilerVersion: string;
  readonly implementationVersion: string;
  readonly implementationName: string;
}

export function encodeVersionResponse(id: number, version: Version, extensions: readonly string[]): Uint8Array {
  const writer = open(new BinaryWriter(), outbound.versionResponse);
  text(writer, 1, version.protocolVersion);
  text(writer, 2, version.compilerVersion);
  text(writer, 3, version.implementationVersion);
  text(writer, 4, version.implementationName);
  writer.tag(5, WireType.Varint).uint32(id);
  for (const extension of extensions) text(writer, 1000, extension);
  return writer.join().finish();
}
