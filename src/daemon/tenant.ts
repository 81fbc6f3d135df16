import type { Mount } from '../node/mounts';
import { defaultCacheBytes } from '../options/cache-size';
import type { Settings } from '../options/settings';
import type { Listener, Session, Starter } from '../pool/job';
import type { WorkerPool } from '../pool/pool';
import type { Sharing } from './invocation';

/** A worker's heap is capped when it starts, before anybody has asked for a size. This much fits. */
const mostCacheBytes = 2 ** 30;

export interface Counts {
  /** How many have been started. */
  compilations: number;
  running: number;
}

/** One client of a pool that serves many. Its compilations get its folder and settings, and end when it leaves. */
export class Tenant implements Sharing {
  private static count = 0;
  private readonly name = `${++Tenant.count}`;
  private readonly sessions = new Set<Session>();
  private readonly stay = new AbortController();

  constructor(
    private readonly pool: WorkerPool,
    private readonly place: { readonly folder: string; readonly mounts?: readonly Mount[] },
    private readonly counts: Counts = { compilations: 0, running: 0 },
  ) {}

  get signal(): AbortSignal {
    return this.stay.signal;
  }

  starterFor(settings: Settings): Starter {
    const cacheBytes = Math.min(settings.cacheBytes ?? defaultCacheBytes, mostCacheBytes);
    const situation = { ...this.place, settings: { ...settings, cacheBytes, client: this.name } };
    return {
      start: (request, listener, envelope) => {
        const counting: Listener = (message, role) => {
          if (role === 'result' && this.sessions.delete(session)) this.counts.running--;
          listener(message, role);
        };
        const session = this.pool.start(request, counting, envelope, undefined, situation);
        this.sessions.add(session);
        this.counts.compilations++;
        this.counts.running++;
        return session;
      },
      // A tenant's messages never go past the listener.
      catchUp: () => {},
    };
  }

  leave(): void {
    this.stay.abort();
    for (const session of this.sessions) session.cancel();
  }
}
