// Messages go through a codec that scripts/protoc-gen-codec.mjs generates on top of the library's BinaryReader and
// BinaryWriter. Measured on Node 24, its own fromBinary() and toBinary() need descriptors that take 40 ms to load on
// each thread, against 5, and 20 µs to write and read an importer's question, against 4.
// test/protocol/messages.test.ts compares the two.
import type { MessageInitShape } from '@bufbuild/protobuf';
import { BinaryReader, BinaryWriter } from '@bufbuild/protobuf/wire';
import * as codec from './generated/embedded_sass_codec';
import type * as wire from './generated/embedded_sass_pb';
import { ProtocolViolation } from './violation';

/** One case of a message's oneof, in which fields that have their default value may be left out. */
export type Inbound = NonNullable<MessageInitShape<typeof wire.InboundMessageSchema>['message']>;
export type Outbound = NonNullable<MessageInitShape<typeof wire.OutboundMessageSchema>['message']>;

/** Growing a new writer is most of the cost of a small message. One that has failed halfway never comes back. */
let spareWriter: BinaryWriter | undefined;
const mostSpareBytes = 2 ** 18;

function takeWriter(): BinaryWriter {
  const writer = spareWriter ?? new BinaryWriter();
  spareWriter = undefined;
  return writer;
}

function finish(writer: BinaryWriter): Uint8Array {
  const bytes = writer.finish();
  if (bytes.length <= mostSpareBytes) spareWriter = writer;
  return bytes;
}

export function encodeInbound(message: Inbound): Uint8Array {
  return finish(codec.writeInboundMessage(takeWriter(), { message }));
}

export function encodeOutbound(message: Outbound): Uint8Array {
  return finish(codec.writeOutboundMessage(takeWriter(), { message }));
}

/** Throws `ProtocolViolation` for bytes that are no message. */
export function decodeInbound(bytes: Uint8Array): wire.InboundMessage['message'] {
  try {
    return codec.readInboundMessage(new BinaryReader(bytes), bytes.length, 0).message;
  } catch (error) {
    throw ProtocolViolation.unreadable(error);
  }
}

export function decodeOutbound(bytes: Uint8Array): wire.OutboundMessage['message'] {
  return codec.readOutboundMessage(new BinaryReader(bytes), bytes.length, 0).message;
}
