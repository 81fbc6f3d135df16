import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CodePoints } from '../../src/value/code-points';
import { add } from '../../src/value/operators';
import { SassString } from '../../src/value/string';

const text = (maxLength) => fc.string({ unit: fc.constantFrom('a', 'é', '😀', '𐐷'), maxLength, size: 'max' });

test('what slices and sums inherit agrees with counting afresh', () => {
  const step = fc.tuple(fc.constantFrom('slice', 'append', 'prepend'), fc.nat(2), fc.nat(9), fc.nat(9), text(3));
  fc.assert(
    fc.property(text(9), fc.array(step, { maxLength: 20 }), (seed, steps) => {
      const strings = [new SassString(seed + 'x'.repeat(150) + seed, true)];
      for (const [kind, age, front, back, added] of steps) {
        const string = strings.at(-1 - (age % strings.length));
        const points = CodePoints.of(string);
        const other = new SassString(added, true);
        if (kind === 'append') strings.push(add(string, other));
        else if (kind === 'prepend') strings.push(add(other, string));
        else if (front + back < points.count) {
          const start = points.offsetAfter(front);
          strings.push(new SassString(string.text.slice(start, points.offsetAfter(points.count - back)), true));
          points.noteSlice(strings.at(-1), start);
        }
      }
      for (const string of strings) {
        const points = CodePoints.of(string);
        const offsets = [0];
        for (const character of string.text) offsets.push(offsets.at(-1) + character.length);
        expect(points.count).toBe(offsets.length - 1);
        expect(offsets.every((offset, i) => points.offsetAfter(i) === offset && points.countBefore(offset) === i)).toBe(
          true,
        );
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
