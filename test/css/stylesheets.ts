import fc from 'fast-check';

const selector = fc.constantFrom('a', '.b', '.c > d', 'e,\nf', ':not(.b)', '[g="h i"]', '#j + k', '.é');
const value = fc.constantFrom(
  '0.5px',
  '"a\\"b"',
  '#f00',
  'rgba(1, 2, 3, 0.5)',
  'a, b c',
  'calc(1px + 2%)',
  'url(a)',
  '[a]',
);
const leaf = fc.oneof(
  value.map((text) => `p: ${text};`),
  fc.constantFrom('--q: {\n  r\n};', '--s: 1;', '@t u;', '/*! v\nw */', '/* x */'),
);
const prelude = fc.oneof(selector, fc.constantFrom('@media (a)', '@media screen', '@supports (a: b)', '@layer a'));

const body = fc.memo((depth) => {
  const nested = () => fc.tuple(prelude, body()).map(([head, inner]) => `${head} {\n${inner}\n}`);
  return fc.array(depth <= 1 ? leaf : fc.oneof(leaf, nested()), { maxLength: 3 }).map((items) => items.join('\n'));
});

/** Small valid stylesheets with every kind of output node. */
export const stylesheets = fc
  .array(fc.tuple(selector, body(3)), { minLength: 1, maxLength: 5 })
  .map((rules) => rules.map(([head, inner]) => `${head} {\n${inner}\n}\n`).join(''));
