import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { expect, test } from 'vitest';

/** A folder imports only from itself and from earlier layers. The front doors share one. */
const layers = [
  ['source'],
  ['value'],
  ['selector'],
  ['syntax'],
  ['css'],
  ['load'],
  ['options'],
  ['evaluate'],
  ['builtins'],
  ['reuse'],
  ['extras'],
  ['compiler'],
  ['analysis'],
  ['protocol'],
  ['engine'],
  ['node'],
  ['pool'],
  ['daemon'],
  ['api', 'cli', 'editor'],
  ['bin'],
];

const src = resolve(import.meta.dirname, '../src');
const layerOf = (folder) => layers.findIndex((layer) => layer.includes(folder));
const folderOf = (path) => relative(src, path).split(sep)[0];

/** The relative imports in `text`, the contents of `file`, that point the wrong way. */
function wrongImports(file, text) {
  const own = folderOf(file);
  return [...text.matchAll(/\b(?:from|import|require)\s*\(?\s*'(\.[^']*)'/g)]
    .map((match) => match[1])
    .filter((specifier) => {
      const other = folderOf(resolve(dirname(file), specifier));
      return other !== own && layerOf(other) >= layerOf(own);
    });
}

test('every folder has a layer', () => {
  const folders = readdirSync(src, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map((entry) => entry.name).sort()).toEqual(layers.flat().sort());
});

test('folders import in one direction only', () => {
  const files = readdirSync(src, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const faults = files.flatMap((file) =>
    wrongImports(join(src, file), readFileSync(join(src, file), 'utf8')).map((specifier) => `${file}: ${specifier}`),
  );
  expect(faults).toEqual([]);
});

test('the check sees every form of import', () => {
  const text = `import type { A } from '../css/a'; import '../load/b'; export * from '../api/c';
    await import('../daemon/d'); import { e } from '../source/e'; import { f } from './f';`;
  expect(wrongImports(join(src, 'value/x.ts'), text)).toEqual(['../css/a', '../load/b', '../api/c', '../daemon/d']);
  expect(wrongImports(join(src, 'cli/x.ts'), text)).toEqual(['../api/c']);
});

/** What `text` needs of Node. Comments and strings other than module names do not count. */
function usesOfNode(text) {
  const code = text.replace(/\/\*[\s\S]*?\*\/|\/\/.*|'(?:\\.|[^'\\\n])*'/g, (part) =>
    part.startsWith("'node:") ? part : '',
  );
  return (
    code.match(/'node:[^']*'|(?<![.\w])(?:process\.|(?:Buffer|NodeJS|__dirname|__filename|setImmediate)\b)/g) ?? []
  );
}

test('everything down to the engine runs without Node', () => {
  const portable = layers.slice(0, layerOf('engine') + 1).flat();
  const faults = readdirSync(src, { recursive: true })
    .filter((file) => file.endsWith('.ts') && portable.includes(folderOf(join(src, file))))
    .flatMap((file) => [...new Set(usesOfNode(readFileSync(join(src, file), 'utf8')))].map((use) => [file, use]));
  // This file asks whether there is a `Buffer` first.
  expect(faults).toEqual([[join('source', 'bytes.ts'), 'Buffer']]);
});

test('the check sees every use of Node', () => {
  const text = `import 'node:fs'; process.cwd(); Buffer.from('process.'); new ArrayBuffer(1); // Buffer`;
  expect(usesOfNode(text)).toEqual(["'node:fs'", 'process.', 'Buffer']);
});
