import { expect, test } from 'vitest';
import { SassString } from '../../src/value/string';
import { compile } from '../support/compile';

const text = (value) => new SassString(value, false);
const declaration = (name, value = 'v') => ({ kind: 'declaration', name, value: text(value) });
const rule = (selector, ...body) => ({ kind: 'style-rule', selector, body });
const atRule = (name, params, body) => ({ kind: 'at-rule', name, params, body });

function include(answer, source = 'a { @include m; }') {
  const callMixin = (call) => (typeof answer === 'function' ? answer(call) : [answer]);
  const { css, error } = compile(source, { mixins: ['m($args...)'], host: { callMixin } });
  return css ?? `error at ${error.span.text}: ${error.message}`;
}

test('statements run where the include stood', () => {
  expect(include(rule('&-b, c', declaration('d')))).toBe('a-b,a c{d:v}');
  expect(include(atRule('media', '(color)', [declaration('b')]), '@media print { a { @include m } }')).toBe(
    '@media print and (color){a{b:v}}',
  );
  expect(include(atRule('keyframes', 'k', [rule('50%', declaration('b'))]))).toBe('@keyframes k{50%{b:v}}');
  expect(include({ kind: 'comment', text: '/*! b */' })).toBe('a{/*! b */}');
  expect(include(declaration('b', 'url(c;d) "}"'))).toBe('a{b:url(c;d) "}"}');
});

test('the host can give a Sass mixin a content block', () => {
  const answer = (call) => [
    {
      kind: 'include',
      mixin: call.arguments[0].itemAt(0),
      arguments: [],
      keywords: new Map(),
      content: [declaration('c')],
    },
  ];
  expect(include(answer, '@mixin wrap { b { @content(1) } } @include m(meta.get-mixin(wrap));')).toBe('b{c:v}');
});

test.each([
  declaration('b:c}d{e'),
  declaration('b', 'c}d{e:f'),
  declaration('b', 'c; d: e'),
  declaration('b', '"c'),
  declaration('b', 'c /* d'),
  declaration('b', 'c\\'),
  declaration('b', 'url(x")}d{e:")'),
  declaration('b', '\\75rl(x")}d{e:")'),
  declaration('--b', '{'),
  rule('b{}c', declaration('d')),
  rule('#{1}', declaration('d')),
  atRule('b c', '', []),
  atRule('b', 'c; d', undefined),
  atRule('supports', '(b', []),
  atRule('media', 'print and', []),
  { kind: 'comment', text: 'b */ c { d: e } /*' },
])('text cannot leave its construct: %o', (statement) => {
  expect(include(statement)).toMatch(/^error at @include m: /);
});
