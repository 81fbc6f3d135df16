import type { Readable } from 'node:stream';
import type { Worker } from 'node:worker_threads';
import type { Settings } from '../options/settings';
import { WorkerPool } from '../pool/pool';
import { SharedStdout } from '../pool/shared-stdout';
import { encodeViolation } from '../protocol/envelope';
import { PacketReader } from '../protocol/packets';
import { versionOf } from '../protocol/version';
import { ProtocolViolation, unknownId } from '../protocol/violation';
import { Dispatcher, type Outlet } from './dispatcher';
import { exitOnLostOutput, lastWordsMs, protocolErrorExitCode, refusalLine } from './ending';
import { PacketWriter } from './packet-writer';
import { readStdin } from './stdin';

/** Workers wait while the host leaves this much unread. */
const unreadOutputBytes = 2 ** 22;
/** While they wait, input is still read up to this much, so that a host may write a batch before it reads. */
const waitingInputBytes = 2 ** 26;
/** About what a packet costs to keep, beside its own bytes. */
const packetOverheadBytes = 1024;

/** Speaks the protocol on stdin and stdout until the process ends. SIGINT and SIGTERM keep their default effect. */
export class StdioServer implements Outlet {
  private readonly pool: WorkerPool;
  private readonly dispatcher: Dispatcher;
  private readonly reader: PacketReader;
  private readonly input: Readable;
  private readonly output: PacketWriter;
  private readWhilePaused = 0;
  private hasRefused = false;

  constructor(settings: Settings, firstWorker?: Worker) {
    const stdout = new SharedStdout();
    this.pool = new WorkerPool(
      { ...settings, ownsProcess: true },
      {
        stdout,
        takeOver: (threadId, rest) => this.output.takeOver(threadId, rest),
      },
    );
    this.pool.warmUp(firstWorker);
    this.dispatcher = new Dispatcher(this.pool, versionOf(settings.edition), this);
    this.reader = new PacketReader((id, message) => this.receive(id, message));
    this.input = readStdin((chunk) => this.read(chunk));
    this.output = new PacketWriter(process.stdout, stdout, () => this.onWritten());
  }

  listen(): void {
    const hangUp = (): void => {
      if (!this.hasRefused) process.exit(0);
    };
    this.input.on('end', hangUp).on('error', hangUp);
    process.stdout.on('error', (error) => this.hasRefused || exitOnLostOutput(error));
  }

  send(compilationId: number, message: Uint8Array): void {
    if (this.hasRefused) return;
    this.output.send(compilationId, message);
    if (this.output.pendingBytes > unreadOutputBytes) this.pool.pause();
  }

  refuse(compilationId: number, violation: ProtocolViolation): void {
    if (this.hasRefused) return;
    this.hasRefused = true;
    process.stderr.on('error', () => {}).write(refusalLine(violation));
    setTimeout(() => process.exit(protocolErrorExitCode), lastWordsMs);
    this.output.send(compilationId, encodeViolation(violation));
  }

  private read(chunk: Uint8Array): void {
    if (this.hasRefused) return;
    try {
      this.reader.push(chunk);
    } catch (error) {
      if (!(error instanceof ProtocolViolation)) throw error;
      this.refuse(unknownId, error);
    }
  }

  private receive(id: number, message: Uint8Array): void {
    if (this.hasRefused) return;
    this.dispatcher.receive(id, message);
    if (!this.pool.isPaused) return;
    this.readWhilePaused += message.length + packetOverheadBytes;
    if (this.readWhilePaused > waitingInputBytes) this.input.pause();
  }

  private onWritten(): void {
    if (this.hasRefused) process.exit(protocolErrorExitCode);
    if (!this.pool.isPaused) return;
    this.readWhilePaused = 0;
    this.pool.resume();
    this.input.resume();
  }
}
