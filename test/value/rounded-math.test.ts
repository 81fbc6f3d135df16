import { expect, test } from 'vitest';
import { acos, asin, atan2, cos, log, pow, sin, tan } from '../../src/value/rounded-math';

test('gives the nearest double where V8 does not', () => {
  expect(pow(0.12, 2.4)).toBe(0.006166446820814373);
  expect(pow(0.03, 0.45)).toBe(0.20639756275665425);
  expect(sin(0.48)).toBe(0.4617791755414829);
  expect(cos(0.1)).toBe(0.9950041652780258);
  expect(atan2(0.17, -0.3)).toBe(2.6260436461308143);
  expect(log(0.09)).toBe(-2.4079456086518722);
  expect(tan(0.36)).toBe(0.37640285164202697);
  expect(asin(0.32)).toBe(0.3257294872946302);
  expect(acos(0.05)).toBe(1.5207754699891265);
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
