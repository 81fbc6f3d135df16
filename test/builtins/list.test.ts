import { test } from 'vitest';
import { expectDeprecations, expectError, expectValue } from '../support/compile';

test('nth counts from either end', () => {
  expectValue('list.nth(a b c, 1) list.nth(a b c, -1) list.nth((a: 1), 1) list.nth(a, 1)', 'a c a 1 a');
  expectError('a { b: list.nth(a b, 0) }', '$n: List index may not be 0.');
  expectError('a { b: list.nth(a b, -3) }', '$n: Invalid index -3 for a list with 2 elements.');
  expectError('a { b: list.nth(a b, 1.5) }', '$n: 1.5 is not an int.');
});

test('an index with units is deprecated, and an error in edition 2', () => {
  expectValue('list.nth(a b, 1px)', 'a');
  expectDeprecations('@each $n in 1px, 2px { a { b: list.nth(a b, $n) } }', [['function-units', 'list.nth(a b, $n)']]);
  expectError('a { b: list.nth(a b, 1px) }', '$n: Expected 1px to have no units.', { edition: 2 });
});

test('set-nth keeps separator and brackets', () => {
  expectValue('list.set-nth([a, b], -1, c)', '[a, c]');
});

test('join and append take the first separator that is decided', () => {
  expectValue('list.join(a, (b, c))', 'a, b, c');
  expectValue('list.join([a], b c, $separator: slash)', '[a / b / c]');
  expectValue('list.join([a], b, $bracketed: null)', 'a b');
  expectValue('list.append((), a) list.append([a, b], c d)', 'a [a, b, c d]');
  expectError('a { b: list.append(a, b, tab) }', '$separator: Must be "space", "comma", "slash", or "auto".');
});

test('zip stops at the shortest list', () => {
  expectValue('list.zip(1 2 3, a b)', '1 a, 2 b');
  expectValue('meta.inspect(list.zip())', '()');
});

test('questions about a list', () => {
  expectValue('list.index(a 1in, 96px) list.index((a: 1), a 1) meta.inspect(list.index(a b, c))', '2 1 null');
  expectValue('list.length((a: 1, b: 2)) list.length(()) list.separator(a) list.is-bracketed([])', '2 0 space true');
});

test('slash is deprecated only in edition 2', () => {
  expectValue('list.slash(1, 2)', '1 / 2');
  expectDeprecations('a { b: list.slash(1, 2) }', []);
  expectValue('list.slash(1, 2)', '1 / 2', { edition: 2 });
  expectDeprecations('a { b: list.slash(1, 2) }', [['list-slash', 'list.slash(1, 2)']], { edition: 2 });
  expectError('a { b: list.slash(1) }', 'At least two elements are required.');
});

test('global names', () => {
  expectValue('list-separator((a, b))', 'comma');
  expectDeprecations('a { b: list-separator((a, b)) }', [['global-builtin', 'list-separator((a, b))']]);
});
