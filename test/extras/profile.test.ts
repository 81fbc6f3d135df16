import { expect, test } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { barePlatform } from '../../src/load/platform';
import { compile } from '../support/compile';

const files = {
  'kit.scss': `@function slow($n) { @if $n > 0 { @return slow($n - 1); } @return tick(); }
@mixin card { b: "é" slow(1); @content; }`,
};
const source = '@use "kit"; a { @include kit.card { c: d; } }';

/** On a clock that only the host function `tick()` moves, by 5 ms. */
function profiled(text, options) {
  let now = 0;
  const compiler = new Compiler({}, { ...barePlatform, now: () => now });
  const callFunction = (_name, [value]) => {
    now += 5e6;
    return value;
  };
  const all = { files, compiler, functions: ['tick($x: 1)'], host: { callFunction }, style: 'expanded', ...options };
  return { plain: compile(text, all), ...compile(text, { ...all, profile: true }) };
}

test('the frames are files, mixins and functions, and time goes to the one that runs', () => {
  const { css, plain, profile } = profiled(source);
  expect(css).toBe(plain.css);
  const { nodes, samples, timeDeltas } = JSON.parse(profile.cpuProfile);
  const stackOf = (id) => {
    const parent = nodes.find((node) => node.children.includes(id));
    return [...(parent ? stackOf(parent.id) : []), nodes.find((node) => node.id === id).callFrame.functionName];
  };
  expect(stackOf(samples[0])).toEqual(['(root)', 'stdin', '@mixin card', '@function slow', '@function slow']);
  expect(timeDeltas).toEqual([0, 5000]);
  expect(nodes.map((node) => node.callFrame)).toContainEqual(
    expect.objectContaining({ functionName: '@mixin card', url: 'memory:/kit.scss', lineNumber: 1 }),
  );
});

test('the summary counts recursion once, and every byte where it is written', () => {
  const { css, profile } = profiled(source);
  expect(Buffer.byteLength(css)).toBe(26);
  expect(profile.summary.split('\n').map((line) => line.split(/ {2,}/))).toEqual([
    ['Time: 5.0 ms', 'Self', 'Share', 'Total', 'Calls'],
    ['@function slow', 'memory:/kit.scss:1', '5.0 ms', '100%', '5.0 ms', '2'],
    [''],
    ['CSS: 26 B', 'Size', 'Share', 'Calls'],
    ['stdin', '-:1', '13 B', '50%', '1'],
    ['@mixin card', 'memory:/kit.scss:2', '13 B', '50%', '1'],
  ]);
});

test('a failed compilation has one too', () => {
  const { error, profile } = profiled('@use "kit"; @error kit.slow(0);');
  expect([error.message, profile.summary]).toEqual(['1', expect.stringContaining('@function slow')]);
});
