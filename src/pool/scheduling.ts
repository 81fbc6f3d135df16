// Which worker gets a job. A warm worker rebuilds in about a millisecond what a cold one needs hundreds for, so jobs
// queue behind the worker that holds their libraries, and move only when waiting has cost more than starting cold.
import { HostLoad, hostClock } from './host-clock';
import type { Job } from './job';
import type { WorkerThread } from './worker-thread';

/** How long a job waits, by whether the worker that it waits for holds its libraries. */
const patienceMs = {
  /** Behind a callback, which may itself be waiting for the job. */
  callback: { shared: 150, unshared: 40 },
  /** Behind one compilation, which may never end. */
  compilation: { shared: 2500, unshared: 1000 },
  /** Behind a queue that moves, while a core is free. */
  backlog: { shared: 1000, unshared: 30 },
};

/** After this many slow callbacks in a row, a waiting worker leaves its core to another, up to so many workers. */
const slowHostCallbacks = 4;
const workersForSlowHost = 16;

/** Past this many workers, further ones start slowly: the host is more likely slow than waiting on itself. */
const manyWorkers = 64;

export class Scheduler {
  private readonly hostLoad = new HostLoad();

  constructor(
    private readonly threads: readonly WorkerThread[],
    private readonly cores: number,
    private readonly startThread: () => WorkerThread,
  ) {}

  place(job: Job): void {
    this.choose(job, performance.now()).add(job);
  }

  /** Moves the jobs that would be better off elsewhere. */
  rebalance(): void {
    const now = performance.now();
    this.hostLoad.update(now);
    for (const thread of [...this.threads]) {
      if (thread.jobs.length < 2) continue;
      if (this.isStalled(thread, false, now)) this.evacuate(thread, now);
      this.relieve(thread, now);
    }
  }

  private choose(job: Job, now: number): WorkerThread {
    let best: WorkerThread | undefined;
    let bestRank = Number.NEGATIVE_INFINITY;
    for (const thread of this.threads) {
      const held = thread.countHeld(job);
      if (this.isStalled(thread, held > 0, now)) continue;
      const rank = (held > 0 ? 1e9 : 0) - (thread.isWarmingUp ? 1e6 : 0) - 100 * thread.jobs.length + held;
      if (rank <= bestRank) continue;
      best = thread;
      bestRank = rank;
    }
    if (best === undefined) return this.startThread();
    const hasOwnLibraries = job.libraries.length > 0 && best.countHeld(job) === 0;
    return (hasOwnLibraries && best.jobs.length > 0 && this.spareThread()) || best;
  }

  private isStalled(thread: WorkerThread, sharesLibraries: boolean, now: number): boolean {
    if (thread.jobs.length === 0 || !thread.isReady) return false;
    const kind = sharesLibraries ? 'shared' : 'unshared';
    if (thread.blockedSince !== undefined) {
      const patience = patienceMs.callback[kind] * (this.threads.length < manyWorkers ? 1 : 10);
      if (hostClock() - thread.blockedSince > patience) return true;
    }
    // More workers than cores slow each other down, which is no reason for yet more.
    const crowding = Math.min(2.5, Math.max(1, this.threads.length / this.cores));
    return now - thread.runningSince > patienceMs.compilation[kind] * (sharesLibraries ? 1 : crowding);
  }

  /** The newest go first, since a callback that compiles waits for a job that is newer than its own. */
  private evacuate(thread: WorkerThread, now: number): void {
    const stuck = thread.jobs.slice(1).filter((job) => this.isStalled(thread, thread.countHeld(job) > 0, now));
    // From the back, so that none is offered to the worker on the way.
    const taken = stuck.reverse().filter((job) => thread.takeBack(job));
    taken.sort((a, b) => Number(b.receivedAt - a.receivedAt));
    for (const job of taken) this.choose(job, now).add(job);
  }

  private relieve(thread: WorkerThread, now: number): void {
    if (thread.jobs.length < 2) return;
    const job = thread.jobs[thread.jobs.length - 1];
    let target = this.threads.find((other) => other.jobs.length === 0 && other.countHeld(job) > 0);
    if (target === undefined) {
      if (!thread.isReady || (job.sharesLibraries && thread.isWarmingUp)) return;
      const { shared, unshared } = patienceMs.backlog;
      const patience = job.sharesLibraries ? Math.max(shared, 3 * thread.coldMs) : unshared;
      const idle = job.sharesLibraries ? undefined : this.idleThread();
      target = idle ?? (now - thread.backlogSince > patience ? this.spareThread() : undefined);
      if (target === undefined) return;
      thread.backlogSince = now;
    }
    if (thread.takeBack(job)) target.add(job);
  }

  private idleThread(): WorkerThread | undefined {
    return this.threads.find((thread) => thread.jobs.length === 0);
  }

  /** An idle worker, or a new one if a core is free for it. */
  private spareThread(): WorkerThread | undefined {
    const isComputing = (thread: WorkerThread): boolean =>
      thread.blockedSince === undefined || thread.slowCallbacks < slowHostCallbacks;
    const hasFreeCore =
      this.threads.length < Math.max(this.cores, workersForSlowHost) &&
      this.threads.filter(isComputing).length + Number(this.hostLoad.isBusy) < this.cores;
    return this.idleThread() ?? (hasFreeCore ? this.startThread() : undefined);
  }
}
