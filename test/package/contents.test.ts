import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';

const checkout = path.resolve(import.meta.dirname, '../..');
const read = (file) => fs.readFileSync(path.join(checkout, file), 'utf8');
/** npm always packs the first three. */
const packed = ['README.md', 'LICENSE', 'package.json', ...manifest.files]
  .flatMap((name) =>
    fs.statSync(path.join(checkout, name)).isDirectory()
      ? [name, ...fs.readdirSync(path.join(checkout, name), { recursive: true }).map((file) => path.join(name, file))]
      : [name],
  )
  .map((file) => path.normalize(file));

test('links in the packed pages lead to packed files', () => {
  const broken = packed
    .filter((file) => file.endsWith('.md'))
    .flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)]
        .filter(([, target]) => !packed.includes(path.join(path.dirname(page), target.replace(/\/$/, ''))))
        .map(([, target]) => `${page}: ${target}`),
    );
  expect(broken).toEqual([]);
});

test('the notices have the whole of each licence that they name', () => {
  const notices = read('dist/THIRD-PARTY-LICENSES.txt');
  expect(notices).toMatch(/@bufbuild\/protobuf .*Apache-2\.0/);
  expect(notices).toContain('TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION');
  expect(notices).toContain('Embedded Sass Protocol');
});
