import { type Envelope, outbound } from '../protocol/envelope';
import type { Situation } from './situation';
import type { StopReason } from './worker-link';
import type { WorkerThread } from './worker-thread';

/** A `result`, which is a compile response or a protocol error, is a compilation's last message. */
export type MessageRole = 'log' | 'callback' | 'result';

/** Gets each encoded `OutboundMessage` of a compilation. Its memory may be used again once the call has returned. */
export type Listener = (message: Uint8Array, role: MessageRole) => void;

/** Lets a worker write a compilation's callbacks and result to stdout itself, in place of telling the listener. */
export interface DirectRoute {
  readonly compilationId: number;
  /** Learns which case of `OutboundMessage` was written, at the latest during `WorkerPool.catchUp`. */
  onSent(kind: number): void;
}

/** The host's handle on one compilation in a pool. */
export interface Session {
  /** The `id` in every callback of this compilation. No recent compilation had the same. */
  readonly callbackId: number;
  /** Passes on the encoded `InboundMessage` that answers the open callback. Ignored once the session is stopped. */
  answer(response: Uint8Array): void;
  /** Ends the compilation with a failure, unless it has finished. */
  cancel(): void;
}

/** A pool, or one client's share of it. */
export interface Starter {
  start(request: Uint8Array, listener: Listener, envelope?: Envelope, direct?: DirectRoute): Session;
  catchUp(): void;
}

/** A compilation, from its request to its result. */
export class Job implements Session {
  readonly receivedAt = process.hrtime.bigint();
  /** Undefined once the job has finished. */
  thread: WorkerThread | undefined = undefined;
  /** The place and number of its offer to the worker. -1 while it has not been offered. */
  slot = -1;
  serial = 0;
  /** Whether its thread already held, or was about to load, one of its libraries. */
  sharesLibraries = false;
  stopReason: StopReason | undefined = undefined;
  timer: NodeJS.Timeout | undefined = undefined;

  constructor(
    readonly callbackId: number,
    readonly request: Uint8Array,
    readonly libraries: readonly string[],
    readonly timeoutMs: number,
    readonly listener: Listener,
    readonly direct: DirectRoute | undefined,
    readonly situation: Situation | undefined,
  ) {}

  answer(response: Uint8Array): void {
    if (this.stopReason === undefined) this.thread?.answer(this, response);
  }

  cancel(): void {
    this.thread?.cancel(this);
  }

  /** Without `result` if the worker has written it. */
  finish(result?: Uint8Array): void {
    clearTimeout(this.timer);
    this.thread = undefined;
    if (result === undefined) this.direct?.onSent(outbound.compileResponse);
    else this.listener(result, 'result');
  }
}
