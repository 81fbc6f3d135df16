import type { Offer } from './worker-link';

// Places in the shared memory.
const serial = 0;
const slot = 1;
const callbackId = 2;
const directId = 3;
const length = 4;
const isAway = 5;
const timeOffset = 24;
const requestOffset = 32;
const requestBytes = 2 ** 12;

/** Hands one small offer to an idle worker. Posting it would cost a tenth of a small compilation. */
export class OfferBox {
  private readonly time: BigInt64Array;
  private readonly request: Uint8Array;

  constructor(readonly memory: Uint32Array = new Uint32Array(new SharedArrayBuffer(requestOffset + requestBytes))) {
    this.time = new BigInt64Array(memory.buffer, timeOffset, 1);
    this.request = new Uint8Array(memory.buffer, requestOffset);
  }

  /**
   * Only for a worker that has no other offer to claim. False if the offer has to be posted. It may then arrive both
   * ways, and can still be claimed only once.
   */
  leave(offer: Offer): boolean {
    if (offer.bytes.length > requestBytes || offer.situation !== undefined || offer.timeoutMs !== 0) return false;
    const { memory } = this;
    memory[slot] = offer.slot;
    memory[callbackId] = offer.callbackId;
    memory[directId] = offer.directId;
    memory[length] = offer.bytes.length;
    this.time[0] = offer.receivedAt;
    this.request.set(offer.bytes);
    Atomics.store(memory, serial, offer.serial);
    return Atomics.load(memory, isAway) === 0;
  }

  /** The box is filled again only when its offer is void, so one that changes while it is read cannot be claimed. */
  take(): Offer | undefined {
    const { memory } = this;
    const taken = Atomics.exchange(memory, serial, 0);
    if (taken === 0) return undefined;
    return {
      serial: taken,
      slot: memory[slot],
      callbackId: memory[callbackId],
      timeoutMs: 0,
      directId: memory[directId],
      receivedAt: this.time[0],
      situation: undefined,
      bytes: this.request.subarray(0, memory[length]),
    };
  }

  /** False if an offer has come. Otherwise the worker may go to its event loop, where only a message wakes it. */
  goAway(): boolean {
    Atomics.store(this.memory, isAway, 1);
    return Atomics.load(this.memory, serial) === 0;
  }

  comeBack(): void {
    Atomics.store(this.memory, isAway, 0);
  }
}
