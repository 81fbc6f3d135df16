import { expect, test } from 'vitest';
import { atan2, cos, pow, sin } from '../../../src/value/color/rounded-math';

test('gives the nearest double where V8 does not', () => {
  expect(pow(0.12, 2.4)).toBe(0.006166446820814373);
  expect(pow(0.03, 0.45)).toBe(0.20639756275665425);
  expect(sin(0.48)).toBe(0.4617791755414829);
  expect(cos(0.1)).toBe(0.9950041652780258);
  expect(atan2(0.17, -0.3)).toBe(2.6260436461308143);
});

test('passes extremes through', () => {
  expect([pow(0, 2.4), pow(Infinity, 2.4), pow(1e300, 2), sin(0), cos(0), atan2(0, -1)]).toEqual([
    0,
    Infinity,
    Infinity,
    0,
    1,
    Math.PI,
  ]);
  expect(sin(Infinity)).toBeNaN();
});
