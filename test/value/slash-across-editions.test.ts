import { test } from 'vitest';
import { expectCss, expectDeprecations, expectError } from '../support/compile';

const old = `
  @use "sass:list";
  @use "sass:meta";
  $font: 12px/4 serif;
  $half: 1/2;
  @function describe($value) { @return meta.type-of($value) list.separator($value); }
  @function double($value) { @return $value * 2; }
`;
const options = { edition: 2, dependencyEdition: 1, files: { 'node_modules/old.scss': old } };
const using = (expression) => `@use "node_modules/old"; a { b: ${expression} }`;

test('a slash list of edition 2 is still a list in edition 1', () => {
  expectCss(using('old.describe(1/2)'), 'a{b:list slash}', options);
  expectError(using('old.double(1/2)'), 'Undefined operation "(1 / 2) * 2".', options);
});

test('a quotient of edition 1 is a number in edition 2', () => {
  expectCss(using('old.$half * 4'), 'a{b:2}', options);
});

test('a number of edition 1 keeps its slash while it stays in its list', () => {
  expectCss(using('old.$font'), 'a {\n  b: 12px/4 serif;\n}', { ...options, style: 'expanded' });
  expectCss(using('list.append(old.$font, x)'), 'a{b:12px/4 serif x}', options);
});

test('taken out of its list in edition 2, it is the quotient, and edition 2 reports nothing', () => {
  const source = using('list.nth(old.$font, 1)');
  expectCss(source, 'a{b:3px}', options);
  expectDeprecations(source, [['slash-div', '1/2']], options);
});
