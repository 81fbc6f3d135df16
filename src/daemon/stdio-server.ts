import { encodeViolation } from '../protocol/envelope';
import { framePacket, PacketReader, packetHeader } from '../protocol/packets';
import { versionOf } from '../protocol/version';
import { ProtocolViolation, unknownId } from '../protocol/violation';
import { Dispatcher, type Outlet } from './dispatcher';
import type { WorkerPool } from './pool';
import type { Settings } from './settings';
import { readStdin } from './stdin';
import { writeWithoutWaiting } from './stdout';

const protocolErrorExitCode = 76;
/** A longer message is written from where it is, after its header. */
const copiedBytes = 2 ** 14;
/** Workers wait while the host leaves this much unread. */
const unreadOutputBytes = 2 ** 22;
/** While they wait, input is still read up to this much, so that a host may write a batch before it reads. */
const waitingInputBytes = 2 ** 26;
const lastWordsMs = 1000;

/** Speaks the protocol on stdin and stdout until the process ends. SIGINT and SIGTERM keep their default effect. */
export class StdioServer implements Outlet {
  private readonly dispatcher: Dispatcher;
  private readonly reader: PacketReader;
  private readonly input = readStdin((chunk) => this.read(chunk));
  private readonly output = process.stdout;
  private hasRefused = false;

  constructor(
    private readonly pool: WorkerPool,
    settings: Settings,
  ) {
    this.dispatcher = new Dispatcher(pool, versionOf(settings.edition), this);
    this.reader = new PacketReader((id, message) => {
      if (!this.hasRefused) this.dispatcher.receive(id, message);
    });
  }

  listen(): void {
    const hangUp = (): void => {
      if (!this.hasRefused) process.exit(0);
    };
    this.input.on('end', hangUp).on('error', hangUp);
    this.output.on('drain', () => this.resume()).on('error', hangUp);
  }

  send(compilationId: number, message: Uint8Array): void {
    if (this.hasRefused) return;
    if (message.length <= copiedBytes) {
      const packet = framePacket(compilationId, message);
      const written = this.output.writableLength === 0 ? writeWithoutWaiting(packet) : 0;
      if (written < packet.length) this.output.write(packet.subarray(written));
    } else {
      this.output.cork();
      this.output.write(Buffer.from(packetHeader(compilationId, message.length)));
      this.output.write(message);
      this.output.uncork();
    }
    if (this.output.writableLength > unreadOutputBytes) this.pool.pause();
  }

  refuse(compilationId: number, violation: ProtocolViolation): void {
    if (this.hasRefused) return;
    this.hasRefused = true;
    const exit = (): never => process.exit(protocolErrorExitCode);
    process.stderr.on('error', () => {}).write(`Host caused ${violation.type} error: ${violation.message}\n`);
    this.output.write(framePacket(compilationId, encodeViolation(violation)), exit);
    setTimeout(exit, lastWordsMs);
  }

  private read(chunk: Uint8Array): void {
    if (this.hasRefused) return;
    try {
      this.reader.push(chunk);
    } catch (error) {
      if (!(error instanceof ProtocolViolation)) throw error;
      this.refuse(unknownId, error);
    }
    if (!this.pool.isPaused) return;
    if (this.dispatcher.pendingBytes > waitingInputBytes) this.input.pause();
  }

  private resume(): void {
    if (!this.pool.isPaused) return;
    this.pool.resume();
    this.input.resume();
  }
}
