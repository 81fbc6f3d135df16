import { describe, expect, test } from 'vitest';
import { echo, number, returning, sharedCompiler, withFunction } from './support/fixtures';

const compiler = sharedCompiler();
const compile = (text, signature, host = echo) => compiler.compile(withFunction(text, signature), host);
const word = (text) => ({ string: { text, quoted: false } });

describe('a host function', () => {
  test('gets its arguments bound and its defaults filled in, under the name that its signature spelled', async () => {
    const { calls } = await compile('a {b: my_f($z: 3, $x: 1)}', 'my-f($x, $y: 1 + 1, $z: 0)');
    expect(calls).toMatchObject([{ name: 'my-f', arguments: [number(1), number(2), number(3)] }]);
  });

  test('is called every time', async () => {
    let count = 0;
    const host = { functionCall: () => ({ success: number(++count) }) };
    const text = '@function g() {@return f(1)} a {b: g() g()}';
    expect((await compile(text, 'f($x)', host)).css).toBe('a{b:1 2}');
    expect((await compile(text, 'f($x)', host)).css).toBe('a{b:3 4}');
  });

  test('gives way to one written in Sass', async () => {
    expect((await compile('@function f($x) {@return sass} a {b: f(1)}', 'f($x)', {})).css).toBe('a{b:sass}');
  });

  test('is not called with the wrong arguments', async () => {
    expect((await compile('a {b: f()}', 'f($x)', {})).failure.message).toBe('Missing argument $x.');
  });

  test('fails at its call', async () => {
    const { failure } = await compile('a {b: f(1)}', 'f($x)', { functionCall: () => ({ error: 'no luck' }) });
    expect(failure).toMatchObject({ message: 'no luck', span: { text: 'f(1)' } });
  });

  test.each(['', 'f', 'f(', 'f() x', '$f()', 'f($a, $a)'])(
    'with the signature %j fails even unused',
    async (signature) => {
      const { failure } = await compile('a {b: c}', signature);
      expect(failure.message).toMatch(/^Invalid signature/);
      expect(failure.stackTrace).toMatch(/^- 1:\d+ {2}root stylesheet/);
    },
  );
});

describe('a rest parameter', () => {
  const call = (host) => compile('a {b: f(1, 2, $k: 3)}', 'f($rest...)', host);

  test('is an argument list whose keywords the host may read', async () => {
    const { css, calls } = await call({
      functionCall: ({ arguments: [{ argumentList }] }) => ({
        success: argumentList.keywords.k,
        accessedArgumentLists: [argumentList.id],
      }),
    });
    expect(css).toBe('a{b:3}');
    expect(calls[0].arguments).toMatchObject([
      { argumentList: { id: 1, separator: 'COMMA', contents: [number(1), number(2)] } },
    ]);
  });

  test('with unread keywords is an error', async () => {
    expect((await call(returning(number(1)))).failure.message).toBe('No parameter named $k.');
  });

  test('may be returned by its id alone', async () => {
    const functionCall = () => ({ success: { argumentList: { id: 1 } }, accessedArgumentLists: [1] });
    expect((await call({ functionCall })).css).toBe('a{b:1,2}');
  });

  test('with id 0 is made by the host', async () => {
    const list = { argumentList: { contents: [number(1)], keywords: { k: number(2) } } };
    const { css } = await compile('a {b: f(0) map.get(meta.keywords(f(0)), k)}', 'f($x)', returning(list));
    expect(css).toBe('a{b:1 2}');
  });
});

const operation = (operator, left, right) => ({ operation: { operator, left, right } });
const calculation = (name, ...args) => ({ calculation: { name, arguments: args } });

test.each([
  ['"é 😀"', { string: { text: 'é 😀', quoted: true } }],
  ['bare', word('bare')],
  ['1.5px', number(1.5, 'px')],
  ['math.div(1px * 1em, 1s)', { number: { value: 1, numerators: ['px', 'em'], denominators: ['s'] } }],
  ['math.div(1, 0)', number('Infinity')],
  ['#0a141e', { color: { space: 'rgb', channel1: 10, channel2: 20, channel3: 30, alpha: 1 } }],
  ['hsl(10 20% 30% / 0.5)', { color: { space: 'hsl', channel1: 10, channel2: 20, channel3: 30, alpha: 0.5 } }],
  ['oklch(50% none 120)', { color: { space: 'oklch', channel1: 0.5, channel3: 120, alpha: 1 } }],
  ['(1, 2)', { list: { separator: 'COMMA', hasBrackets: false, contents: [number(1), number(2)] } }],
  ['[a b]', { list: { separator: 'SPACE', hasBrackets: true, contents: [word('a'), word('b')] } }],
  ['list.slash(1, 2)', { list: { separator: 'SLASH', contents: [number(1), number(2)] } }],
  ['()', { list: { separator: 'UNDECIDED', contents: [] } }],
  ['(a: 1)', { map: { entries: [{ key: word('a'), value: number(1) }] } }],
  ['true', { singleton: 'TRUE' }],
  ['false', { singleton: 'FALSE' }],
  ['null', { singleton: 'NULL' }],
  ['calc(1px + var(--x))', calculation('calc', operation('PLUS', number(1, 'px'), { string: 'var(--x)' }))],
  ['max(1px, min(1em, 1%))', calculation('max', number(1, 'px'), calculation('min', number(1, 'em'), number(1, '%')))],
  ['meta.get-function(round, $module: math)', { compilerFunction: {} }],
  ['meta.get-mixin(load-css, meta)', { compilerMixin: {} }],
  ['meta.get-module(math)', { compilerModule: {} }],
])('%s goes to the host and back', async (expression, wire) => {
  const { css, calls } = await compile(`$v: ${expression}; a {b: f($v) == $v}`);
  expect(calls[0].arguments).toMatchObject([wire]);
  expect(css).toBe('a{b:true}');
});

test.each([
  [calculation('calc', operation('TIMES', number(2, 'px'), number(3))), '6px'],
  [calculation('min', number(1, 'px'), number(2, 'px')), '1px'],
  [calculation('clamp', number(1), number(5), number(3)), '3'],
  [calculation('calc', operation('MINUS', { interpolation: 'a' }, number(1))), 'calc((a) - 1)'],
  [{ color: { space: 'lab', channel1: 10, channel3: 3 } }, 'lab(10 none 3/none)'],
])('%j from the host is %s', async (value, text) => {
  expect((await compile('a {b: f(0)}', 'f($x)', returning(value))).css).toBe(`a{b:${text}}`);
});

test.each([
  [calculation('min', number(1, 'px'), number(2, 's')), '1px and 2s are incompatible.'],
  [{ color: { space: 'foo' } }, 'Unknown color space "foo".'],
  [{ hostFunction: { id: 1, signature: 'g(' } }, 'Invalid signature "g(": expected ")".'],
])('%j from the host fails the compilation', async (value, message) => {
  expect((await compile('a {b: f(0)}', 'f($x)', returning(value))).failure.message).toBe(message);
});

describe('first-class values', () => {
  test('keep their ids for the whole compilation', async () => {
    const seen = [];
    const functionCall = (call) => {
      seen.push(call.arguments[0]);
      return { success: seen[0] };
    };
    const text = '@mixin m {b: c} $_: f(meta.get-mixin(m)); a {@include meta.apply(f(0))}';
    expect((await compile(text, 'f($x)', { functionCall })).css).toBe('a{b:c}');
  });

  test("a host's function is called by its id, and goes back as the compiler's", async () => {
    const functionCall = (call) => ({
      success: call.name ? { hostFunction: { id: 9, signature: 'g($y)' } } : call.arguments[0],
    });
    const { css, calls } = await compile('$g: f(1); $_: f($g); a {b: meta.call($g, $y: 5)}', 'f($x)', { functionCall });
    expect(calls.slice(1)).toMatchObject([{ arguments: [{ compilerFunction: {} }] }, { functionId: 9 }]);
    expect(css).toBe('a{b:5}');
  });
});
