// The entry point of what a client of `--embedded` loads when it has lost the server.
import { surroundingsOf } from '../../node/surroundings';
import { WorkerPool } from '../../pool/pool';
import { inbound, outbound, outboundKind, readEnvelope } from '../../protocol/envelope';
import { versionOf } from '../../protocol/version';
import { ProtocolViolation, unknownId } from '../../protocol/violation';
import { Dispatcher } from '../dispatcher';
import { readDaemonFlags } from '../flags';
import { FrameOutlet } from './frame-outlet';
import type { SendFrame, Work } from './frames';
import { Rerun } from './rerun';
import type { Traffic, UnfinishedWork } from './unfinished-work';

/** The messages that are no callbacks, and those that are no answers. */
const unanswered: readonly number[] = [outbound.logEvent, outbound.compileResponse, outbound.versionResponse];
const unasked: readonly number[] = [0, inbound.compileRequest, inbound.cancelEvent, inbound.versionRequest];

/** Compiles in the client, beginning with what the server left unfinished. The host sees nothing twice. */
export class Takeover {
  private readonly pool: WorkerPool;
  private readonly outlet: FrameOutlet;
  private readonly dispatcher: Dispatcher;
  private readonly reruns = new Map<number, Rerun>();
  /** The compilation ids under which the host has had a callback from this process. */
  private readonly asked = new Set<number>();

  constructor({ args }: Work, send: SendFrame) {
    const { settings } = readDaemonFlags(args, surroundingsOf());
    this.pool = new WorkerPool({ ...settings, ownsProcess: true });
    this.outlet = new FrameOutlet(send);
    this.dispatcher = new Dispatcher(this.pool, versionOf(settings.edition), {
      send: (id, message) => this.fromCompiler(id, message),
      refuse: (id, violation) => this.outlet.refuse(id, violation),
    });
  }

  resume({ traffic }: UnfinishedWork): void {
    for (const [id, each] of traffic) this.refusing(id, () => this.resumeOne(id, each));
    traffic.clear();
  }

  receive(id: number, message: Uint8Array): void {
    this.refusing(id, () => {
      if (!this.reruns.get(id)?.takes(message) && !this.isLateAnswer(id, message)) this.dispatcher.receive(id, message);
    });
  }

  /** For bytes from the host that are no packet. */
  refuseStream(violation: ProtocolViolation): void {
    this.outlet.refuse(unknownId, violation);
  }

  hold(until: Promise<unknown>): void {
    this.pool.pause();
    void until.then(() => this.pool.resume());
  }

  private resumeOne(id: number, { fromHost, callbacks, logCount }: Traffic): void {
    const toCompiler = (message: Uint8Array): void => this.dispatcher.receive(id, message);
    const toHost = (message: Uint8Array): void => this.toHost(id, message);
    if (callbacks.length + logCount > 0) this.reruns.set(id, new Rerun(callbacks, logCount, toCompiler, toHost));
    for (const message of fromHost) this.receive(id, message);
  }

  private fromCompiler(id: number, message: Uint8Array): void {
    if (outboundKind(message) === outbound.compileResponse) this.reruns.delete(id);
    const rerun = this.reruns.get(id);
    if (rerun === undefined) this.toHost(id, message);
    else this.refusing(id, () => rerun.pass(message));
  }

  private toHost(id: number, message: Uint8Array): void {
    if (!unanswered.includes(outboundKind(message))) this.asked.add(id);
    this.outlet.send(id, message);
  }

  /** A host may answer a callback after its compilation was stopped. Which ones those were, only the server knew. */
  private isLateAnswer(id: number, message: Uint8Array): boolean {
    return !this.asked.has(id) && !unasked.includes(readEnvelope(message).kind);
  }

  private refusing(id: number, step: () => void): void {
    if (this.outlet.hasRefused) return;
    try {
      step();
    } catch (error) {
      if (!(error instanceof ProtocolViolation)) throw error;
      this.outlet.refuse(id, error);
    }
  }
}
