import type { MessagePort, Worker } from 'node:worker_threads';
import { defaultCacheBytes } from '../options/cache-size';
import type { Settings } from '../options/settings';
import { encodePlacelessFailure, outbound, outboundKind } from '../protocol/envelope';
import { limitMessage, limits } from '../source/limits';
import { hostClock } from './host-clock';
import type { Job } from './job';
import { OfferBox } from './offer-box';
import { readEngineAhead } from './read-ahead';
import type { SharedStdout } from './shared-stdout';
import { spawnWorker } from './spawn-worker';
import { isNode } from './v8/is-node';
import type { StartTuning } from './v8/start-tuning';
import {
  type Answer,
  cancelled,
  compact,
  isLarge,
  type Offer,
  type Report,
  SharedState,
  type StopReason,
  slotCount,
  stopMessage,
  timedOut,
  type WorkerSetup,
} from './worker-link';

/** How long a stopped compilation gets to end by itself, which keeps its worker's cache. */
const stopGraceMs = 400;
const slowCallbackMs = 5;
const longestTimerMs = 2 ** 31 - 1;
const mostLibraries = 4096;

/** The stdout of a daemon, as its workers share it. */
export interface DirectOutput {
  readonly stdout: SharedStdout;
  /** The worker cannot finish its turn, if it has one. `rest` is what is left of its packet. */
  takeOver(threadId: number, rest: Uint8Array | undefined): void;
}

export interface ThreadOwner {
  readonly output: DirectOutput | undefined;
  readonly tuning: StartTuning | undefined;
  readonly isPaused: boolean;
  onSettled(): void;
  onIdle(thread: WorkerThread): void;
  /** The thread is gone, and `jobs` have not started. */
  onGone(thread: WorkerThread, jobs: readonly Job[]): void;
}

/** One worker as the main thread sees it: a queue of jobs, of which the first is running. */
export class WorkerThread {
  readonly jobs: Job[] = [];
  /** What its compilations loaded or are about to, the least recent first. */
  readonly libraries = new Set<string>();
  isReady = false;
  /** Whether it is done with code caches: it has read one, or written one after its first compilation. */
  isSettled = false;
  // These times are by `performance.now()`.
  runningSince = 0;
  /** Since when some job has been waiting without a break. */
  backlogSince = 0;
  idleSince = 0;
  /** What loading its libraries took, and so would take another worker. */
  coldMs = 0;
  /** When the open callback was made, if there is one, by `hostClock()`. */
  blockedSince: number | undefined = undefined;
  /** How many callbacks in a row have been slow. */
  slowCallbacks = 0;

  private readonly worker: Worker;
  private readonly outbox: Worker | MessagePort;
  private readonly shared = new SharedState();
  private readonly box = new OfferBox();
  private readonly freeSlots = Array.from({ length: slotCount }, (_, slot) => slot);
  private lastSerial = 0;
  private withheldBytes = 0;
  private isGone = false;

  constructor(
    settings: Settings,
    private readonly owner: ThreadOwner,
    hasOwnCore: boolean,
    booting?: Worker,
  ) {
    this.worker = booting ?? spawnWorker(settings.cacheBytes ?? defaultCacheBytes);
    let cause: unknown;
    const { threadId } = this.worker;
    this.worker.on('message', (report: Report) => {
      if (ArrayBuffer.isView(report)) this.receive(report);
      else if ('unwritten' in report) owner.output?.takeOver(threadId, report.unwritten);
      else this.becomeReady(report.hasCodeCache);
    });
    this.worker.on('error', (error) => {
      cause = error;
    });
    this.worker.on('exit', () => {
      owner.output?.takeOver(threadId, undefined);
      void this.abandon(crashMessage(cause));
    });
    this.worker.unref();
    const stdout = owner.output?.stdout.memory;
    // In Deno a worker cannot read its own port while it is busy.
    const channel = isNode ? undefined : new (process.getBuiltinModule('node:worker_threads').MessageChannel)();
    const mailbox = channel?.port2;
    this.outbox = channel?.port1 ?? this.worker;
    const { memory } = this.shared;
    const offers = this.box.memory;
    const nodeFlags = process.execArgv;
    // Only a daemon that is starting has a main thread with nothing better to do.
    const files = booting && readEngineAhead(nodeFlags);
    const setup: WorkerSetup = { settings, memory, offers, stdout, mailbox, hasOwnCore, nodeFlags, files };
    const moved = [mailbox, files?.source.buffer, files?.code?.buffer].filter((each) => each !== undefined);
    this.worker.postMessage(setup, moved as (MessagePort | ArrayBuffer)[]);
  }

  /** Whether its running job has to load libraries that the worker does not hold yet. */
  get isWarmingUp(): boolean {
    return (
      !this.isReady || (this.jobs.length > 0 && this.jobs[0].libraries.length > 0 && !this.jobs[0].sharesLibraries)
    );
  }

  /** A number that changes while the worker checks its own limits. Undefined unless it is computing. */
  get heartbeat(): number | undefined {
    const heartbeat = this.shared.heartbeat;
    return heartbeat > 0 ? heartbeat : undefined;
  }

  /** Takes note of a message that the worker wrote to stdout itself. */
  catchUp(): void {
    const kind = this.isGone ? 0 : this.shared.takeSent();
    if (kind === outbound.compileResponse) {
      this.finishFirst(undefined);
    } else if (kind !== 0) {
      this.blockedSince = hostClock();
      this.jobs[0].direct?.onSent(kind);
    }
  }

  countHeld(job: Job): number {
    let count = 0;
    for (const library of job.libraries) if (this.libraries.has(library)) count++;
    return count;
  }

  add(job: Job): void {
    job.thread = this;
    job.sharesLibraries = this.countHeld(job) > 0;
    for (const library of job.libraries) this.remember(library);
    this.jobs.push(job);
    this.offerAhead();
    if (this.jobs.length === 2) this.backlogSince = performance.now();
    if (this.jobs.length > 1) return;
    this.worker.ref();
    this.startClock();
  }

  /** Removes a job unless the worker has begun it. */
  takeBack(job: Job): boolean {
    if (job.slot >= 0 && !this.shared.claim(job.slot, job.serial)) return false;
    if (!job.sharesLibraries) for (const library of job.libraries) this.libraries.delete(library);
    this.remove(job);
    return true;
  }

  answer(job: Job, response: Uint8Array): void {
    if (!this.shared.leaveAnswer(job.serial, response)) this.post({ serial: job.serial, bytes: compact(response) });
    const isSlow = hostClock() - (this.blockedSince as number) > slowCallbackMs;
    this.slowCallbacks = isSlow ? this.slowCallbacks + 1 : 0;
    this.blockedSince = undefined;
  }

  cancel(job: Job): void {
    this.stop(job, cancelled);
  }

  /** Lets the worker go on after its owner was paused. */
  resume(): void {
    this.shared.countRead(this.withheldBytes);
    this.withheldBytes = 0;
    this.runningSince = this.backlogSince = performance.now();
  }

  /** Ends the worker. Its running job fails with `message`, and the owner gets the others. */
  abandon(message: string): Promise<unknown> {
    if (this.isGone) return Promise.resolve();
    this.catchUp();
    this.isGone = true;
    // A worker that cannot start fails all of its jobs, or its successors would do the same for ever.
    const failed = this.jobs.splice(0, this.isReady ? 1 : this.jobs.length);
    const waiting = this.jobs.splice(0);
    for (const job of waiting) {
      clearTimeout(job.timer);
      job.slot = -1;
    }
    const exited = this.worker.terminate();
    this.owner.onGone(this, waiting);
    for (const job of failed) job.finish(encodePlacelessFailure(message));
    return exited;
  }

  private stop(job: Job, reason: StopReason): void {
    if (job.stopReason !== undefined) return;
    job.stopReason = reason;
    clearTimeout(job.timer);
    if (this.takeBack(job)) {
      // Never during the caller's own call, which may come before it has stored the session.
      queueMicrotask(() => job.finish(encodePlacelessFailure(stopMessage(reason, job.timeoutMs))));
      return;
    }
    this.shared.stop(job.slot, reason);
    if (job === this.jobs[0]) this.armTimer(job);
  }

  private armTimer(job: Job): void {
    const reason = job.stopReason;
    if (reason !== undefined) {
      // The result may be waiting behind the timer if this thread was busy, so messages get one more turn.
      const giveUp = (): void => {
        this.catchUp();
        if (job.thread === this) void this.abandon(stopMessage(reason, job.timeoutMs));
      };
      job.timer = setTimeout(() => setImmediate(giveUp), stopGraceMs);
    } else if (job.timeoutMs > 0) {
      job.timer = setTimeout(() => this.stop(job, timedOut), Math.min(job.timeoutMs, longestTimerMs));
    }
  }

  private becomeReady(hasCodeCache: boolean): void {
    this.isReady = true;
    if (hasCodeCache) this.owner.tuning?.advance();
    else this.owner.tuning?.end();
    if (hasCodeCache) this.settle();
    this.backlogSince = this.idleSince = performance.now();
    if (this.jobs.length > 0) this.startClock();
  }

  private settle(): void {
    this.isSettled = true;
    this.owner.onSettled();
  }

  private receive(report: Uint8Array): void {
    if (this.isGone) return;
    this.catchUp();
    const job = this.jobs[0];
    const kind = outboundKind(report);
    const size = report.length;
    if (kind === outbound.compileResponse || kind === outbound.error) {
      this.finishFirst(report);
    } else if (kind === outbound.logEvent) {
      if (job.stopReason !== cancelled) job.listener(report, 'log');
    } else if (job.stopReason === undefined) {
      this.blockedSince = hostClock();
      job.listener(report, 'callback');
    }
    if (this.owner.isPaused) this.withheldBytes += size;
    else this.shared.countRead(size);
  }

  private finishFirst(result: Uint8Array | undefined): void {
    const job = this.jobs[0];
    if (this.isWarmingUp) {
      this.backlogSince = performance.now();
      this.coldMs = Math.max(this.coldMs, this.backlogSince - this.runningSince);
    }
    // Compilations that wait in a queue are mostly the small parts of one build.
    const wasAlone = this.jobs.length === 1;
    const wasLarge = wasAlone && isLarge(performance.now() - this.runningSince, result?.length ?? 0);
    if (!this.isSettled) this.settle();
    this.remove(job);
    job.finish(result);
    // A host that keeps a queue filled leaves no core for an eager optimiser.
    if (wasAlone) this.owner.tuning?.advance(wasLarge);
    else this.owner.tuning?.end();
  }

  private remove(job: Job): void {
    const wasFirst = this.jobs[0] === job;
    if (wasFirst) this.jobs.shift();
    else this.jobs.splice(this.jobs.lastIndexOf(job), 1);
    if (job.slot >= 0) this.freeSlots.push(job.slot);
    job.slot = -1;
    clearTimeout(job.timer);
    this.offerAhead();
    if (!wasFirst) return;
    this.blockedSince = undefined;
    if (this.jobs.length > 0) {
      this.startClock();
    } else {
      this.idleSince = performance.now();
      this.worker.unref();
      this.owner.onIdle(this);
    }
  }

  private startClock(): void {
    this.runningSince = performance.now();
    if (this.isReady) this.armTimer(this.jobs[0]);
  }

  private offerAhead(): void {
    while (this.freeSlots.length > 0) {
      const job = this.jobs[slotCount - this.freeSlots.length];
      if (job === undefined) return;
      const slot = this.freeSlots.pop() as number;
      this.lastSerial = (this.lastSerial % 0x3fff_ffff) + 1;
      job.slot = slot;
      job.serial = this.lastSerial;
      this.shared.offer(slot, job.serial);
      const { serial, callbackId, timeoutMs, receivedAt, situation } = job;
      const isAlone = this.isReady && this.jobs.length === 1;
      // This thread learns late of a direct message, which is harmless only if no queue or clock hangs on it.
      const directId = job.direct && isAlone && timeoutMs === 0 ? job.direct.compilationId : 0;
      const offer = { serial, slot, callbackId, timeoutMs, directId, receivedAt, situation, bytes: job.request };
      if (isAlone && this.box.leave(offer)) this.shared.ring();
      else this.post(offer);
    }
  }

  private post(message: Offer | Answer): void {
    this.outbox.postMessage(message);
    this.shared.ring();
  }

  private remember(library: string): void {
    this.libraries.delete(library);
    this.libraries.add(library);
    if (this.libraries.size > mostLibraries) this.libraries.delete(this.libraries.values().next().value as string);
  }
}

function crashMessage(cause: unknown): string {
  if ((cause as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return limitMessage('Memory in MiB', limits.memoryMiB);
  }
  return `Internal error in sassd: its worker ended${cause instanceof Error ? ` with ${cause.stack}` : '.'}`;
}
