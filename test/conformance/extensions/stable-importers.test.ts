import { describe, expect, test } from 'vitest';
import { folderWith, mustHaveExtension, sharedCompiler } from '../support/fixtures';

describe.runIf(await mustHaveExtension('stable-importers'))('a stable importer', () => {
  const compiler = sharedCompiler();

  async function compile(url, fields, fileImporterId = 0) {
    const request = { string: { source: '@use "a";' }, importers: [{ fileImporterId }], ...fields };
    const { css, calls } = await compiler.compile(request, { fileImport: () => ({ fileUrl: url }) });
    return [css, calls.length];
  }

  test('is asked once, whatever its id, and only with the promise', async () => {
    const url = folderWith({ '_a.scss': 'a {b: c}' }).url('a');
    expect(await compile(url, { stableImporters: true }, 1)).toEqual(['a{b:c}', 1]);
    expect(await compile(url, { stableImporters: true }, 2)).toEqual(['a{b:c}', 0]);
    expect(await compile(url, {}, 2)).toEqual(['a{b:c}', 1]);
  });

  test('has its own answers in each scope', async () => {
    const folder = folderWith({ 'x/_a.scss': 'a {b: x}', 'y/_a.scss': 'a {b: y}' });
    const inScope = (name) => compile(folder.url(`${name}/a`), { stableImporters: true, importerScope: name });
    expect(await inScope('x')).toEqual(['a{b:x}', 1]);
    expect(await inScope('y')).toEqual(['a{b:y}', 1]);
    expect(await inScope('x')).toEqual(['a{b:x}', 0]);
  });
});
