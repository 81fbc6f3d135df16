// The entry point of the client's side of `--embedded`.
import { once } from 'node:events';
import { standardStreams } from '../../node/streams';
import { distFile } from '../../pool/dist-file';
import { framePacket, PacketReader } from '../../protocol/packets';
import { ProtocolViolation } from '../../protocol/violation';
import { exitOnLostOutput, lastWordsMs } from '../ending';
import { readStdin } from '../stdin';
import type { Caller, Line } from './call';
import type { RunAlone } from './client';
import { frame, type Work } from './frames';
import type * as takeover from './takeover';
import { UnfinishedWork } from './unfinished-work';

/** Passes packets between a host and the server, and goes on in the server's place if that is lost. */
export class HostRelay implements Caller {
  private readonly reader = new PacketReader((id, message) => this.receive(id, message));
  private readonly unfinished = new UnfinishedWork();
  private line: Line | undefined = undefined;
  private standIn: takeover.Takeover | undefined = undefined;
  private violation: ProtocolViolation | undefined = undefined;
  private drained: Promise<unknown> | undefined = undefined;
  private isExiting = false;

  constructor(private readonly work: Work) {}

  onFrame(kind: number, payload: Buffer, id: number, line: Line): void {
    // Until this frame the server may decline, and stdin has to be left to whoever serves the host then.
    if (kind === frame.stdin) this.listen(line);
    else this.deliver(kind, payload, id, line);
    if (kind !== frame.packet) return;
    this.unfinished.noteFromCompiler(id, payload);
    if (this.unfinished.isTooLarge) line.hangUp();
  }

  exit(code: number): void {
    this.isExiting = true;
    setTimeout(() => process.exit(code), lastWordsMs);
    process.stdout.write('', () => process.exit(code));
  }

  goOnAlone(runAlone: RunAlone): void {
    if (this.line === undefined) {
      runAlone();
      return;
    }
    const { Takeover } = require(distFile('client-takeover.js')) as typeof takeover;
    const standIn = new Takeover(this.work, (kind, payload = '', number = 0) => {
      if (kind === frame.exit) this.exit(number);
      else this.deliver(kind, payload, number, standIn);
    });
    this.standIn = standIn;
    standIn.resume(this.unfinished);
    if (this.violation !== undefined) standIn.refuseStream(this.violation);
  }

  private listen(line: Line): void {
    this.line = line;
    const hangUp = (): void => {
      if (!this.isExiting && this.violation === undefined) process.exit(0);
    };
    readStdin((chunk) => this.read(chunk))
      .on('end', hangUp)
      .on('error', hangUp);
    process.stdout.on('error', (error) => this.isExiting || exitOnLostOutput(error));
  }

  private read(chunk: Uint8Array): void {
    if (this.violation !== undefined || this.isExiting) return;
    try {
      this.reader.push(chunk);
    } catch (error) {
      if (!(error instanceof ProtocolViolation)) throw error;
      this.violation = error;
      if (this.standIn === undefined) this.line?.hangUp();
      else this.standIn.refuseStream(error);
    }
  }

  private receive(id: number, message: Uint8Array): void {
    if (this.standIn !== undefined) {
      this.standIn.receive(id, message);
    } else {
      this.line?.send(frame.packet, message, id);
      this.unfinished.noteFromHost(id, message);
    }
  }

  private deliver(kind: number, payload: Uint8Array | string, id: number, source: Pick<Line, 'hold'>): void {
    if (kind === frame.stderr) {
      void standardStreams.stderr.write(payload.toString());
    } else if (!process.stdout.write(framePacket(id, payload as Uint8Array)) && process.stdout.writableLength > 0) {
      this.drained ??= once(process.stdout, 'drain').then(
        () => {
          this.drained = undefined;
        },
        () => {},
      );
      source.hold(this.drained);
    }
  }
}
