import { statSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { version } from '../../../package.json';
import { distFile } from '../../pool/dist-file';
import { WorkerPool } from '../../pool/pool';
import type { RunCommand } from '../invocation';
import { type Counts, Tenant } from '../tenant';
import { type Claim, claimAddress } from './claim';
import { Connection } from './connection';
import { frame, type Request, type Work } from './frames';
import { serveCommand, serveHost } from './services';
import { standpointIn } from './standpoint';

const idleMs = 30 * 60_000;
const checkIntervalMs = 1000;
/** If any of these changes, clients and new workers may no longer speak this server's language. */
const ownFiles = ['server.js', 'client.js', 'worker.js', 'engine.js'];

/** The background server: one pool for all the commands and hosts of a user. Any of them can go on without it. */
export class BackgroundServer {
  private readonly pool = new WorkerPool({ ownsProcess: true });
  private readonly counts: Counts = { compilations: 0, running: 0 };
  private readonly tenants = new Set<Tenant>();
  private readonly stamp = stampOfOwnFiles();
  private claim: Claim | undefined = undefined;
  private runningCommands = 0;
  private lastUse = Date.now();

  constructor(
    private readonly folder: string,
    private readonly runCommand: RunCommand,
  ) {}

  /** False if another server is there. */
  async start(): Promise<boolean> {
    const listener = createServer((socket) => this.welcome(socket));
    this.claim = await claimAddress(listener, this.folder);
    if (this.claim === undefined) {
      listener.close();
      return false;
    }
    // Out of descriptors, it misses a client, who then goes on alone.
    listener.on('error', () => {});
    this.pool.warmUp();
    setInterval(() => this.checkPurpose(), checkIntervalMs);
    return true;
  }

  leave(): never {
    this.claim?.release();
    process.exit();
  }

  private checkPurpose(): void {
    const isIdle = this.tenants.size === 0 && Date.now() - this.lastUse >= idleMs;
    if (isIdle || !this.claim?.isHeld() || this.isOutdated) this.leave();
  }

  private get isOutdated(): boolean {
    return stampOfOwnFiles() !== this.stamp;
  }

  private welcome(socket: Socket): void {
    if (this.isOutdated) this.leave();
    const connection: Connection = new Connection(socket, (request) => this.answer(request, connection));
  }

  private answer(request: Request, connection: Connection): void {
    connection.send(frame.accepted, this.claim?.proof);
    if (request.kind === 'command' || request.kind === 'host') {
      this.serve(request, connection);
    } else if (request.kind === 'stop') {
      this.leave();
    } else {
      connection.send(frame.stdout, `${JSON.stringify(this.status(), null, 2)}\n`);
      connection.send(frame.exit);
    }
  }

  private status(): object {
    const { pid, memoryUsage } = process;
    const { folder, counts, tenants } = this;
    return { pid, version, folder, ...counts, clients: tenants.size, memoryBytes: memoryUsage.rss() };
  }

  private serve(work: Work, connection: Connection): void {
    if (standpointIn(work.folder) !== work.standpoint || (work.kind === 'command' && !this.adopt(work))) {
      connection.send(frame.declined);
      return;
    }
    const tenant = new Tenant(this.pool, { folder: work.folder }, this.counts);
    this.tenants.add(tenant);
    connection.onClose(() => {
      tenant.leave();
      this.tenants.delete(tenant);
      this.lastUse = Date.now();
    });
    if (work.kind === 'host') {
      serveHost(work, connection, tenant);
    } else {
      this.runningCommands++;
      void serveCommand(work, connection, tenant, this.runCommand).finally(() => this.runningCommands--);
    }
  }

  /** A process has one umask and one time zone. They can change between commands, but not under one. */
  private adopt({ umask, variables: { TZ } }: Work): boolean {
    if (umask === process.umask() && TZ === process.env.TZ) return true;
    if (this.runningCommands > 0) return false;
    process.umask(umask);
    if (TZ === undefined) delete process.env.TZ;
    else process.env.TZ = TZ;
    return true;
  }
}

function stampOfOwnFiles(): string {
  const stamps = ownFiles.map((name) => {
    const status = statSync(distFile(name), { throwIfNoEntry: false });
    return status && `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}`;
  });
  return stamps.join();
}
