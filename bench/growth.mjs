// Loops that would take quadratic time if each round copied or searched its whole value.
import { createRequire } from 'node:module';
import { formatMs, table } from './report.mjs';
import { median, repeat, timed } from './sampling.mjs';

const each = (n, body) => `@for $i from 1 through ${n} { ${body} }`;
const map = (n) => `$m: (); ${each(n, '$m: map.set($m, $i, 0);')}`;
const list = (n) => `$l: (); ${each(n, '$l: list.append($l, $i);')}`;
const text = (n) => `$s: "😀${'x#'.repeat(n / 2)}"; $out: "";`;

const loops = {
  'Replacing values of a map': (n) => map(n) + each(n, '$m: map.set($m, $i, $i);'),
  'Removing keys': (n) => map(n) + each(n, '$m: map.remove($m, $i);'),
  'Searching `map.keys()`': (n) => map(n) + each(n, '$x: list.index(map.keys($m), $i);'),
  '`list.set-nth()`': (n) => list(n) + each(n, '$l: list.set-nth($l, $i, 0);'),
  'A string, letter by letter': (n) =>
    text(n) + each(n, '$out: $out + string.slice($s, $i, $i); $x: string.length($out);'),
  'A string, match by match': (n) => text(n) + each(n / 2, '$s: string.slice($s, string.index($s, "#") + 1);'),
};

/** Fails if ten times the rounds take over twenty times as long, or hardly longer. */
export async function timeGrowth({ fail }) {
  const sass = createRequire(import.meta.url)('..');
  let version = 0;
  const time = async (loop, n) => {
    // Each loop gets a new text, or it would be replayed rather than run.
    const source = () =>
      `@use "sass:list"; @use "sass:map"; @use "sass:string"; ${loop(n).replaceAll('{', `{ // ${version++}\n`)}`;
    return median(await repeat(300, 3, () => timed(() => sass.compileString(source()))));
  };
  const rows = [];
  for (const [name, loop] of Object.entries(loops)) {
    const [small, large] = [await time(loop, 10_000), await time(loop, 100_000)];
    if (large > 20 * Math.max(small, 5)) fail(`${name}: ${formatMs(small)} grew to ${formatMs(large)}`);
    if (large < 2 * small) fail(`${name}: the loop does not run.`);
    rows.push([name, formatMs(small), formatMs(large)]);
  }
  console.log(table(['Loop', '10,000 rounds', '100,000 rounds'], rows));
}
