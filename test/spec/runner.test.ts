import path from 'node:path';
import { expect, test } from 'vitest';
import { difference, recordedOutcome } from '../../scripts/spec/outcome.mjs';
import { folderWith, run } from '../cli/support';

const command = [process.execPath, path.resolve(import.meta.dirname, '../../scripts/spec/run.mjs')];

const archive = `<==> plain/input.scss
@use "../shared"; @warn "hm"; a {b: shared.$v}
<==> plain/output.css
a {
  b: 1;
}
<==> plain/warning
WARNING: hm
    input.scss 1:19  root stylesheet
<==>
A comment.
<==> _shared.scss
$v: 1;
<==> fails/input.scss
a {b: $nope}
<==> fails/error
Error: Undefined variable.
  input.scss 1:7  root stylesheet
<==> todo/options.yml
:todo:
- dart-sass
<==> todo/input.scss
<==> outdated/input.scss
a {b: new}
<==> outdated/output.css
a {b: old}
`;

test('runs archives against their recordings, and Dart Sass decides where those are outdated', async () => {
  const folder = folderWith({ 'spec/cases.hrx': archive });
  const { code, stdout } = await run(folder, [folder.root], { command });
  expect(stdout.split('\n')).toEqual([
    '3 cases; 1 more are marked as not for Dart Sass.',
    'Moved on, but not listed: cases/outdated',
    '2 as recorded, 1 as Dart Sass 1.109 has moved on, 0 failed.',
    '',
  ]);
  expect(code).toBe(0);
});

test('fails on a case where sassd departs from both', async () => {
  // The order of @layer and @import is a deliberate difference.
  const folder = folderWith({
    'x/input.scss': '@layer a; @import "b.css";',
    'x/output.css': '@import "b.css";\n@layer a;',
  });
  const { code, stdout } = await run(folder, [folder.root], { command });
  expect(stdout).toMatch('FAIL x\n--- expected');
  expect(code).toBe(1);
});

test('a deprecation counts by its id and place, and not by its wording', () => {
  const outcome = (id, text, place) =>
    recordedOutcome({
      css: '',
      warning: `DEPRECATION WARNING [${id}]: ${text}\n    input.scss ${place}  root stylesheet\n`,
    });
  const expected = outcome('import', 'Old.', '1:1');
  expect(difference(expected, outcome('import', 'Reworded.', '1:1'), {})).toBeUndefined();
  expect(difference(expected, outcome('import', 'Old.', '1:2'), {})).toMatch('1:2');
  expect(difference(expected, outcome('elseif', 'Old.', '1:1'), {})).toMatch('elseif');
});
