import { create, fromBinary, type MessageInitShape, toBinary } from '@bufbuild/protobuf';
import { limits } from '../source/limits';
import {
  type InboundMessage,
  InboundMessageSchema,
  type OutboundMessage,
  OutboundMessageSchema,
} from './generated/embedded_sass_pb';
import { ProtocolViolation } from './violation';

/** One case of a message's oneof, in which fields that have their default value may be left out. */
export type Inbound = NonNullable<MessageInitShape<typeof InboundMessageSchema>['message']>;
export type Outbound = NonNullable<MessageInitShape<typeof OutboundMessageSchema>['message']>;

// A level of a Sass value takes up to three levels of messages.
const readOptions = { readUnknownFields: false, recursionLimit: 4 * limits.nesting };

export function encodeInbound(message: Inbound): Uint8Array {
  return toBinary(InboundMessageSchema, create(InboundMessageSchema, { message }));
}

export function encodeOutbound(message: Outbound): Uint8Array {
  return toBinary(OutboundMessageSchema, create(OutboundMessageSchema, { message }));
}

/** Throws `ProtocolViolation` for bytes that are no message. */
export function decodeInbound(bytes: Uint8Array): InboundMessage['message'] {
  try {
    return fromBinary(InboundMessageSchema, bytes, readOptions).message;
  } catch (error) {
    throw ProtocolViolation.unreadable(error);
  }
}

export function decodeOutbound(bytes: Uint8Array): OutboundMessage['message'] {
  return fromBinary(OutboundMessageSchema, bytes, readOptions).message;
}
