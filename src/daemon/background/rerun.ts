import { outbound, outboundKind, readEnvelope, responseKindFor } from '../../protocol/envelope';
import { decodeInbound, decodeOutbound, encodeInbound, encodeOutbound } from '../../protocol/messages';

interface Exchange {
  readonly callback: Uint8Array;
  answer: Uint8Array | undefined;
}

/**
 * Stands between a host and the second run of a compilation. Warnings that the host has seen are left out, and
 * callbacks that it has been asked get the answers that it gave. After those, messages pass as they are.
 */
export class Rerun {
  private readonly exchanges: Exchange[];
  private answered = 0;
  private repeated = 0;
  /** A callback of the second run, while the host still owes the first an answer. */
  private waiting: Uint8Array | undefined = undefined;

  constructor(
    callbacks: readonly Uint8Array[],
    private logsToSkip: number,
    private readonly toCompiler: (message: Uint8Array) => void,
    private readonly toHost: (message: Uint8Array) => void,
  ) {
    this.exchanges = callbacks.map((callback) => ({ callback, answer: undefined }));
  }

  /** Whether a message from the host answers the first run, and so ends here. Throws `ProtocolViolation`. */
  takes(message: Uint8Array): boolean {
    const open = this.exchanges.at(this.answered);
    if (open === undefined) return false;
    const { kind, id } = readEnvelope(message);
    if (kind !== responseKindFor(outboundKind(open.callback)) || id !== idOf(open.callback)) return false;
    open.answer = Buffer.from(message);
    this.answered++;
    const { waiting } = this;
    this.waiting = undefined;
    if (waiting !== undefined) this.pass(waiting);
    return true;
  }

  /** Takes a log event or a callback from the compiler. Throws `ProtocolViolation`. */
  pass(message: Uint8Array): void {
    if (outboundKind(message) === outbound.logEvent) {
      if (this.logsToSkip-- <= 0) this.toHost(message);
    } else if (this.answered < this.exchanges.length) {
      this.waiting = Buffer.from(message);
    } else {
      this.answerOrAsk(message);
    }
  }

  private answerOrAsk(callback: Uint8Array): void {
    const earlier = this.exchanges.at(this.repeated++);
    if (earlier !== undefined && Buffer.compare(withoutId(earlier.callback), withoutId(callback)) === 0) {
      const answer = decodeInbound(earlier.answer as Uint8Array);
      (answer.value as { id: number }).id = idOf(callback);
      this.toCompiler(encodeInbound(answer));
    } else {
      // It has got further than the first run, or `random()` or an edit has led it elsewhere.
      this.repeated = this.exchanges.length;
      this.logsToSkip = 0;
      this.toHost(callback);
    }
  }
}

function idOf(callback: Uint8Array): number {
  return (decodeOutbound(callback).value as { id: number }).id;
}

function withoutId(callback: Uint8Array): Uint8Array {
  const message = decodeOutbound(callback);
  (message.value as { id: number }).id = 0;
  return encodeOutbound(message);
}
