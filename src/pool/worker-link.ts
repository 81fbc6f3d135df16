// What the main thread and one worker share: the messages between them, and a little memory through which each
// reaches the other while it is busy.

import type { MessagePort } from 'node:worker_threads';
import type { Settings } from '../options/settings';
import type { Situation } from './situation';
import type { ScriptFiles } from './v8/script-files';

/** A compilation that takes this long may have grown the heap. */
export const longCompilationMs = 25;
const largeResultBytes = 2 ** 13;

/** Whether the next compilation may be large too. Time alone does not tell, since any first one is slow. */
export function isLarge(milliseconds: number, resultBytes: number): boolean {
  return milliseconds >= longCompilationMs && resultBytes >= largeResultBytes;
}

/** The first message to a worker. */
export interface WorkerSetup {
  /** Those of the process, which hold for its workers' V8 too. */
  readonly nodeFlags: readonly string[];
  /** The compiler's bundle, if it was read while the worker booted. */
  readonly files: ScriptFiles | undefined;
  readonly settings: Settings;
  readonly memory: Int32Array;
  /** The memory of an `OfferBox`. */
  readonly offers: Uint32Array;
  /** The memory of a `SharedStdout`, in a daemon. */
  readonly stdout: Int32Array | undefined;
  /** Where offers and answers come, if not on the worker's own port. */
  readonly mailbox: MessagePort | undefined;
  /** Whether a core is left for the host while this worker keeps its own busy. */
  readonly hasOwnCore: boolean;
}

/** A compilation that the worker runs if it can still claim it when its turn comes. */
export interface Offer {
  readonly serial: number;
  readonly slot: number;
  readonly callbackId: number;
  readonly timeoutMs: number;
  /** The compilation id under which the worker may write packets to stdout itself, or 0. */
  readonly directId: number;
  readonly receivedAt: bigint;
  readonly situation: Situation | undefined;
  readonly bytes: Uint8Array;
}

/** The host's response to a callback of the offer with this serial number. */
export interface Answer {
  readonly serial: number;
  readonly slot?: undefined;
  readonly bytes: Uint8Array;
}

/** From a worker: that it has started, the outbound messages of its compilations in order, or the rest of a packet. */
export type Report = { readonly hasCodeCache: boolean } | Uint8Array | { readonly unwritten: Uint8Array };

export const cancelled = 1;
export const timedOut = 2;
export type StopReason = typeof cancelled | typeof timedOut;

export function stopMessage(reason: StopReason, timeoutMs: number): string {
  return reason === cancelled
    ? 'The compilation was cancelled.'
    : `Compilation time exceeds the limit of ${timeoutMs} ms.`;
}

/** How many compilations a worker is offered ahead, so that it never waits for the next. */
export const slotCount = 8;

const bell = 0;
const unreadBytes = 1;
const sentKind = 2;
const heartbeat = 3;
const answerSerial = 4;
const answerLength = 5;
const firstOffer = 6;
const firstStop = firstOffer + slotCount;
const answerOffset = 4 * (firstStop + slotCount);
const answerBytes = 2 ** 12;

export class SharedState {
  private readonly answer: Uint8Array;

  constructor(readonly memory: Int32Array = new Int32Array(new SharedArrayBuffer(answerOffset + answerBytes))) {
    this.answer = new Uint8Array(memory.buffer, answerOffset);
  }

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

  /** Hands over an `Answer` more cheaply than by posting it. False if it is too long for that. */
  leaveAnswer(serial: number, bytes: Uint8Array): boolean {
    if (bytes.length > answerBytes) return false;
    this.answer.set(bytes);
    Atomics.store(this.memory, answerLength, bytes.length);
    Atomics.store(this.memory, answerSerial, serial);
    this.ring();
    return true;
  }

  /** The bytes hold until the worker's next callback. */
  takeAnswer(serial: number): Uint8Array | undefined {
    if (Atomics.compareExchange(this.memory, answerSerial, serial, 0) !== serial) return undefined;
    return this.answer.subarray(0, Atomics.load(this.memory, answerLength));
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

  /** Whether the main thread has caught up with all that the worker has posted or sent. */
  get isCaughtUp(): boolean {
    return Atomics.load(this.memory, unreadBytes) === 0 && Atomics.load(this.memory, sentKind) === 0;
  }

  /** Leaves word that the worker is writing a message of this kind to stdout, without waking the main thread. */
  noteSent(kind: number): void {
    Atomics.store(this.memory, sentKind, kind);
  }

  /** The kind that was noted, once, or 0. */
  takeSent(): number {
    return Atomics.exchange(this.memory, sentKind, 0);
  }

  /** Changes whenever the worker shows that it is looking after itself. Negative while it is waiting. */
  get heartbeat(): number {
    return Atomics.load(this.memory, heartbeat);
  }

  set heartbeat(value: number) {
    Atomics.store(this.memory, heartbeat, value);
  }

  countPosted(bytes: number): void {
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
