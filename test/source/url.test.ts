import { expect, test } from 'vitest';
import { fileUrl } from '../../src/source/file-url';
import { Paths } from '../../src/source/paths';
import { dataUrl, normalizeUrl, resolveUrl } from '../../src/source/url';

test.each([
  ['FOO://Host/a/../b c/%7e%c3é[]|', 'foo://host/b%20c/~%C3%C3%A9%5B%5D%7C'],
  ['file:/a\\b', 'file:///a/b'],
  ['https://a:443/b?c d#e#f', 'https://a/b?c%20d#e%23f'],
  ['./a/../../b/.', '../b/'],
  ['.', './'],
  ['./a:b', 'a%3Ab'],
  ['100%', '100%25'],
])('%s is spelled %s', (text, url) => expect(normalizeUrl(text)).toBe(url));

test.each([
  ['1:a', 'Invalid URL: Scheme not starting with alphabetic character'],
  ['http://[x', 'Invalid URL: Missing end `]` to match `[` in host'],
])('%s is no URL', (text, message) => expect(() => normalizeUrl(text)).toThrow(message));

test.each([
  ['x', 'mem:a', 'mem:x'],
  ['../x', 'mem:a', 'mem:x'],
  ['../../x', 'mem:a/b', 'mem:/x'],
  ['../x', 'hugostdin:/a/b/c', 'hugostdin:/a/x'],
  ['x', 'mem://h', 'mem://h/x'],
  ['//g/x', 'mem://h/a', 'mem://g/x'],
  ['#f', 'mem:a?q', 'mem:a?q#f'],
  ['../../x', 'a/b', '../x'],
  ['c/d', 'file:///a/b.scss', 'file:///a/c/d'],
  ['../c', 'file:///a/.b/d', 'file:///a/c'],
  ['../../../c', 'file:///a/b', 'file:///c'],
])('%s from %s is %s', (url, base, resolved) => expect(resolveUrl(url, base)).toBe(resolved));

test('a path goes to a URL and back', () => {
  const path = "/a !#$%&'+=?@[]~é\\%41";
  expect(fileUrl(path)).toBe("file:///a%20!%23$%25&'+=%3F@%5B%5D~%C3%A9%5C%2541");
  expect(new Paths('/').ofUrl(fileUrl(path))).toBe(path);
});

test('a data URL holds any text', () => {
  expect(dataUrl('é #/\ud800')).toBe('data:;charset=utf-8,%C3%A9%20%23/%EF%BF%BD');
});
