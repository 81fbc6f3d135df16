import { it } from 'vitest';
import { expectValue } from '../support/compile';

it('merges compound selectors', () => {
  expectValue('selector.unify(".a:hover", "b.c")', 'b.a.c:hover');
  expectValue('selector.unify("*|*", "n|a")', 'n|a');
  expectValue('selector.unify(".a::b:c", ".d::b:e")', '.a.d::b:c:e');
  expectValue('selector.unify(":host", ":is(.a)")', ':is(.a):host');
});

it('finds conflicts', () => {
  expectValue('meta.inspect(selector.unify("a", "b"))', 'null');
  expectValue('meta.inspect(selector.unify("#a", "#b"))', 'null');
  expectValue('meta.inspect(selector.unify("::a", "::b"))', 'null');
  expectValue('meta.inspect(selector.unify(":host", ".a"))', 'null');
  expectValue('meta.inspect(selector.unify("a > .b", "c > .d"))', 'null');
});

it('weaves ancestors', () => {
  expectValue('selector.unify(".a .b", ".c .d")', '.a .c .b.d, .c .a .b.d');
  expectValue('selector.unify(".a .b .x", ".a .c .y")', '.a .b .c .x.y, .a .c .b .x.y');
  expectValue('selector.unify("#a.b .x", "#a.c .y")', '#a.c.b .x.y');
  expectValue('selector.unify(":root .a .x", ".b .y")', ':root .a .b .x.y, :root .b .a .x.y');
  expectValue('selector.unify(".a .x", ".a.b > .y")', '.a.b > .x.y');
});

it('weaves siblings', () => {
  expectValue('selector.unify(".a ~ .x", ".b ~ .y")', '.a ~ .b ~ .x.y, .b ~ .a ~ .x.y, .a.b ~ .x.y');
  expectValue('selector.unify(".a + .x", ".b ~ .y")', '.b ~ .a + .x.y, .b.a + .x.y');
  expectValue('selector.unify(".a > .x", ".b + .y")', '.a > .b + .x.y');
  expectValue('selector.unify(".a ~ .x", ".a.b + .y")', '.a.b + .x.y');
});
