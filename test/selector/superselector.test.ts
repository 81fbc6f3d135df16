import { it } from 'vitest';
import { expectError, expectValue } from '../support/compile';
import { useSmallBudget } from './small-budget';

it('compares compound selectors', () => {
  expectValue('selector.is-superselector(".a", "b.a")', 'true');
  expectValue('selector.is-superselector(".a.b", ".a")', 'false');
  expectValue('selector.is-superselector("*|a", "n|a")', 'true');
  expectValue('selector.is-superselector(".a", ".a::b")', 'false');
  expectValue('selector.is-superselector(":after", ".a::after")', 'true');
});

it('follows combinators', () => {
  expectValue('selector.is-superselector("a b", "a > c > b")', 'true');
  expectValue('selector.is-superselector("a > b", "a b")', 'false');
  expectValue('selector.is-superselector("a ~ b", "a + c ~ b")', 'true');
  expectValue('selector.is-superselector("a + b", "a + c + b")', 'false');
});

it('looks into pseudo selectors', () => {
  expectValue('selector.is-superselector(":is(a b, c)", "a > b")', 'true');
  expectValue('selector.is-superselector(".a", ":is(.a.b, c .a)")', 'true');
  expectValue('selector.is-superselector(":not(.a.b)", ":not(.a)")', 'true');
  expectValue('selector.is-superselector(":not(.a)", ":not(.a.b)")', 'false');
  expectValue('selector.is-superselector(":not(a)", "b")', 'true');
  expectValue('selector.is-superselector("::slotted(.a)", "::slotted(.a.b)")', 'true');
});

it('gives up on a comparison that takes exponential time', () => {
  useSmallBudget();
  const nested = (inner) => `"${':is('.repeat(40)}${inner}${')'.repeat(40)}"`;
  expectError(
    `a { b: selector.is-superselector(${nested('a')}, ${nested('b')}) }`,
    'The work done by this function exceeds the limit of 100000.',
  );
});
