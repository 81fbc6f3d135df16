import fs from 'node:fs';
import { expect, test } from 'vitest';
import { limits } from '../../src/source/limits';

test('docs/limits.md states every limit', () => {
  const rows = fs.readFileSync('docs/limits.md', 'utf8').matchAll(/^\| `(\w+)` \| ([\d,]+) \|/gm);
  expect(Object.fromEntries([...rows].map(([, name, limit]) => [name, Number(limit.replaceAll(',', ''))]))).toEqual(
    limits,
  );
});
