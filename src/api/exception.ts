import type * as wire from '../protocol/generated/embedded_sass_pb';
import { type SourceSpan, spanFromWire } from './source-span';

/** A failed compilation. Its `message` is drawn for a terminal, with the source and the Sass stack. */
export class Exception extends Error {
  /** The message alone. */
  readonly sassMessage: string;
  /** The Sass stack trace, as text. */
  readonly sassStack: string;
  readonly span: SourceSpan;

  /** @internal */
  constructor(failure: wire.OutboundMessage_CompileResponse_CompileFailure) {
    super(failure.formatted || failure.message);
    this.sassMessage = failure.message;
    this.sassStack = failure.stackTrace;
    this.span = spanFromWire(failure.span);
  }

  override toString(): string {
    return this.message;
  }
}
