import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { rebaseUrl } from '../../src/extras/rebase-url';
import { nodePlatform } from '../../src/node/platform';
import { folderWith } from '../cli/support';

const kit = `@use "sass:string";
$logo: url(a.png);
$all: (key: (url("a.png") 1x, url(b.png) 2x));
$text: "url(a.png)";
@function asset($name) { @return url("img/#{$name}"); }
@function same($value) { @return $value; }
@mixin icon($other) { b: url(a.png), $other; @content; }`;

function build(folder, entry, output, compiler = new Compiler({ cacheBytes: 0 }, nodePlatform)) {
  const rebaseUrlsTo = output && pathToFileURL(folder.path(output)).href;
  const request = {
    input: { path: folder.path(entry) },
    style: 'compressed',
    rebaseUrlsTo,
    tracesUrls: Boolean(output),
  };
  const { css, error } = compiler.compile(request, { log() {} });
  return css ?? error.message;
}

describe('a URL is relative to the file in which url() is written', () => {
  test.each([
    ['b: kit.$logo url(a.png)', 'b:url(kit/a.png) url(src/a.png)'],
    ['@include kit.icon(url(a.png)) { c: URL(a.png) }', 'b:url(kit/a.png),url(src/a.png);c:url(src/a.png)'],
    ['b: map.get(kit.$all, key)', 'b:url("kit/a.png") 1x,url(kit/b.png) 2x'],
    ['b: kit.asset("x y.svg?v=1#top")', 'b:url("kit/img/x y.svg?v=1#top")'],
    ['b: kit.same(kit.$logo) kit.same(url(a.png))', 'b:url(kit/a.png) url(src/a.png)'],
    ['--b: url(a.png) #{kit.$logo}', '--b: url(src/a.png) url(kit/a.png)'],
    ['b: image-set(url(a.png) 1x, kit.$logo 2x)', 'b:image-set(url(src/a.png) 1x, url(kit/a.png) 2x)'],
    ['b: string.unquote(kit.$text + " top")', 'b:url(kit/a.png) top'],
    ['b: kit.$text url(a.png)', 'b:"url(a.png)" url(src/a.png)'],
    ['b: url(a\\)b.png)', 'b:url("src/a)b.png")'],
    ['b: string.length(kit.$logo) kit.$logo == url(a.png)', 'b:10 true'],
  ])('%s', (declaration, css) => {
    const source = `@use "sass:map"; @use "sass:string"; @use "../kit/kit"; a {${declaration}}`;
    expect(build(folderWith({ 'src/a.scss': source, 'kit/_kit.scss': kit }), 'src/a.scss', 'a.css')).toBe(`a{${css}}`);
  });

  test('in plain CSS and its imports, but not in names that are URLs', () => {
    const css = '@import url(more.css); @namespace url(ns); @font-face { src: url("f.woff") }';
    const folder = folderWith({ 'a.scss': '@use "kit/plain";', 'kit/plain.css': css });
    expect(build(folder, 'a.scss', 'a.css')).toBe(
      '@import"kit/more.css";@namespace url(ns);@font-face{src:url("kit/f.woff")}',
    );
  });
});

test('other URLs stay', () => {
  const urls = 'url(/a.png) url(//x.test/a) url(#clip) url("data:,url(a)") url(https://x.test/a) url() my-url(a)';
  expect(build(folderWith({ 'src/a.scss': `a {b: ${urls}}` }), 'src/a.scss', 'a.css')).toBe(`a{b:${urls}}`);
});

test('reuse follows the output, the entry file, the setting and a variable that moves', () => {
  const entry = '@use "sass:math"; $own: url(e.png); @use "../kit/kit"; @for $i from 1 to 3000 { $x: $i } a {b: $own}';
  const folder = folderWith({
    'one/a.scss': entry,
    'two/a.scss': entry,
    'kit/_kit.scss': '@use "vars"; k {l: vars.$logo}',
    'kit/_vars.scss': '$logo: url(a.png);',
    'far/_vars.scss': '$logo: url(a.png);',
  });
  const compiler = new Compiler({}, nodePlatform);
  const expectUrls = (entry, output, urls) => {
    for (const _ of [1, 2, 3]) expect(build(folder, entry, output, compiler).match(/(?<=\()[^)]*/g)).toEqual(urls);
  };
  expectUrls('one/a.scss', undefined, ['a.png', 'e.png']);
  expectUrls('one/a.scss', 'a.css', ['kit/a.png', 'one/e.png']);
  expectUrls('one/a.scss', 'out/a.css', ['../kit/a.png', '../one/e.png']);
  expectUrls('two/a.scss', 'a.css', ['kit/a.png', 'two/e.png']);
  folder.write('kit/_vars.scss', '@use "../far/vars"; $logo: vars.$logo;');
  expectUrls('two/a.scss', 'a.css', ['far/a.png', 'two/e.png']);
  expectUrls('two/a.scss', undefined, ['a.png', 'e.png']);
});

test.each([
  ['./a.png', 'file:///p/a.scss', 'file:///p/a.css', undefined],
  ['../dist/./a.png?x=../y', 'file:///p/src/a.scss', 'file:///p/dist/a.css', 'a.png?x=../y'],
  ['..', 'file:///p/src/a.scss', 'file:///p/a.css', './'],
  ['../x:y', 'file:///p/src/a.scss', 'file:///p/a.css', './x:y'],
  ['é.png', 'file:///p/a%20b/a.scss', 'file:///p/a.css', 'a%20b/é.png'],
  ['a.png', 'file:///D:/p/a.scss', 'file:///C:/p/a.css', 'file:///D:/p/a.png'],
  ['../a.png', 'https://x.test/kit/a.scss', 'file:///p/a.css', 'https://x.test/a.png'],
  ['~kit/a.png', 'file:///p/src/a.scss', 'file:///p/a.css', undefined],
  ['a.png', 'theme:dark', 'file:///p/a.css', undefined],
])('%s from %s to %s', (url, from, to, rebased) => expect(rebaseUrl(url, from, to)).toBe(rebased));
