// A worker's entry point: runs the compilations that the main thread offers, one after another.
import { type MessagePort, parentPort, receiveMessageOnPort } from 'node:worker_threads';
import type { Channel } from '../engine/engine';
import { defaultCacheBytes } from '../options/cache-size';
import { outbound, outboundKind } from '../protocol/envelope';
import { framePacket } from '../protocol/packets';
import { BellWatch } from './bell-watch';
import { LoadedEngine } from './loaded-engine';
import { MemoryGuard } from './memory-guard';
import { OfferBox } from './offer-box';
import { SharedStdout } from './shared-stdout';
import { platformIn } from './situation';
import { Housekeeping } from './v8/housekeeping';
import { isNode } from './v8/is-node';
import {
  type Answer,
  compact,
  isLarge,
  longCompilationMs,
  type Offer,
  SharedState,
  stopMessage,
  type WorkerSetup,
} from './worker-link';

/** How long an idle worker stays out of its event loop, from which it would wake more slowly. */
const lingerMs = 100;
/** How long a worker waits for more work before it tidies up. */
const settleMs = 3;
const transferBytes = 2 ** 14;
const directBytes = 2 ** 15;
/** The sizes of result for which memory is kept. Only the pages that results have filled cost anything. */
const leastLentBytes = 2 ** 13;
const mostLentBytes = 2 ** 26;

class WorkerLoop implements Channel {
  callbackId = 0;
  receivedAt = 0n;
  private readonly offers: Offer[] = [];
  private running: Offer | undefined = undefined;
  private beats = 0;
  private readonly housekeeping = new Housekeeping();
  private resultBuffer: Buffer | undefined = undefined;
  private readonly mailbox: MessagePort;
  private readonly shared: SharedState;
  private readonly box: OfferBox;
  private readonly bell: BellWatch;
  private readonly stdout: SharedStdout | undefined;
  private readonly engine: LoadedEngine;
  private readonly memory: MemoryGuard;

  constructor(
    private readonly port: MessagePort,
    { settings, memory, offers, stdout, nodeFlags, mailbox, hasOwnCore, files }: WorkerSetup,
  ) {
    this.mailbox = mailbox ?? port;
    this.shared = new SharedState(memory);
    this.box = new OfferBox(offers);
    this.bell = new BellWatch(this.shared, hasOwnCore);
    this.stdout = stdout && new SharedStdout(stdout);
    this.engine = new LoadedEngine(settings, nodeFlags, files);
    this.memory = new MemoryGuard(settings.cacheBytes ?? defaultCacheBytes);
  }

  start(): void {
    this.port.postMessage({ hasCodeCache: this.engine.hasCodeCache });
    this.mailbox.on('message', (message: Offer | Answer) => {
      if (message.slot !== undefined) this.offers.push(message);
      this.work();
    });
    this.work();
  }

  log(message: Uint8Array): void {
    this.waitForReader();
    if (this.stopMessage() === undefined) this.post(message);
  }

  ask(message: Uint8Array): Uint8Array | string {
    this.waitForReader();
    if (this.stopMessage() === undefined) this.send(message);
    const { serial } = this.running as Offer;
    for (;;) {
      const rings = this.shared.rings;
      const answer = this.shared.takeAnswer(serial) ?? this.readMail() ?? this.stopMessage();
      if (answer !== undefined) return answer;
      this.wait(rings);
    }
  }

  interruption(): string | undefined {
    this.beat();
    return this.stopMessage() ?? this.memory.check();
  }

  /** The memory is shared, so that posting the result copies nothing. It is free once the last result is out. */
  lendBuffer(bytes: number): Buffer | undefined {
    if (bytes < leastLentBytes || bytes > mostLentBytes) return undefined;
    if (!this.shared.isCaughtUp || this.stdout?.isUsedByMainThread) return undefined;
    if (this.resultBuffer === undefined || this.resultBuffer.length < bytes) {
      this.resultBuffer = Buffer.from(new SharedArrayBuffer(2 * bytes));
    }
    return this.resultBuffer;
  }

  private work(): void {
    for (;;) {
      this.box.comeBack();
      const rings = this.shared.rings;
      const offer = this.nextOffer();
      if (offer !== undefined) this.run(offer);
      else if (this.housekeeping.isUntidy) this.tidy(rings);
      else if (!this.wait(rings, lingerMs) && this.box.goAway()) break;
    }
    this.shared.heartbeat = -1;
    this.housekeeping.rest();
  }

  /** What is in the box is older than any posted offer that still holds, so it gets the last look. */
  private nextOffer(): Offer | undefined {
    const boxed = this.box.take();
    if (boxed !== undefined) return boxed;
    if (this.offers.length === 0) this.readMail();
    return this.box.take() ?? this.offers.shift();
  }

  private run(offer: Offer): void {
    this.waitForReader();
    if (!this.shared.claim(offer.slot, offer.serial)) return;
    this.running = offer;
    this.callbackId = offer.callbackId;
    this.receivedAt = offer.receivedAt;
    this.beat();
    const start = Date.now();
    const { situation } = offer;
    this.memory.makeRoomFor(situation?.settings.cacheBytes ?? 0);
    const result = this.engine.run(offer.bytes, this, situation && platformIn(situation), situation?.settings);
    // Sending may give the result's memory away.
    const { length } = result;
    this.send(result);
    const milliseconds = Date.now() - start;
    this.housekeeping.afterCompilation(milliseconds >= longCompilationMs, isLarge(milliseconds, length));
    this.running = undefined;
  }

  private tidy(rings: number): void {
    if (!this.wait(rings, settleMs)) this.housekeeping.tidy(() => this.shared.rings !== rings);
  }

  /** Files the offers that have come, up to the answer for the running compilation, if that has. */
  private readMail(): Uint8Array | undefined {
    for (let mail = receiveMessageOnPort(this.mailbox); mail !== undefined; mail = receiveMessageOnPort(this.mailbox)) {
      const message: Offer | Answer = mail.message;
      if (message.slot !== undefined) this.offers.push(message);
      else if (message.serial === this.running?.serial) return message.bytes;
    }
    return undefined;
  }

  private stopMessage(): string | undefined {
    if (this.running === undefined) return undefined;
    const reason = this.shared.stopReason(this.running.slot);
    return reason === 0 ? undefined : stopMessage(reason, this.running.timeoutMs);
  }

  private beat(): void {
    this.beats = (this.beats + 1) & 0xfff_ffff;
    this.shared.heartbeat = this.beats;
  }

  private wait(rings: number, timeoutMs?: number): boolean {
    this.shared.heartbeat = -1;
    const hasRung = this.bell.wait(rings, timeoutMs);
    this.beat();
    return hasRung;
  }

  /** Sends a callback or a result, straight to the host if that cannot overtake an earlier message. */
  private send(message: Uint8Array): void {
    const id = this.running?.directId;
    const kind = outboundKind(message);
    const isPlain = message.length <= directBytes && kind !== outbound.error && this.stopMessage() === undefined;
    if (!id || !isPlain || !this.shared.isCaughtUp || !this.stdout?.tryLock()) {
      this.post(message);
      return;
    }
    const packet = framePacket(id, message);
    this.shared.noteSent(kind);
    const written = this.stdout.write(packet);
    if (written === packet.length) this.stdout.unlock();
    else this.port.postMessage({ unwritten: compact(packet.subarray(written)) });
  }

  private waitForReader(): void {
    while (this.shared.isCongested) {
      const rings = this.shared.rings;
      if (this.stopMessage() !== undefined) return;
      if (this.shared.isCongested) this.wait(rings);
    }
  }

  private post(message: Uint8Array): void {
    this.shared.countPosted(message.length);
    if (message.buffer === this.resultBuffer?.buffer) {
      this.port.postMessage(message);
      return;
    }
    const bytes = compact(message);
    this.port.postMessage(bytes, bytes.length > transferBytes ? [bytes.buffer as ArrayBuffer] : undefined);
  }
}

const port = parentPort as MessagePort;
const start = (setup: WorkerSetup): void => new WorkerLoop(port, setup).start();
// It has mostly come by now, and a turn of the event loop would take over a millisecond.
const waiting = isNode ? receiveMessageOnPort(port) : undefined;
if (waiting === undefined) port.once('message', start);
else start(waiting.message);
