import { expect, test } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { nodePlatform } from '../../src/node/platform';
import { Paths } from '../../src/source/paths';
import { project } from '../load/project';

const request = { input: { path: 'main.scss' }, style: 'compressed', receivedAt: 0n };
const files = { 'a/main.scss': '@use "p";', 'a/p.scss': 'a{b:1}', 'b/main.scss': '@use "p";', 'b/p.scss': 'a{b:2}' };

test('each compilation may have its own working folder', () => {
  const { path } = project(files);
  const compiler = new Compiler({}, nodePlatform);
  const cssIn = (folder) => compiler.compile(request, {}, { ...nodePlatform, paths: new Paths(path(folder)) }).css;
  expect(['a', 'b', 'a'].map(cssIn)).toEqual(['a{b:1}', 'a{b:2}', 'a{b:1}']);
});

test('what one file system showed is not believed of another', () => {
  const { path } = project(files);
  const compiler = new Compiler();
  const cssIn = (folder) => {
    const rooted = Object.entries(nodePlatform.files).map(([name, read]) => [
      name,
      (file) => read(path(folder + file)),
    ]);
    return compiler.compile(request, {}, { ...nodePlatform, paths: new Paths('/'), files: Object.fromEntries(rooted) })
      .css;
  };
  expect(['a', 'b', 'a'].map(cssIn)).toEqual(['a{b:1}', 'a{b:2}', 'a{b:1}']);
});
