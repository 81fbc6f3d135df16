import { outbound, outboundKind } from '../../protocol/envelope';

/** Past this, a client goes on alone, which needs no record. */
const mostBytes = 2 ** 27;
/** About what a message costs to keep, beside its own bytes. */
const overheadBytes = 200;

/** What has passed under one compilation id since its last result. */
export interface Traffic {
  readonly fromHost: Uint8Array[];
  readonly callbacks: Uint8Array[];
  logCount: number;
  bytes: number;
}

/** Enough of the packets between a host and the server for another compiler to go on. It decodes none. */
export class UnfinishedWork {
  readonly traffic = new Map<number, Traffic>();
  private bytes = 0;

  get isTooLarge(): boolean {
    return this.bytes > mostBytes;
  }

  noteFromHost(id: number, message: Uint8Array): void {
    const traffic = this.traffic.get(id) ?? { fromHost: [], callbacks: [], logCount: 0, bytes: 0 };
    this.traffic.set(id, traffic);
    traffic.fromHost.push(this.keep(traffic, message));
  }

  noteFromCompiler(id: number, message: Uint8Array): void {
    const traffic = this.traffic.get(id);
    const kind = outboundKind(message);
    if (traffic === undefined) return;
    if (kind === outbound.versionResponse) {
      traffic.fromHost.shift();
    } else if (kind === outbound.logEvent) {
      traffic.logCount++;
    } else if (kind === outbound.compileResponse) {
      this.traffic.delete(id);
      this.bytes -= traffic.bytes;
    } else if (kind !== outbound.error) {
      traffic.callbacks.push(this.keep(traffic, message));
    }
  }

  private keep(traffic: Traffic, message: Uint8Array): Uint8Array {
    traffic.bytes += message.length + overheadBytes;
    this.bytes += message.length + overheadBytes;
    return Buffer.from(message);
  }
}
