/** The id that stands for "unknown" in a protocol error. */
export const unknownId = 0xffff_ffff;

/** The host broke a rule of the protocol. `parse` is for bytes that are no message. */
export class ProtocolViolation extends Error {
  constructor(
    readonly type: 'parse' | 'params',
    message: string,
  ) {
    super(message);
  }

  static missing(field: string): ProtocolViolation {
    return new ProtocolViolation('params', `Missing mandatory field ${field}.`);
  }

  /** For what the protobuf reader threw. */
  static unreadable(error: unknown): ProtocolViolation {
    if (error instanceof ProtocolViolation) return error;
    return new ProtocolViolation('parse', `The packet holds no valid message: ${(error as Error).message}.`);
  }
}
