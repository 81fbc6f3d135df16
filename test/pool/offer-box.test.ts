import { expect, test } from 'vitest';
import { OfferBox } from '../../src/pool/offer-box';

const offer = (rest) => ({
  serial: 7,
  slot: 3,
  callbackId: 9,
  timeoutMs: 0,
  directId: 0xffff_ffff,
  receivedAt: 2n ** 60n,
  situation: undefined,
  bytes: new Uint8Array([1, 2, 3]),
  ...rest,
});

function sides() {
  const main = new OfferBox();
  return [main, new OfferBox(main.memory)];
}

test('an offer arrives whole, and once', () => {
  const [main, worker] = sides();
  expect(main.leave(offer())).toBe(true);
  expect([worker.take(), worker.take()]).toEqual([offer(), undefined]);
});

test.each([{ bytes: new Uint8Array(5000) }, { timeoutMs: 1 }, { situation: {} }])(
  'what it cannot hold has to be posted: %#',
  (rest) => {
    const [main, worker] = sides();
    expect([main.leave(offer(rest)), worker.take()]).toEqual([false, undefined]);
  },
);

test('no offer is missed while the worker goes to its event loop', () => {
  const [main, worker] = sides();
  main.leave(offer());
  expect(worker.goAway()).toBe(false);
  worker.comeBack();
  worker.take();
  expect(worker.goAway()).toBe(true);
  expect(main.leave(offer())).toBe(false);
  worker.comeBack();
  expect(main.leave(offer())).toBe(true);
});
