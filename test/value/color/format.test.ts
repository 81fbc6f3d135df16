import { test } from 'vitest';
import { expectCss, expectValue } from '../../support/compile';

test('a literal keeps its spelling unless it has hex alpha', () => {
  expectValue('#F00', '#F00');
  expectValue('RED', 'RED');
  expectValue('transparent', 'transparent');
  expectValue('#f008', 'rgba(255, 0, 0, 0.5333333333)');
});

test('a computed legacy colour prefers a name, then hex', () => {
  expectValue('rgba(#f00, 1)', 'red');
  expectValue('rgba(#0ff, 1)', 'aqua');
  expectValue('rgba(#123, 1)', '#112233');
  expectValue('hwb(120 20% 20%)', '#33cc33');
  expectValue('rgb(255, 0, 0)', 'rgb(255, 0, 0)');
  expectValue('color.change(red, $green: -0, $alpha: 0.5)', 'rgba(255, 0, 0, 0.5)');
});

test('fractional rgb channels are percentages', () => {
  expectValue('color.mix(red, blue)', 'rgb(50%, 0%, 50%)');
  expectValue('rgb(1.5, 2, 3, 0.5)', 'rgba(0.5882352941%, 0.7843137255%, 1.1764705882%, 0.5)');
});

test('an out-of-gamut legacy colour is hsl', () => {
  expectValue('color.change(red, $red: 300)', 'hsl(0, 142.8571428571%, 58.8235294118%)');
  expectValue('meta.inspect(color.change(red, $red: 300))', 'rgb(300, 0, 0)');
});

test('missing channels need the space-separated syntax', () => {
  expectValue('rgb(none 20 20.5 / none)', 'rgb(none 20 20.5 / none)');
  expectValue('hsl(10 none 20% / 0.5)', 'hsl(10deg none 20% / 0.5)');
});

test('a lightness that browsers would clamp is written another way', () => {
  expectValue(
    'color.change(lab(50% 1 2), $lightness: 120)',
    'color-mix(in lab, color(xyz 1.5371812831 1.6106103474 1.7102848812) 100%, black)',
  );
  expectValue('color.change(oklab(50% 0.1 none), $lightness: -1)', 'oklab(from black -100% 0.1 none)');
});

test('infinite channels are calculations', () => {
  expectValue('color(xyz-d65 0.1 calc(NaN) calc(infinity))', 'color(xyz 0.1 0 calc(infinity))');
  expectValue('hsl(0, calc(infinity * 1%), 50%)', 'hsl(0, calc(infinity * 1%), 50%)');
});

test('compressed output takes the shortest form', () => {
  expectCss('a { b: #F00 }', 'a{b:red}');
  expectCss('a { b: fuchsia }', 'a{b:#f0f}');
  expectCss('a { b: #112233 }', 'a{b:#123}');
  expectCss('a { b: transparent }', 'a{b:rgba(0,0,0,0)}');
  expectCss('a { b: hsl(120, 50%, 50%) }', 'a{b:rgb(25%,75%,25%)}');
  expectCss('a { b: hsl(300, 0%, 94.8%) }', 'a{b:hsl(0,0%,94.8%)}');
  expectCss('a { b: oklch(50% 0.1 30deg / 0.5) }', 'a{b:oklch(.5 .1 30/.5)}');
  expectCss(
    'a { b: color.change(lab(50% 1 2), $lightness: 120) }',
    'a{b:color-mix(in lab,color(xyz 1.5371812831 1.6106103474 1.7102848812)100%,red)}',
  );
});
