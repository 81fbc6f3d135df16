import { describe, expect, test } from 'vitest';
import {
  expectViolation,
  folderWith,
  mustHaveExtension,
  sharedCompiler,
  source,
  startCompiler,
} from '../support/fixtures';

describe.runIf(await mustHaveExtension('editions'))('editions', () => {
  const compiler = sharedCompiler();

  test.each([
    [{}, 'a{b:.5}c{d:.5}'],
    [{ edition: 1 }, 'a{b:.5}c{d:.5}'],
    [{ edition: 2 }, 'a{b:1/2}c{d:1/2}'],
    [{ edition: 2, dependencyEdition: 1 }, 'a{b:.5}c{d:1/2}'],
  ])('%j', async (options, css) => {
    const importers = [{ path: folderWith({ '_lib.scss': 'a {b: (1/2)}' }).path() }];
    expect((await compiler.compile(source('@use "lib"; c {d: (1/2)}', { importers, ...options }))).css).toBe(css);
  });

  test('an unknown one is a protocol error', async () => {
    const own = startCompiler();
    own.send(1, { compileRequest: source('', { edition: 99 }) });
    await expectViolation(own, 1, 'PARAMS');
  });
});
