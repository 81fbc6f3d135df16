import { describe, expect, test } from 'vitest';
import { captureStderr, expectSame, outcome, reference, sass } from './support';

const rgb = ['red', 'green', 'blue'];
const rgbSpaces = ['srgb', 'srgb-linear', 'display-p3', 'display-p3-linear', 'a98-rgb', 'prophoto-rgb', 'rec2020'];

/** The names of each space's channels, and their usual maxima. */
const spaces = {
  rgb: [rgb, [255, 255, 255]],
  hsl: [
    ['hue', 'saturation', 'lightness'],
    [360, 100, 100],
  ],
  hwb: [
    ['hue', 'whiteness', 'blackness'],
    [360, 100, 100],
  ],
  lab: [
    ['lightness', 'a', 'b'],
    [100, 125, 125],
  ],
  oklab: [
    ['lightness', 'a', 'b'],
    [1, 0.4, 0.4],
  ],
  lch: [
    ['lightness', 'chroma', 'hue'],
    [100, 150, 360],
  ],
  oklch: [
    ['lightness', 'chroma', 'hue'],
    [1, 0.4, 360],
  ],
  ...Object.fromEntries(rgbSpaces.map((space) => [space, [rgb, [1, 1, 1]]])),
  ...Object.fromEntries(
    ['xyz', 'xyz-d50', 'xyz-d65'].map((space) => [
      space,
      [
        ['x', 'y', 'z'],
        [1, 1, 1],
      ],
    ]),
  ),
};

/** Channels as shares of their maxima, then alpha. None is 0, where conversions magnify the last bit. */
const shares = [
  [0.6, 0.3, 0.2, 1],
  [0.5, 0.05, 0.9, 0.5],
  [0.9, 1.3, -0.2, 1],
  [null, 0.4, 0.5, 1],
  [0.4, 0.3, null, null],
];

function colorsIn(s, space) {
  const [names, maxima] = spaces[space];
  return shares.map((share) => {
    const channels = names.map((name, at) => [name, share[at] && share[at] * maxima[at]]);
    return new s.SassColor({ space, alpha: share[3], ...Object.fromEntries(channels) });
  });
}

const rounded = (number) => number && Math.round(number * 1e7) / 1e7 + 0;
const facts = (color) => [
  color.space,
  ...color.channelsOrNull.map(rounded),
  rounded(color.alpha),
  color.isChannelMissing('alpha'),
];

describe.each(Object.keys(spaces))('in %s', (space) => {
  const expectAgreement = (probe) => {
    const table = (s) =>
      colorsIn(s, space).map((color) =>
        Object.entries(spaces).map(([other, [names]]) => probe(color, other, names, s)),
      );
    expect(table(sass)).toEqual(table(reference));
  };

  test('conversion', () => expectAgreement((color, other) => [facts(color.toSpace(other)), color.isLegacy]));

  test('channels', () =>
    expectAgreement((color, other, names) =>
      [...names, 'alpha'].map((name) => [
        rounded(color.channel(name, { space: other })),
        color.isChannelPowerless(name, { space: other }),
        outcome(() => [rounded(color.channel(name)), color.isChannelMissing(name)]),
      ]),
    ));

  test('gamut', () =>
    expectAgreement((color, other) => [
      color.isInGamut(other),
      ...['clip', 'local-minde'].map((method) => facts(color.toGamut({ space: other, method }))),
    ]));

  test('change', () =>
    expectAgreement((color, other, names) =>
      [{ [names[0]]: 0.5 }, { [names[2]]: null }, { alpha: 0.25 }, { alpha: 2 }, { wrong: 1 }].map((changes) =>
        outcome(() => facts(color.change({ ...changes, space: other }))),
      ),
    ));

  test('interpolation', () =>
    expectAgreement((color, other, _names, s) => {
      const methods = spaces[space][0].includes('hue') ? ['longer', 'increasing', 'decreasing'] : [];
      const [second] = colorsIn(s, other);
      return [undefined, ...methods].map((method) => facts(color.interpolate(second, { weight: 0.3, method })));
    }));
});

test('a legacy colour changes channels of other legacy spaces', () => {
  for (const space of ['rgb', 'hsl', 'hwb']) {
    for (const changes of [
      { hue: 10 },
      { red: 10 },
      { blackness: 5 },
      { lightness: null },
      { alpha: null },
      { red: 1, hue: 1 },
    ]) {
      expectSame((s) => facts(colorsIn(s, space)[0].change(changes)));
    }
  }
});

test('the hue of a grey is powerless', () => {
  const grey = new sass.SassColor({ red: 9, green: 9, blue: 9 });
  for (const space of ['hsl', 'hwb', 'oklch']) expect(grey.isChannelPowerless('hue', { space })).toBe(true);
  expect(grey.toSpace('hsl').isChannelMissing('hue')).toBe(true);
});

test('the old accessors serve legacy colours only', () => {
  for (const name of [...rgb, 'hue', 'saturation', 'lightness', 'whiteness', 'blackness']) {
    for (const space of ['rgb', 'hsl', 'hwb', 'oklch']) expectSame((s) => rounded(colorsIn(s, space)[0][name]));
  }
});

describe('deprecations', () => {
  const red = () => new sass.SassColor({ red: 255, green: 0, blue: 0 });
  const functions = { 'f()': () => new sass.SassNumber(red().red) };

  test('go to standard error outside a compilation', () => {
    const stderr = captureStderr();
    new sass.SassColor({ red: 1, green: 1, blue: 1, alpha: null, space: 'rgb' });
    expect(stderr()).toBe('');
    new sass.SassColor({ red: 1, green: 1, blue: 1, alpha: null });
    red().change({ hue: 1 });
    expect(stderr().match(/\[[\w-]+]/g)).toEqual(['[null-alpha]', '[color-4-api]']);
  });

  test('follow the options of the compilation', () => {
    const stderr = captureStderr();
    sass.compileString('a { b: f() }', { functions, silenceDeprecations: ['color-4-api'] });
    expect(stderr()).toBe('');
    const fatalDeprecations = [new sass.Version(1, 79, 0)];
    expect(() => sass.compileString('a { b: f() }', { functions, fatalDeprecations })).toThrow('color-4-api');
  });

  test('reach the right logger when compilations overlap', async () => {
    const warningsOf = async (read) => {
      const ids = [];
      const f = async () => {
        await new Promise((resolve) => setTimeout(resolve, 50));
        read();
        return sass.sassNull;
      };
      const logger = { warn: (_message, { deprecationType }) => ids.push(deprecationType.id) };
      await sass.compileStringAsync('a { b: f() }', { functions: { 'f()': f }, logger });
      return ids;
    };
    const reads = [() => red().red, () => red().change({ alpha: null })];
    expect(await Promise.all(reads.map(warningsOf))).toEqual([['color-4-api'], ['null-alpha']]);
  });
});
