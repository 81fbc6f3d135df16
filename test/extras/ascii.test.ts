import { decode } from '@jridgewell/sourcemap-codec';
import { expect, test } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { compile, expectCss } from '../support/compile';

const asciiOnly = true;

test.each([
  ['.é-a, [x="ü b"] {c: d}', '.\\e9 -a,[x="\\fc  b"]{c:d}'],
  ['a {b: "😀1"; é: 1é url(ñ.png)}', 'a{b:"\\1f600 1";\\e9 :1\\e9  url(\\f1 .png)}'],
  ['a {--x: \\é "\\\\é"}', 'a{--x: \\e9  "\\\\\\e9 "}'],
  ['@keyframes à {to {a: b}} /*! © */', '@keyframes \\e0 {to{a:b}}/*! \\a9  */'],
  ['@import "é.css"; @media é {a {b: c}}', '@import"\\e9 .css";@media \\e9 {a{b:c}}'],
])('%s', (source, css) => expectCss(source, css, { asciiOnly, charset: true }));

test('the source map counts the escapes', () => {
  const { css, sourceMap } = compile('a {b: "ééé"}\nc {d: e}', { asciiOnly, sourceMap: true });
  const [segments] = decode(JSON.parse(sourceMap).mappings);
  expect(segments.find((segment) => segment[2] === 1)[0]).toBe(css.indexOf('c{'));
});

test('kept output serves only the same setting', () => {
  const options = { compiler: new Compiler(), files: { 'x.scss': 'a {b: "é"}' } };
  for (const asciiOnly of [false, false, true, true, false])
    expectCss('@use "x";', asciiOnly ? 'a{b:"\\e9 "}' : 'a{b:"é"}', { ...options, asciiOnly });
});
