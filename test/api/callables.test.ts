import { describe, expect, test } from 'vitest';
import { modes, sass } from './support';

const { atRule, comment, declaration, declarations, include, rule } = sass.statements;
const meta = '@use "sass:meta";';

describe.each(modes)('%s functions', (_mode, css) => {
  test('get defaults, and answer to either spelling', async () => {
    const functions = { 'add_up($a, $b: 2)': ([a, b]) => new sass.SassNumber(a.value + b.value, 'px') };
    expect(await css('a { b: add-up(1) add_up($b: 5, $a: 1) }', { functions })).toBe('a{b:3px 6px}');
  });

  test('may have escapes in their names', async () => {
    expect(await css('a { b: foo() }', { functions: { 'f\\6f o()': () => sass.sassTrue } })).toBe('a{b:true}');
  });

  test('must read the keywords that they are given', async () => {
    const source = 'a { b: f(1, $c: d) }';
    expect(await css(source, { functions: { 'f($args...)': ([args]) => args.keywords.get('c') } })).toBe('a{b:d}');
    await expect(css(source, { functions: { 'f($args...)': ([args]) => args.get(0) } })).rejects.toThrow('$c');
  });

  test('fail at the call', async () => {
    const messageOf = (f) =>
      css('a { b: f() }', { functions: { 'f()': f } }).catch((error) => [error.sassMessage, error.span.text]);
    expect(await messageOf(() => sass.sassNull.assertMap('m'))).toEqual(['$m: null is not a map.', 'f()']);
    expect(await messageOf(() => 'a')).toEqual([
      `Invalid return value for custom function "f": 'a' is not a sass.Value.`,
      'f()',
    ]);
    expect((await messageOf(() => new sass.SassFunction('g(', () => sass.sassNull)))[0]).toContain('g(');
  });

  test('return calculations, which are simplified', async () => {
    const sum = new sass.CalculationOperation('+', new sass.SassNumber(1, 'px'), new sass.SassNumber(2, 'px'));
    const functions = { 'f()': () => sass.SassCalculation.max([sum, new sass.CalculationInterpolation('--a')]) };
    expect(await css('a { b: f() }', { functions })).toBe('a{b:max(3px,(--a))}');
  });

  test('pass first-class values both ways', async () => {
    const functions = {
      'same($a, $b: null)': ([a, b]) => (a.equals(b.realNull ?? a) ? a : sass.sassNull),
      'make()': () => new sass.SassFunction('next($n)', ([n]) => new sass.SassNumber(n.value + 1)),
    };
    const source = `${meta} @function f() { @return 1 } @mixin m { c: d }
      a {
        b: meta.call(make(), meta.call(same(meta.get-function(f), meta.get-function(f))));
        @include meta.apply(same(meta.get-mixin(m)));
        e: meta.type-of(same(meta.get-module(meta)));
      }`;
    expect(await css(source, { functions })).toBe('a{b:2;c:d;e:module}');
  });

  test.each(['function', 'mixin', 'module'])('cannot take a %s to another compilation', async (kind) => {
    const seen = [];
    const functions = { 'first($value)': ([value]) => seen.push(value) && seen[0] };
    const source = `@use "sass:meta" as m; @function m() { @return 1 } @mixin m {} $_: first(m.get-${kind}(m))`;
    await css(source, { functions });
    await expect(css(source, { functions })).rejects.toThrow(
      `This ${kind} does not belong to the current compilation.`,
    );
    expect(seen[0].equals(seen[1])).toBe(false);
  });

  test('may compile', async () => {
    const functions = {
      'depth($n)': ([n]) => {
        if (n.value === 0) return n;
        const inner = sass.compileString(`a{b:depth(${n.value - 1})}`, { functions }).css;
        return new sass.SassNumber(Number(inner.match(/\d+/)) + 1);
      },
    };
    expect(await css('a { b: depth(3) }', { functions })).toBe('a{b:3}');
  });
});

test('an asynchronous function may wait for another compilation', async () => {
  const functions = {
    'inner($n)': async ([n]) => {
      if (n.value > 0) await sass.compileStringAsync(`a{b:inner(${n.value - 1})}`, { functions });
      return n;
    },
  };
  expect((await sass.compileStringAsync('a{b:inner(3)}', { functions })).css).toContain('b: 3');
});

describe.each(modes)('%s mixins', (_mode, css) => {
  test('place declarations, rules and the content block', async () => {
    const mixins = {
      'wide($min)': ([min], { content, selector }) => [
        comment(`/*! in ${selector} */`),
        declarations({ order: 1, width: min }),
        false,
        atRule('media', `(min-width: ${min})`, rule('&:hover', [declaration('top', 'auto'), include(content)])),
      ],
    };
    expect(await css('a { @include wide(5px) { b: c } }', { mixins })).toBe(
      'a{/*! in a */order:1;width:5px}@media(min-width: 5px){a:hover{top:auto;b:c}}',
    );
    expect(await css('a { @include wide(5px) }', { mixins })).toContain('a:hover{top:auto}');
  });

  test('pass arguments and blocks to Sass mixins', async () => {
    const mixins = {
      'each($mixin)': ([mixin], { content }) =>
        [1, 2].map((n) => include(mixin, { keywords: { n }, content: include(content, { arguments: [n * 10] }) })),
    };
    const source = `${meta} @mixin col($n) { .c#{$n} { @content } } @include each(meta.get-mixin(col)) using ($w) { w: $w }`;
    expect(await css(source, { mixins })).toBe('.c1{w:10}.c2{w:20}');
  });

  test('are values too', async () => {
    const functions = { 'make()': () => new sass.SassMixin('m($v)', ([v]) => declaration('b', v)) };
    expect(await css(`${meta} a { @include meta.apply(make(), c) }`, { functions })).toBe('a{b:c}');
  });

  test('must return statements', async () => {
    await expect(css('@include m', { mixins: { 'm()': () => 'a{b:c}' } })).rejects.toMatchObject({
      sassMessage: "A mixin must return statements, not 'a{b:c}'.",
    });
  });
});
