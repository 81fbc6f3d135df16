import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { Settings } from '../options/settings';
import { type Envelope, encodePlacelessFailure, readEnvelope } from '../protocol/envelope';
import { type DirectRoute, Job, type Listener, type Session, type Starter } from './job';
import { guessLibraries } from './libraries';
import { MemoryWatchdog, watchdogIntervalMs } from './memory-watchdog';
import { Scheduler } from './scheduling';
import type { Situation } from './situation';
import { HeapGrowth } from './v8/heap-growth';
import { StartTuning } from './v8/start-tuning';
import { compact, stopMessage } from './worker-link';
import { type DirectOutput, type ThreadOwner, WorkerThread } from './worker-thread';

export interface PoolOptions extends Settings {
  /** How many workers compute at once. One that is blocked or stuck does not count. Defaults to the cores. */
  readonly concurrency?: number;
  /** How long a worker stays idle before it is released. The one that holds the most is kept. */
  readonly idleMs?: number;
  /** Whether the process runs nothing else, so that V8's flags may be tuned for a quick start. */
  readonly ownsProcess?: boolean;
}

const rebalanceMs = 10;
const defaultIdleMs = 5000;
const disposedMessage = 'The compiler was disposed.';

/** Runs compilations on worker threads, which start on demand. An idle pool never keeps Node alive. */
export class WorkerPool implements Starter, ThreadOwner {
  isPaused = false;
  readonly tuning: StartTuning | undefined;
  private readonly heapGrowth: HeapGrowth | undefined;
  private readonly threads: WorkerThread[] = [];
  private readonly cores: number;
  private readonly scheduler: Scheduler;
  private lastCallbackId = 0;
  private rebalanceTimer: NodeJS.Timeout | undefined = undefined;
  private releaseTimer: NodeJS.Timeout | undefined = undefined;
  private readonly watchdog = new MemoryWatchdog();
  private watchdogTimer: NodeJS.Timeout | undefined = undefined;
  private hasStartedThread = false;
  private isDisposed = false;

  constructor(
    private readonly options: PoolOptions = {},
    readonly output: DirectOutput | undefined = undefined,
  ) {
    this.tuning = options.ownsProcess ? new StartTuning() : undefined;
    this.heapGrowth = options.ownsProcess ? new HeapGrowth() : undefined;
    this.cores = options.concurrency ?? availableParallelism();
    this.scheduler = new Scheduler(this.threads, this.cores, () => this.startThread());
  }

  get workerCount(): number {
    return this.threads.length;
  }

  /** Starts the first worker ahead of the first compilation, or adopts one that is `booting`. */
  warmUp(booting?: Worker): void {
    if (this.threads.length === 0) this.startThread(booting);
  }

  /** Starts the compilation that `request`, an encoded `InboundMessage`, asks for. */
  start(
    request: Uint8Array,
    listener: Listener,
    envelope: Envelope = readEnvelope(request),
    direct?: DirectRoute,
    situation?: Situation,
  ): Session {
    if (this.isDisposed) throw new Error(disposedMessage);
    const { cacheBytes, allowRead, timeoutMs = 0 } = situation?.settings ?? this.options;
    const libraries = cacheBytes === 0 ? [] : guessLibraries(envelope, allowRead === undefined, situation);
    this.lastCallbackId = (this.lastCallbackId % 0x3fff_ffff) + 1;
    const job = new Job(
      this.lastCallbackId,
      compact(request),
      libraries,
      envelope.timeoutMs || timeoutMs,
      listener,
      direct,
      situation,
    );
    this.place(job);
    return job;
  }

  /** Tells each `DirectRoute` what has been written for it. */
  catchUp(): void {
    for (const thread of this.threads) thread.catchUp();
  }

  /** Makes the workers wait soon, for a listener that cannot pass their messages on. */
  pause(): void {
    this.isPaused = true;
  }

  resume(): void {
    this.isPaused = false;
    for (const thread of this.threads) thread.resume();
  }

  /** Ends every worker. Compilations that have not finished fail. */
  async dispose(): Promise<void> {
    this.isDisposed = true;
    this.heapGrowth?.limit(false);
    clearTimeout(this.rebalanceTimer);
    clearTimeout(this.releaseTimer);
    await Promise.all([...this.threads].map((thread) => thread.abandon(disposedMessage)));
  }

  onSettled(): void {
    this.heapGrowth?.limit(this.threads.every((thread) => thread.isSettled));
  }

  onIdle(): void {
    if (this.threads.length === 1) return;
    // Later, because the scheduler itself may be what emptied the thread.
    if (this.rebalanceTimer !== undefined) queueMicrotask(() => this.rebalance());
    this.scheduleRelease();
  }

  onGone(thread: WorkerThread, jobs: readonly Job[]): void {
    this.threads.splice(this.threads.indexOf(thread), 1);
    for (const job of jobs) {
      if (this.isDisposed) job.finish(encodePlacelessFailure(disposedMessage));
      else if (job.stopReason) job.finish(encodePlacelessFailure(stopMessage(job.stopReason, job.timeoutMs)));
      else this.place(job);
    }
  }

  private place(job: Job): void {
    this.scheduler.place(job);
    this.scheduleRebalance();
    this.watchdogTimer ??= setInterval(() => this.watch(), watchdogIntervalMs).unref();
  }

  private watch(): void {
    this.catchUp();
    this.watchdog.check(this.threads);
    if (this.threads.some((thread) => thread.jobs.length > 0)) return;
    clearInterval(this.watchdogTimer);
    this.watchdogTimer = undefined;
  }

  private startThread(booting?: Worker): WorkerThread {
    if (this.hasStartedThread) this.tuning?.end();
    this.hasStartedThread = true;
    this.heapGrowth?.limit(false);
    // A daemon's answers need a core for its host as well as for this thread.
    const othersNeeded = this.threads.length + (this.options.ownsProcess ? 2 : 1);
    const thread = new WorkerThread(this.options, this, othersNeeded < this.cores, booting);
    if (this.threads.push(thread) > 1) this.scheduleRelease();
    return thread;
  }

  private rebalance(): void {
    this.catchUp();
    if (!this.isPaused) this.scheduler.rebalance();
  }

  private scheduleRebalance(): void {
    if (this.rebalanceTimer !== undefined || !this.threads.some((thread) => thread.jobs.length > 1)) return;
    // Timers run ahead of I/O. After a busy spell, answers that have arrived must be seen before judging who is stuck.
    const afterMessages = (): void => {
      this.rebalance();
      this.rebalanceTimer = undefined;
      this.scheduleRebalance();
    };
    this.rebalanceTimer = setTimeout(() => setImmediate(afterMessages), rebalanceMs).unref();
  }

  private scheduleRelease(): void {
    const idleMs = this.options.idleMs ?? defaultIdleMs;
    this.releaseTimer ??= setTimeout(() => this.releaseIdle(idleMs), idleMs / 4).unref();
  }

  private releaseIdle(idleMs: number): void {
    this.releaseTimer = undefined;
    if (this.threads.length < 2) return;
    const kept = this.threads.reduce((best, thread) => (thread.libraries.size > best.libraries.size ? thread : best));
    for (const thread of this.threads.filter((each) => each !== kept && each.jobs.length === 0)) {
      if (performance.now() - thread.idleSince >= idleMs) void thread.abandon(disposedMessage);
    }
    if (this.threads.length > 1) this.scheduleRelease();
  }
}
