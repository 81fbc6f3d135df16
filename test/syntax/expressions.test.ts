import { describe, test } from 'vitest';
import { expectCss, expectDeprecations, expectError, expectValue } from '../support/compile';

describe('operators', () => {
  test.each([
    ['1 + 2 * 3 - 4', '3'],
    ['10 - 2 - 3', '5'],
    ['1 < 2 == true and 3 or 4', '3'],
    ['false or 1 + 1 == 2 and 2 * 3 % 4', '2'],
    ['1-2', '-1'],
    ['1 -2', '1 -2'],
    ['1 -a', '1 -a'],
    ['1px-2px', '-1px'],
    ['a(b=c)', 'a(b=c)'],
    ['c %', 'c %'],
    ['% c', '% c'],
  ])('%s', (source, css) => expectValue(source, css));

  test('a sign that subtracts is deprecated', () =>
    expectDeprecations('$a: 1; a { b: 2 -$a; c: 2 - $a; d: 2-$a }', [['strict-unary', '2 -$a']]));

  test('an operator needs both operands', () => {
    expectError('a { b: 1 + }', 'Expected expression.');
    expectError('a { b: 1, * 2 }', 'Expected expression.', { at: '*' });
  });
});

describe('a slash in edition 1', () => {
  test.each([
    ['1/2', '1/2'],
    ['1/2/3', '1/2/3'],
    ['1/2 + 1', '1.5'],
    ['a,-1/2', 'a, -1/2'],
    ['3 + 4 1/2', '7 1/2'],
    ['(1/2)', '0.5'],
    ['(1/2, 3)', '0.5, 3'],
    ['(1/2 3)', '1/2 3'],
    ['(3 1/2)', '3 1/2'],
    ['(1/2 a(3 4))', '1/2 a(3 4)'],
    ['((1/2) 3)', '0.5 3'],
    ['(#{1/2})', '0.5'],
    ['(#{1/2} 3)', '1/2 3'],
  ])('%s', (source, css) => expectValue(source, css));
});

describe('a slash in edition 2', () => {
  test.each([
    ['1 + 2 / 3 + 4', '3 / 7'],
    ['(1/2)', '1 / 2'],
    ['list.nth(1 2/3 4, 1)', '1 2'],
    ['list.separator([1 2/3])', 'slash'],
    ['list.length(1 / / 2)', '3'],
    ['calc(2 * 8 / 2 * 2 + 1 / 4 - 1)', '15.25'],
  ])('%s', (source, css) => expectValue(source, css, { edition: 2 }));

  test('a calculation has no gaps', () =>
    expectError('a { b: calc(c / / d) }', "This expression can't be used in a calculation.", { edition: 2, at: '' }));
});

describe('literals', () => {
  test.each([
    ['+1 1e3 1E-2 .5 1e', '1 1000 0.01 0.5 1e'],
    ['1234567890123456', '1234567890123456'],
    ['1p\\78', '1px'],
    ['1e1e3', '10\\65 3'],
    ['#ABC #abcde #g', '#ABC #abcde #g'],
    ['U+26 u+0-7f U+4??', 'U+26 u+0-7f U+4??'],
    ['a\\62 c \\31 a a\\31  \\2d a', 'abc \\31 a a1 \\-a'],
    ['\\0', '\\0 '],
    ['"a\\\nb\\63"', '"abc"'],
    ['! IMPORTANT', '!important'],
    ['var(--a,)', 'var(--a, )'],
    ['URL( a//b#{1 + 1} )', 'url(a//b2)'],
    ['element(#a   b) -a-calc(1+1) progid:a.b(c=d)', 'element(#a b) -a-calc(1+1) progid:a.b(c=d)'],
  ])('%s', (source, css) => expectValue(source, css));

  test.each([
    ['1.', 'Expected digit.', ''],
    ['#12345', 'Expected hex digit.', ''],
    ['U+1234567', 'Expected at most 6 digits.', 'U+1234567'],
    ['#{}', 'Expected expression.', '#{'],
    ['a#{b}.c()', "Interpolation isn't allowed in namespaces.", 'a#{b}'],
    ['a.$-b', "Private members can't be accessed from outside their modules.", 'a.$-b'],
    ['f($a_b: 1, $a-b: 2)', 'Duplicate argument.', '$a-b'],
    ['f($a: 1, 2 + 3)', 'Positional arguments must come before keyword arguments.', '2 + 3'],
  ])('%s fails', (source, message, at) => expectError(`a { b: ${source} }`, message, { at }));
});

describe('if()', () => {
  test.each([
    ['if(sass(1 > 2): a; else: b)', 'b'],
    ['if(NOT media( a ) : b ; )', 'if(not media(a ): b)'],
    ['if(var(--a) b() AND (c() OR d()): e)', 'if(var(--a) b() and (c() or d()): e)'],
    ['if(#{a} b(): c)', 'if(a b(): c)'],
  ])('%s', (source, css) => expectValue(source, css));

  test('with commas it is the deprecated function', () =>
    expectDeprecations('a { b: if(sass(c), d, e) }', [['if-function', 'if(sass(c), d, e)']]));

  test('a substitution cannot join a sass() test', () =>
    expectError(
      'a { b: if((sass(true)) var(--and): c) }',
      'if() conditions with arbitrary substitutions may not contain sass() expressions.',
      { at: 'var(--and)' },
    ));

  test('operators do not mix', () => expectError('a { b: if(a() and b() or c(): d) }', 'expected ":".'));
});

test('_ and - are the same in names, however they are escaped', () =>
  expectCss('$a_b: 1; $\\2d c: 2; d { e: $a-b $a\\5f b $_c }', 'd{e:1 1 2}'));

test('messages quote an expression in a regular form', () =>
  expectError(
    `a { b: f( 'c' ,$d:[1.0,2] ) +(e:-$f) }`,
    'This operation could either be parsed as:\n\n    f("c", $d: [1, 2]) + (e: -$f)\n\nor:\n\n' +
      '    f("c", $d: [1, 2]) (+(e: -$f))\n\nAdd a space after + to make it a binary operation or wrap it in ' +
      'parentheses to\nmake it a unary operation.\n\n' +
      'More info and automated migrator: https://sass-lang.com/d/strict-unary',
    { edition: 2 },
  ));
