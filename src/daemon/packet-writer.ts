import type { Writable } from 'node:stream';
import type { SharedStdout } from '../pool/shared-stdout';
import { framePacket, packetHeader } from '../protocol/packets';

/** A longer message is written from where it is, after its header. */
const copiedBytes = 2 ** 14;

/** The main thread's side of stdout. It keeps its turn for as long as the stream has anything left to write. */
export class PacketWriter {
  /** What has been accepted and not yet written. */
  pendingBytes = 0;
  private hasTurn = false;
  private readonly waiting: Uint8Array[] = [];
  private retryTimer: NodeJS.Timeout | undefined = undefined;

  constructor(
    private readonly stream: Writable,
    private readonly shared: SharedStdout,
    /** Called whenever all that was accepted has been written. */
    private readonly onEmpty: () => void,
  ) {}

  send(compilationId: number, message: Uint8Array): void {
    if (message.length <= copiedBytes) {
      this.enqueue(framePacket(compilationId, message));
    } else {
      this.enqueue(Buffer.from(packetHeader(compilationId, message.length)));
      this.enqueue(message);
    }
    this.flush();
  }

  /** Takes the turn of a worker that cannot end it, and first writes `rest`, which is left of its packet. */
  takeOver(threadId: number, rest: Uint8Array | undefined): void {
    if (!this.shared.takeOverFrom(threadId)) return;
    this.hasTurn = true;
    if (rest !== undefined) this.waiting.unshift(rest);
    this.pendingBytes += rest?.length ?? 0;
    this.flush();
  }

  private enqueue(bytes: Uint8Array): void {
    this.waiting.push(bytes);
    this.pendingBytes += bytes.length;
  }

  private flush(): void {
    this.hasTurn ||= this.shared.tryLock();
    if (!this.hasTurn) {
      this.retryTimer ??= setTimeout(() => {
        this.retryTimer = undefined;
        this.flush();
      }, 1);
      return;
    }
    for (const bytes of this.waiting) this.write(bytes);
    this.waiting.length = 0;
    this.endTurnIfEmpty();
  }

  private write(bytes: Uint8Array): void {
    const written = this.stream.writableLength === 0 ? this.shared.write(bytes) : 0;
    this.pendingBytes -= written;
    if (written === bytes.length) return;
    this.stream.write(bytes.subarray(written), () => {
      this.pendingBytes -= bytes.length - written;
      this.endTurnIfEmpty();
    });
  }

  private endTurnIfEmpty(): void {
    if (this.pendingBytes > 0) return;
    this.hasTurn = false;
    this.shared.unlock();
    this.onEmpty();
  }
}
