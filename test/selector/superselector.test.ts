import { it } from 'vitest';
import { expectValue } from '../support/compile';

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
