import { describe, expect, test } from 'vitest';
import {
  expectViolation,
  folderWith,
  mustHaveExtension,
  sharedCompiler,
  source,
  startCompiler,
} from '../support/fixtures';

describe.runIf(await mustHaveExtension('overlays'))('an overlay', () => {
  const compiler = sharedCompiler();

  test('stands in for a file during one compilation', async () => {
    const folder = folderWith({ 'a.scss': '@use "b";', '_b.scss': 'a {b: disk}' });
    const css = async (...overlays) => (await compiler.compile({ path: folder.path('a.scss'), overlays })).css;
    expect(await css()).toBe('a{b:disk}');
    expect(await css({ url: folder.url('_b.scss'), contents: 'a {b: buffer}' })).toBe('a{b:buffer}');
    expect(await css()).toBe('a{b:disk}');
  });

  test('needs no file or folder on disk', async () => {
    const folder = folderWith({});
    const overlays = [
      { url: folder.url('a.scss'), contents: '@use "new dir" as n;' },
      { url: folder.url('new dir/_index.scss'), contents: 'a {b: c}' },
    ];
    expect((await compiler.compile({ path: folder.path('a.scss'), overlays })).css).toBe('a{b:c}');
  });

  test('without a file: URL is a protocol error', async () => {
    const own = startCompiler();
    own.send(1, { compileRequest: source('', { overlays: [{ url: 'a.scss' }] }) });
    await expectViolation(own, 1, 'PARAMS');
  });
});
