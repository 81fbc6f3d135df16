import { describe, expect, test } from 'vitest';
import { captureStderr, expectSame, modes, reference, sass } from './support';

describe.each(modes)('%s logging', (_mode, css) => {
  const source = '@debug a;\n@warn b;\nc { $d: 1 !global }';

  test('goes to the logger', async () => {
    const calls = [];
    const record = (...args) => calls.push(args);
    await css(source, { logger: { warn: record, debug: record } });
    expect(calls).toMatchObject([
      ['a', { span: { text: '@debug a' } }],
      ['b', { deprecation: false, stack: '- 2:1  root stylesheet\n' }],
      [
        expect.any(String),
        { deprecation: true, deprecationType: sass.deprecations['new-global'], span: { start: { line: 2 } } },
      ],
    ]);
    expect(calls[1][1]).not.toHaveProperty('span');
  });

  test('goes to standard error where the logger has no method', async () => {
    const stderr = captureStderr();
    await css(source, { logger: sass.Logger.silent });
    await css(source, { logger: { warn() {} }, alertColor: false });
    expect(stderr()).toBe('-:1 DEBUG: a\n');
  });

  test('a logger that throws ends the compilation', async () => {
    const warn = () => {
      throw new RangeError('strict');
    };
    await expect(css(source, { logger: { warn, debug() {} } })).rejects.toThrow(RangeError);
  });
});

test('the deprecations are those of Dart Sass', () => {
  const table = ({ deprecations }) =>
    Object.entries(deprecations).map(([key, each]) => [
      key,
      each.id,
      each.status,
      `${each.deprecatedIn}`,
      `${each.obsoleteIn}`,
    ]);
  expect(table(sass)).toEqual(table(reference));
  expect(sass.deprecations.import.deprecatedIn).toEqual(sass.Version.parse('1.80.0'));
});

test('selectors make the same deprecations fatal as in Dart Sass', () => {
  const selectors = (s) => {
    const allBut = { include: new s.Version(1, 80, 0), exclude: s.deprecations['new-global'] };
    return [
      'new-global',
      [[s.deprecations['slash-div']]],
      new s.Version(1, 17, 1),
      new s.Version(1, 17, 2),
      s.deprecations.dartSass2,
      allBut,
      [allBut, new s.Version(1, 20, 0)],
      { include: allBut, exclude: ['slash-div'] },
      { include: 'import', exclude: 'slash-div' },
    ];
  };
  for (const source of ['a { $b: 1 !global }', '$a: (1/2)', '$a: nth(a, 1)']) {
    for (const index of selectors(sass).keys()) {
      expectSame((s) => s.compileString(source, { fatalDeprecations: selectors(s)[index] }).css);
    }
  }
});

test('versions are checked', () => {
  expect(() => sass.Version.parse('1.2')).toThrow('Invalid version');
  expect(() => new sass.Version(1, -1, 0)).toThrow('Invalid version');
});
