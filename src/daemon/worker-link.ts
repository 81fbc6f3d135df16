// What the main thread and one worker share: the messages between them, and a little memory through which each
// reaches the other while it is busy.
import type { Settings } from './settings';

export interface WorkerData {
  readonly settings: Settings;
  readonly memory: Int32Array;
}

/** A compilation that the worker runs if it can still claim it when its turn comes. */
export interface Offer {
  readonly serial: number;
  readonly slot: number;
  readonly callbackId: number;
  readonly timeoutMs: number;
  readonly receivedAt: bigint;
  readonly bytes: Uint8Array;
}

/** The host's response to a callback of the offer with this serial number. */
export interface Answer {
  readonly serial: number;
  readonly slot?: undefined;
  readonly bytes: Uint8Array;
}

/** A worker sends `null` once it has started, then the outbound messages of its compilations in their order. */
export type Report = Uint8Array | null;

export const cancelled = 1;
export const timedOut = 2;
export type StopReason = typeof cancelled | typeof timedOut;

export function stopMessage(reason: StopReason, timeoutMs: number): string {
  return reason === cancelled ? 'The compilation was cancelled.' : `Compilation time exceeds the limit of ${timeoutMs} ms.`;
}

/** How many compilations a worker is offered ahead, so that it never waits for the next. */
export const slotCount = 8;

const bell = 0;
const unreadBytes = 1;
const firstOffer = 2;
const firstStop = firstOffer + slotCount;

export class SharedState {
  constructor(readonly memory: Int32Array = new Int32Array(new SharedArrayBuffer(4 * (firstStop + slotCount)))) {}

  /** Read before looking for news, and passed to `waitForRing`, so that no ring is missed. */
  get rings(): number {
    return Atomics.load(this.memory, bell);
  }

  ring(): void {
    Atomics.add(this.memory, bell, 1);
    Atomics.notify(this.memory, bell);
  }

  /** False if nothing rang in time. */
  waitForRing(seen: number, timeoutMs?: number): boolean {
    return Atomics.wait(this.memory, bell, seen, timeoutMs) !== 'timed-out';
  }

  offer(slot: number, serial: number): void {
    Atomics.store(this.memory, firstStop + slot, 0);
    Atomics.store(this.memory, firstOffer + slot, serial);
  }

  /** Succeeds for one side only: the worker, to run the compilation, or the main thread, to take it back. */
  claim(slot: number, serial: number): boolean {
    return Atomics.compareExchange(this.memory, firstOffer + slot, serial, 0) === serial;
  }

  stop(slot: number, reason: StopReason): void {
    Atomics.store(this.memory, firstStop + slot, reason);
    this.ring();
  }

  stopReason(slot: number): StopReason | 0 {
    return Atomics.load(this.memory, firstStop + slot) as StopReason | 0;
  }

  /** Whether the worker is so far ahead of whoever reads its messages that it has to wait. */
  get isCongested(): boolean {
    return Atomics.load(this.memory, unreadBytes) > congestionBytes;
  }

  countSent(bytes: number): void {
    Atomics.add(this.memory, unreadBytes, bytes);
  }

  countRead(bytes: number): void {
    if (Atomics.sub(this.memory, unreadBytes, bytes) > congestionBytes) this.ring();
  }
}

const congestionBytes = 2 ** 18;

/** Posting a view copies all of its buffer, so only a buffer that holds nothing else is posted. */
export function compact(bytes: Uint8Array): Uint8Array {
  return bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
}
