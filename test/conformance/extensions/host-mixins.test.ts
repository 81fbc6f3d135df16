import { describe, expect, test } from 'vitest';
import {
  expectViolation,
  mustHaveExtension,
  number,
  returning,
  sharedCompiler,
  source,
  startCompiler,
} from '../support/fixtures';

const block = (...statements) => ({ statements });
const declaration = (name, value = number(1)) => ({ declaration: { name, value } });
const rule = (selector, ...body) => ({ styleRule: { selector, body: block(...body) } });
const atRule = (name, params, ...body) => ({ atRule: { name, params, body: block(...body) } });
const request = (text, signature) =>
  source(`@use "sass:meta"; ${text}`, { globalMixins: [signature], globalFunctions: ['f()'] });

describe.runIf(await mustHaveExtension('host-mixins'))('host mixins', () => {
  const compiler = sharedCompiler();
  const compile = (text, signature, answer, host) =>
    compiler.compile(request(text, signature), { mixinCall: (call) => ({ success: block(...answer(call)) }), ...host });

  test('get bound arguments, the selector and the content block', async () => {
    const { calls } = await compile(
      'a, b { c { @include my-m($w: 2) {d: e} } } @include my-m(1);',
      'my_m($w, $h: $w * 2)',
      () => [],
    );
    expect(calls).toMatchObject([
      { name: 'my_m', arguments: [number(2), number(4)], selector: 'a c, b c', content: { compilerMixin: {} } },
      { arguments: [number(1), number(2)] },
    ]);
    expect([calls[1].selector, calls[1].content]).toEqual([undefined, undefined]);
  });

  test.each([
    ['a { @include m }', [declaration('b'), rule('&:hover', declaration('c'))], 'a{b:1}a:hover{c:1}'],
    [
      '@media screen { a { @include m } }',
      [atRule('media', '(color)', declaration('b'))],
      '@media screen and (color){a{b:1}}',
    ],
    ['@include m', [{ atRule: { name: 'layer', params: 'a, b' } }], '@layer a, b'],
    ['@include m', [atRule('keyframes', 'k', rule('to', declaration('b')))], '@keyframes k{to{b:1}}'],
    ['@include m; b { @extend .made }', [rule('.made', declaration('c'))], '.made,b{c:1}'],
    ['@mixin m { b: sass } a { @include m }', [declaration('host')], 'a{b:sass}'],
    ['a { b: meta.mixin-exists(m); @include meta.apply(meta.get-mixin(m)) }', [declaration('c')], 'a{b:true;c:1}'],
  ])('%s', async (text, statements, css) => {
    expect((await compile(text, 'm()', () => statements)).css).toBe(css);
  });

  test('place the content block any number of times, with arguments', async () => {
    const answer = ({ content }) =>
      [1, 2].map((n) => rule(`&-${n}`, { include: { mixin: content, arguments: [number(n)] } }));
    expect((await compile('$k: 10; a { @include m using ($n) { b: $n * $k } }', 'm()', answer)).css).toBe(
      'a-1{b:10}a-2{b:20}',
    );
  });

  test('include a Sass mixin with keywords and content', async () => {
    const answer = (call) => [
      { include: { mixin: call.arguments[0], keywords: { n: number(3) }, content: block(declaration('d')) } },
    ];
    const text = '@mixin s($n) { b: $n; c { @content } } a { @include m(meta.get-mixin(s)) }';
    expect((await compile(text, 'm($mixin)', answer)).css).toBe('a{b:3}a c{d:1}');
  });

  test('are values too, called by their ids', async () => {
    const host = returning({ hostMixin: { id: 5, signature: 'made($n)' } });
    const answer = (call) => [declaration(`m${call.mixinId}`, call.arguments[0])];
    expect((await compile('a { @include meta.apply(f(), 7) }', 'm()', answer, host)).css).toBe('a{m5:7}');
  });

  test('must read the keywords of a rest parameter', async () => {
    const run = (accessedArgumentLists) =>
      compiler.compile(request('@include m($k: 1);', 'm($rest...)'), {
        mixinCall: () => ({ success: {}, accessedArgumentLists }),
      });
    expect((await run([1])).css).toBe('');
    expect((await run([])).failure.message).toBe('No parameter named $k.');
  });

  test('fail at their @include', async () => {
    const { failure } = await compiler.compile(request('a { @include m; }', 'm()'), {
      mixinCall: () => ({ error: 'no luck' }),
    });
    expect(failure).toMatchObject({ message: 'no luck', span: { text: '@include m' } });
  });

  test('with a bad signature fail even unused', async () => {
    expect((await compile('', 'm(', () => [])).failure.message).toMatch(/^Invalid signature/);
  });

  test.each([
    declaration('b:0}c{d'),
    declaration('b;c'),
    rule('b{}c', declaration('d')),
    atRule('b{}', '', declaration('d')),
    atRule('b', 'c{}d', declaration('d')),
    atRule('b', 'c;d', declaration('d')),
    atRule('b', '/* c', declaration('d')),
    atRule('b', '"c', declaration('d')),
    atRule('media', 'print{}d', declaration('d')),
    { comment: 'a */ b {} /* c' },
  ])('cannot escape with %j', async (statement) => {
    const { failure } = await compile('a { @include m; }', 'm()', () => [statement]);
    expect(failure?.span.start).toBeDefined();
    expect(failure.message).not.toMatch(/^Internal error/);
  });

  test('have no SassScript in their text', async () => {
    const { css = '' } = await compile('$v: leaked; a { @include m; }', 'm()', () => [
      atRule('b', '$v', declaration('c')),
    ]);
    expect(css).not.toContain('leaked');
  });

  test.each([
    ['no result', {}],
    ['a statement of no kind', { success: block({}) }],
    ['a declaration without a value', { success: block({ declaration: { name: 'b' } }) }],
  ])('%s is a protocol error', async (_, response) => {
    const own = startCompiler();
    own.send(1, { compileRequest: request('a { @include m }', 'm()') });
    own.send(1, { mixinCallResponse: { id: (await own.receive(1)).mixinCallRequest.id, ...response } });
    await expectViolation(own, 1, 'PARAMS');
  });
});
