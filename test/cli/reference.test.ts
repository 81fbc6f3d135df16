// Runs sassd and Dart Sass with the same arguments on the same files, and compares all that they print and write.
import { describe, expect, test } from 'vitest';
import { folderWith, reference, run } from './support';

const dartSass = reference();

const files = {
  'a.scss': 'a {b: 1}\n',
  'b.scss': '@use "lib/part"; b {c: part.$x}\n',
  'indented.txt': 'a\n  b: 1\n',
  'empty.scss': '',
  'accent.scss': 'a {b: "é"}\n',
  'bad.scss': 'a {b: "é*/\\\\" + $nope}\n',
  'bad-lines.scss': 'a {\n  b: (1px\n    + 1s);\n}\n',
  'logs.scss': '@warn "careful"; @debug 1 + 1; a {b: c}\n',
  'slash.scss': 'a {b: (1/2)}\n',
  'repeats.scss': 'a {b: (1/2) (1/3) (1/4) (1/5) (1/6) (1/7) (1/8)}\n',
  'finds.scss': '@use "part"; a {b: part.$x}\n',
  'finds-old.scss': '@use "old";\n',
  'package.scss': '@use "pkg:kit";\n',
  'lib/_part.scss': '$x: 2;\n',
  'lib/_old.scss': 'a {b: (1/2)}\n',
  'other/_part.scss': '$x: 3;\n',
  'src/one.scss': 'one {a: b}\n',
  'src/_partial.scss': 'partial {a: b}\n',
  'src/deep/two.sass': 'two\n  a: b\n',
  'src/plain.css': 'plain {a: b}\n',
  'src/notes.txt': '',
  'stale.css': 'stale {a: b}\n',
  'node_modules/kit/package.json': '{"name": "kit", "sass": "main.scss"}',
  'node_modules/kit/main.scss': 'kit {a: b}\n',
};

/** Leaves out the time, and the text that is each compiler's own: the usage and the wording of deprecations. */
function normalize(text, root) {
  return text
    .replaceAll(root, '')
    .replace(/^Usage: .*/ms, 'Usage')
    .replace(/\[\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\]/g, '[time]')
    .replace(/^(DEPRECATION WARNING \[[\w-]+\]): [^╷]*/gm, '$1\n')
    .replace(/^Error: [^╷]*\bfatal\b[^╷]*/gm, 'Fatal deprecation');
}

async function expectSame(args, options) {
  const [ours, theirs] = await Promise.all(
    [undefined, dartSass].map(async (command) => {
      const folder = folderWith(files);
      const { code, stdout, stderr } = await run(folder, args, { ...options, command });
      return {
        code,
        stdout: normalize(stdout, folder.root),
        stderr: normalize(stderr, folder.root),
        files: folder.contents(),
      };
    }),
  );
  expect(ours).toEqual(theirs);
}

const lines = (text) => text.trim().split(/\s*[\n|]\s*/);

describe('usage errors', () => {
  test.each([
    '',
    ...lines(`
      -h | --help --version | --nope | --no-nope | -x | -qx | -q- | --style | -I | --style=nope a.scss
      -snope a.scss | -qscompressed a.scss | --quiet=1 a.scss | --no-update a.scss | --no-style | -p nope a.scss
      a.scss b.css c.css | --stdin a b | a.scss:a.css b.scss | a.scss:aa:c | a.scss:a.css a.scss:b.css
      --stdin a.scss:a.css | --stdin src | src out | src a.scss | a.scss src | --update a.scss | --watch a.scss
      --update --stdin a.css | --watch --stdin a.css | --poll a.scss | --no-poll a.scss
      --source-map a.scss | --embed-sources a.scss | --source-map-urls=absolute a.scss | --source-map-urls=x a.scss
      --embed-source-map --source-map-urls=relative a.scss | --no-source-map --embed-sources a.scss a.css
      --no-source-map --embed-source-map a.scss a.css | --no-source-map --source-map-urls=absolute a.scss a.css
      -i --stdin | -i --style=expanded | -i --watch | --fatal-deprecation=nope a.scss | --fatal-deprecation=1.2 a.scss
      --fatal-deprecation=9.0.0 a.scss | --fatal-deprecation=-import a.scss | --fatal-deprecation=list-slash a.scss
      --silence-deprecation=1.2.0 a.scss | --future-deprecation=nope a.scss`),
  ])('%s', (args) => expectSame(args));
});

describe('builds', () => {
  test.each(
    lines(`
      --version | a.scss | -- a.scss | b.scss out/b.css | empty.scss | empty.scss empty.css | --precision 5 --async a.scss
      a.scss:a.css b.scss:out/b.css | src:out | src/ | src:out src/one.scss:one.css | --indented indented.txt
      -s compressed a.scss a.css | accent.scss | -scompressed accent.scss | --no-charset accent.scss
      -I other --load-path=lib finds.scss | finds.scss | --pkg-importer=node package.scss | package.scss
      --no-source-map a.scss a.css | --source-map-urls=absolute b.scss out/b.css | --embed-sources b.scss b.css
      --embed-source-map a.scss | --embed-source-map --embed-sources b.scss out/b.css | a.scss out/é#%.css
      bad.scss | bad.scss stale.css | --no-error-css bad.scss stale.css | --error-css -c bad.scss
      --no-unicode bad.scss bad.css | bad-lines.scss bad.css | nope.scss | nope.scss stale.css
      --stop-on-error bad.scss:bad.css | --update a.scss:a.css | --update -c a.scss a.css | --update -q a.scss:a.css
      logs.scss | -q logs.scss | --color logs.scss | slash.scss | repeats.scss | --verbose repeats.scss
      -Ilib finds-old.scss | -Ilib --quiet-deps finds-old.scss | --silence-deprecation=import,slash-div slash.scss
      --fatal-deprecation=slash-div slash.scss | --fatal-deprecation=1.40.0 slash.scss
      --fatal-deprecation=1.20.0 slash.scss | --fatal-deprecation=-slash-div,1.40.0 slash.scss
      --fatal-deprecation=dart-sass-2 slash.scss | --fatal-deprecation=dart-sass-2,-slash-div slash.scss
      --fatal-deprecation=dart-sass-2,-import a.scss | --silence-deprecation=dart-sass-2 a.scss
      --future-deprecation=import a.scss | bad.scss:bad.css nope.scss:nope.css a.scss:a.css
      --silence-deprecation calc-interp,user-authored a.scss`),
  )('%s', (args) => expectSame(args));

  test('an empty argument', () => expectSame(['a.scss', '']));
  test('SASS_PATH', () => expectSame('finds.scss', { env: { SASS_PATH: 'nope:lib' } }));
  test('--load-path comes ahead of SASS_PATH', () => expectSame('-I other finds.scss', { env: { SASS_PATH: 'lib' } }));
});

describe('standard input', () => {
  test.each([
    ['--stdin', 'a {b: 1}'],
    ['-', 'a {b: $nope}'],
    ['--stdin out.css', 'a {b: "#&[]"}'],
    ['- out.css --embed-sources', 'a {b: 1}'],
    ['--update -:out-1.css', 'a {b: 1}'],
    ['--stdin --indented', 'a\n  b: 1'],
    ['--stdin --quiet', '@use "a";'],
    ['--stdin', '@use "a";'],
  ])('%s < %s', (args, stdin) => expectSame(args, { stdin }));
});

test('--interactive', () => {
  const session = lines(`
    1 + 1 | $a: 1px | $a * 2 | $nope | 1 + | "a b" | null | (a: 1) | 1, 2 | 1 2 | [1 2] | () | (1,) | 1/2 | $x: 1/2 | #FFF
    @use "sass:math" | math.div(1, 3) | @use "sass:math" | math.div(1) | @use "nope" | @import "a" | 1; | $c: 1; | $c
    @use "part" | part.$x | 1 2) | a{b:c} | 1px + 1s | 1 // comment | $d: $nope | $e : 2 | & | $f: | "open`);
  return expectSame('-i -q -I lib', { stdin: `${session.join('\n')}\n\n` });
});
