import { expect, test } from 'vitest';
import { compile } from '../support/compile';

test.each([
  ['a{b:calc(1px', '+', '/**/1px)}', 'scss'],
  ['a{b:calc(1px/* + */', '+', '1px)}', 'scss'],
  ['a{b:calc(1px /*\n*/ ', '%', ' /**/ 1px)}', 'scss'],
  ['a{b:calc(1px // == /*\n ', '==', ' /**/ 1px)}', 'scss'],
  ['a{b:1 /**/ ', '+', ' /**/ 2}', 'css'],
])('an error at an operator leaves out the comments beside it: %j %s', (before, operator, after, syntax) => {
  const { span } = compile(before + operator + after, { syntax }).error;
  expect([span.start, span.text]).toEqual([before.length, operator]);
});
