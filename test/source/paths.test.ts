import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileUrl } from '../../src/source/file-url';
import { Paths } from '../../src/source/paths';

const windows = new Paths('c:\\Site\\css');
const posix = new Paths('/home/site');

test.each([
  ['a\\..\\b\\', 'C:/Site/css/b'],
  ['d:\\a', 'D:/a'],
  ['c:a', 'C:/Site/css/a'],
  ['d:a', 'D:/a'],
  ['/a', 'C:/a'],
  ['../../..', 'C:/'],
  ['\\\\server\\share\\..\\a', '//server/share/a'],
  ['\\\\?\\c:\\a', 'C:/a'],
  ['\\\\?\\UNC\\server\\share\\a', '//server/share/a'],
])('on Windows, %s is %s', (written, absolute) => {
  expect(windows.absolute(written)).toBe(absolute);
  expect(windows.absolute(windows.ofUrl(fileUrl(absolute)))).toBe(absolute);
});

test.each([
  [posix, 'file:///home/site/a%20b.scss', 'a b.scss'],
  [posix, 'file:///home/a.scss', '../a.scss'],
  [posix, 'file:///a.scss', '/a.scss'],
  [posix, 'file:///home/site', '.'],
  [posix, 'memory:/a', 'memory:/a'],
  [windows, 'file:///c:/SITE/lib/a.scss', '..\\lib\\a.scss'],
  [windows, 'file:///D:/Site/css/a.scss', 'D:\\Site\\css\\a.scss'],
  [windows, 'file://server/share/a.scss', '\\\\server\\share\\a.scss'],
])('a message names source %#', (paths, url, name) => expect(paths.prettyUrl(url)).toBe(name));

test('paths resolve as they do in Node', () => {
  const written = fc.array(fc.constantFrom('a', 'b.c', '.', '..', '.d', '/', '/', '\\')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(written, (text) => {
      expect(posix.absolute(text)).toBe(path.posix.resolve('/home/site', text));
      expect(windows.absolute(`./${text}`)).toBe(path.win32.resolve('C:/Site/css', `./${text}`).replaceAll('\\', '/'));
    }),
  );
});
