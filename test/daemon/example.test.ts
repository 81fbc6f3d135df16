import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

test("the example's importer, function and mixin all shape its CSS", () => {
  const css = execFileSync(process.execPath, ['examples/host.mjs'], { encoding: 'utf8' });
  expect(css.replace(/\s+/g, ' ')).toBe(
    '.card { color: #1d3557; padding: 1.5rem; } ' +
      '@media (min-width: 40rem) { .card { grid-template-columns: repeat(2, 1fr); } } ' +
      '@media (min-width: 64rem) { .card { grid-template-columns: repeat(4, 1fr); } } ',
  );
});
