import { test } from 'vitest';
import { expectValue } from '../../support/compile';

test('converts between every kind of space to the last digit', () => {
  expectValue(
    'meta.inspect(color.to-space(#1e90ff, oklch))',
    'oklch(65.20055628172872% 0.1901190573648911 253.20541264861026deg)',
  );
  expectValue(
    'meta.inspect(color.to-space(#1e90ff, lab))',
    'lab(58.362530473128345% 0.8884844818415338 -64.77920058577973)',
  );
  expectValue('meta.inspect(color.to-space(#1e90ff, hwb))', 'hwb(209.60000000000002 11.76470588235294% 0%)');
  expectValue(
    'meta.inspect(color.to-space(oklch(0.5 0.209 220), oklab))',
    'oklab(50% -0.16010328861186618 -0.13434261042448675)',
  );
  expectValue(
    'meta.inspect(color.to-space(lch(50 40 30), display-p3))',
    'color(display-p3 0.6549646540531665 0.3834163544112465 0.35342961081589375)',
  );
  expectValue(
    'meta.inspect(color.to-space(color(rec2020 0.5 0.01 -0.2), xyz))',
    'color(xyz 0.11713471065603162 0.04853706760943375 -0.022293209110873555)',
  );
  expectValue(
    'meta.inspect(color.to-space(color(a98-rgb 0.1 0.2 0.3), prophoto-rgb))',
    'color(prophoto-rgb 0.10847096608751652 0.13480551363302065 0.2212739371922148)',
  );
  expectValue(
    'meta.inspect(color.to-space(color(srgb-linear 0 1 0), display-p3-linear))',
    'color(display-p3-linear 0.17753803128563775 0.9668058011490384 0.07239744066396346)',
  );
  expectValue(
    'meta.inspect(color.to-space(color(xyz-d50 0.2 0.3 0.4), hsl))',
    'hsl(184.86016716952247, 207.73198840091788%, 24.06332101447766%)',
  );
});

test('a missing channel carries over to its analogue', () => {
  expectValue('color.to-space(rgb(none 10 20), xyz)', 'color(xyz none 0.0026757448 0.0070111506)');
  expectValue('color.to-space(hsl(10 20% none), oklab)', 'oklab(none 0 0)');
  expectValue('color.to-space(lab(10 none none), lch)', 'lch(10% none none)');
  expectValue('color.to-space(hwb(10 none none), lch)', 'lch(none none 42.7537544434deg)');
  expectValue('color.to-space(color(srgb none none none), lab)', 'lab(none none none)');
});

test('a powerless hue is missing, except in a legacy space', () => {
  expectValue('color.to-space(gray, lch)', 'lch(53.5850134522% 0 none)');
  expectValue('color.to-space(gray, hsl)', 'hsl(0, 0%, 50.1960784314%)');
});

test('a negative chroma turns the hue', () => {
  expectValue('color.change(lch(50% 1 2), $chroma: -1)', 'lch(50% 1 182deg)');
  expectValue('color.change(lch(50% 1 0), $chroma: -1)', 'lch(50% 1 0deg)');
});

test('only legacy colours are equal across spaces', () => {
  expectValue('red == hsl(0 100% 50%)', 'true');
  expectValue('red == color(srgb 1 0 0)', 'false');
  expectValue('hsl(none 0% 0%) == hsl(0 0% 0%)', 'false');
  expectValue('map.get((red: found), hwb(0 0% 0%))', 'found');
  expectValue('color.same(red, color(srgb 1 0 0))', 'true');
});
