import { describe, expect, test } from 'vitest';
import { SassError } from '../../src/source/errors';
import { drawExcerpt } from '../../src/source/excerpt';
import { formatError, formatLogEvent, formatTrace, spanContext } from '../../src/source/format-message';
import { SourceFile } from '../../src/source/source-file';
import { Span } from '../../src/source/span';

/** The spans that «» and ‹› enclose in `marked`. */
function spans(marked, url = 'x:a') {
  const file = new SourceFile(marked.replace(/[«»‹›]/g, ''), url);
  const offset = (mark) => marked.slice(0, marked.indexOf(mark)).replace(/[«»‹›]/g, '').length;
  return ['«»', '‹›']
    .filter(([open]) => marked.includes(open))
    .map(([open, close]) => new Span(file, offset(open), offset(close)));
}

function draw(marked, options = {}) {
  const [span, other] = spans(marked);
  return drawExcerpt(span, 'this', other ? [{ span: other, label: 'that' }] : [], options).split('\n');
}

describe('excerpts', () => {
  test.each([
    ['a\t«b\tc»', ['1 │ a    b    c', '  │      ^^^^^^']],
    ['a\r\nb«»\r\n', ['2 │ b\r', '  │  ^']],
    ['a\n«»', ['1 │ a', '  │  ^']],
    ['  «a\nb\n»c', ['1 │ ┌   a', '2 │ └ b']],
    ['a «b\nc» d', ['1 │   a b', '  │ ┌───^', '2 │ │ c d', '  │ └─^']],
    ['‹a› «b»', ['1 │ a b', '  │   ^ this', '  │ ━ that']],
    ['‹a›\n\n«b\nc»', ['1   │   a', '    │   ━ that', '... │', '3   │ ┌ b', '4   │ │ c', '    │ └─── this']],
    ['‹a\nb› «c\nd»;', ['1 │ ┌─ a', '2 │ │  b c', '  │ │┌───^', '  │ └┼─^ that', '3 │  │ d;', '  │  └─^ this']],
  ])('%j', (marked, rows) => expect(draw(marked).slice(1, -1)).toEqual(rows));

  test('in ASCII', () => {
    expect(draw('«a\nb»', { ascii: true })).toEqual(['  ,', '1 | / a', '2 | \\ b', "  '"]);
  });

  test('in colour', () => {
    expect(draw('a «b»', { color: true }).slice(1, -1)).toEqual([
      '\x1b[34m1 │\x1b[0m a \x1b[31mb\x1b[0m',
      '\x1b[34m  │\x1b[0m \x1b[31m  ^\x1b[0m',
    ]);
  });

  test('of several files', () => {
    const secondary = [{ span: spans('«b»', 'x:b')[0], label: 'that' }];
    expect(drawExcerpt(spans('«a»')[0], 'this', secondary, {})).toBe(
      '  ┌──> x:a\n1 │ a\n  │ ^ this\n  ╵\n  ┌──> x:b\n1 │ b\n  │ ━ that\n  ╵',
    );
  });
});

describe('messages', () => {
  const [span] = spans('a «b»');
  const trace = [
    { span, member: 'f()' },
    { span: new Span(new SourceFile('\nc'), 1, 2), member: 'root stylesheet' },
  ];

  test('a trace lines up its members', () => {
    expect(formatTrace(trace)).toBe('x:a 1:3  f()\n- 2:1    root stylesheet\n');
  });

  test('an error ends with its stack and its hint', () => {
    expect(formatError(new SassError('No.', span, { hint: 'Try c.' }))).toBe(
      'Error: No.\n  ╷\n1 │ a b\n  │   ^\n  ╵\n  x:a 1:3  root stylesheet\n\nTry c.',
    );
  });

  test('an error about the request has no excerpt', () => {
    expect(formatError(new SassError('No.', new Span(new SourceFile(''), 0, 0)))).toBe('Error: No.');
  });

  test.each([
    [{ type: 'debug', span }, 'x:a:1 DEBUG: m\n'],
    [{ type: 'warning', trace }, 'WARNING: m\n    x:a 1:3  f()\n    - 2:1    root stylesheet\n'],
    [
      { type: 'deprecation', deprecation: 'import', span },
      'DEPRECATION WARNING [import]: m\n\n  ╷\n1 │ a b\n  │   ^\n  ╵\n',
    ],
  ])('log event %#', (event, text) => expect(formatLogEvent({ message: 'm', ...event })).toBe(text));

  test.each([
    ['a\nb «c\nd» e\nf', 'b c\nd e\n'],
    ['«a\n»b', 'a\n'],
    ['a\n«»b\nc', 'b\n'],
  ])('the context of %j', (marked, context) => expect(spanContext(spans(marked)[0])).toBe(context));
});
