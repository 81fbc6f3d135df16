import type { MessageInitShape } from '@bufbuild/protobuf';
import { BinaryReader, BinaryWriter } from '@bufbuild/protobuf/wire';
import * as codec from './generated/embedded_sass_codec';
import type * as wire from './generated/embedded_sass_pb';
import { ProtocolViolation } from './violation';

/** One case of a message's oneof, in which fields that have their default value may be left out. */
export type Inbound = NonNullable<MessageInitShape<typeof wire.InboundMessageSchema>['message']>;
export type Outbound = NonNullable<MessageInitShape<typeof wire.OutboundMessageSchema>['message']>;

export function encodeInbound(message: Inbound): Uint8Array {
  return codec.writeInboundMessage(new BinaryWriter(), { message }).finish();
}

export function encodeOutbound(message: Outbound): Uint8Array {
  return codec.writeOutboundMessage(new BinaryWriter(), { message }).finish();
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
