import { expect, test } from 'vitest';
import { eventually } from '../cli/support';
import { startEditor } from './client';

const undefinedVariable = (name) => ['Undefined variable.', name];
const containing = (text) => expect.stringContaining(text);

test('an error comes and goes with the unsaved buffer', async () => {
  const editor = await startEditor({ 'a.scss': 'a {b: 1px}' });
  editor.open('a.scss');
  await editor.expectDiagnostics('a.scss', []);
  editor.edit('a.scss', '1px', '1px + 1s');
  const [error] = await editor.expectDiagnostics('a.scss', [['1px and 1s have incompatible units.', '1px + 1s']]);
  expect(error.severity).toBe(1);
  editor.edit('a.scss', '1s', '1in');
  await editor.expectDiagnostics('a.scss', []);
});

test('warnings, debug messages, deprecations and a failed @extend', async () => {
  const editor = await startEditor();
  editor.open('a.scss', '@for $i from 1 through 3 { @warn "careful"; }\n@debug 1 + 1;\na {b: (1/2); @extend .nope}');
  const diagnostics = await editor.expectDiagnostics('a.scss', [
    [containing('The target selector was not found.'), '@extend .nope'],
    ['careful', '@warn "careful"'],
    ['2', '@debug 1 + 1'],
    [containing('math.div'), '1/2'],
  ]);
  expect(diagnostics.map((each) => each.severity)).toEqual([1, 2, 3, 2]);
  expect(diagnostics[3]).toMatchObject({ code: 'slash-div', tags: [2] });
});

test('a partial is checked through each entry file that loads it', async () => {
  const editor = await startEditor({
    'px.scss': '$size: 1px; @import "parts/all";',
    'time.scss': '$size: 1s; @import "parts/all";',
    'parts/_all.scss': '@import "box";',
    'parts/_box.scss': 'a {b: $size * 2}',
  });
  editor.open('parts/_box.scss');
  await editor.expectDiagnostics('parts/_box.scss', []);
  editor.edit('parts/_box.scss', '* 2', '+ 1px');
  await editor.expectDiagnostics('parts/_box.scss', [['1s and 1px have incompatible units.', '$size + 1px']]);
});

test('an edit to a partial shows in the files that use it, until it is closed', async () => {
  const editor = await startEditor({ 'a.scss': '@use "x"; a {b: x.$v}', '_x.scss': '$v: 1;' });
  editor.open('a.scss');
  editor.open('_x.scss');
  editor.edit('_x.scss', '$v', '$w');
  await editor.expectDiagnostics('a.scss', [undefinedVariable('x.$v')]);
  editor.close('_x.scss');
  await editor.expectDiagnostics('a.scss', []);
});

test('a partial says so when its entry file fails before reaching it', async () => {
  const editor = await startEditor({ 'a.scss': '@use "nope"; @use "x";', '_x.scss': '' });
  editor.open('_x.scss');
  await editor.expectDiagnostics('_x.scss', [
    ["Not checked, because a.scss fails before it loads this file: Can't find stylesheet to import.", ''],
  ]);
});

test('a new partial is checked alone until an entry file loads it', async () => {
  const editor = await startEditor({ 'a.scss': '$v: 1; /**/' }, { settings: { silenceDeprecations: ['import'] } });
  editor.open('a.scss');
  editor.open('_new.scss', 'a {b: $v}');
  await editor.expectDiagnostics('_new.scss', [[containing('Undefined variable.\na.scss defines it'), '$v']]);
  editor.edit('a.scss', '/**/', '@import "new";');
  await editor.expectDiagnostics('_new.scss', []);
  await editor.expectDiagnostics('a.scss', []);
});

test('an error in a closed file is repeated where the buffer loads it, and a change on disk clears both', async () => {
  const editor = await startEditor({ 'a.scss': '@use "x";', '_x.scss': 'a {b: $v}' });
  editor.open('a.scss');
  await editor.expectDiagnostics('a.scss', [undefinedVariable('@use "x"')]);
  await editor.expectDiagnostics('_x.scss', [undefinedVariable('$v')]);
  editor.folder.write('_x.scss', 'a {b: c}');
  editor.connection.sendNotification('workspace/didChangeWatchedFiles', {
    changes: [{ uri: editor.uri('_x.scss'), type: 2 }],
  });
  await editor.expectDiagnostics('a.scss', []);
  await editor.expectDiagnostics('_x.scss', []);
});

test("a library's errors and warnings show at the user's call, and its deprecations not at all", async () => {
  const library =
    '$old: (1/2);\n@function check($n) { @return $n + 1px; }\n@mixin pad($n) { @warn "old"; a: check($n); }';
  const editor = await startEditor({ 'node_modules/my kit/_index.scss': library });
  editor.open('a.scss', '@use "node_modules/my kit" as kit;\na { @include kit.pad(1s); }');
  const [error] = await editor.expectDiagnostics('a.scss', [
    ['1s and 1px have incompatible units.', '@include kit.pad(1s)'],
    ['old', '@include kit.pad(1s)'],
  ]);
  const inLibrary = editor.uri('node_modules/my kit/_index.scss');
  expect(
    error.relatedInformation.map(({ message, location }) => [message, location.uri, location.range.start.line]),
  ).toEqual([
    ['check()', inLibrary, 1],
    ['pad()', inLibrary, 2],
    ['root stylesheet', editor.uri('a.scss'), 1],
  ]);
  expect(editor.published.map((each) => each.uri)).not.toContain(inLibrary);
});

test('several syntax errors show at once', async () => {
  const editor = await startEditor();
  editor.open('a.scss', 'a {b: 1 +;}\nc {d: e}\n$x: ;\n@include ;\n');
  const diagnostics = await editor.expectDiagnostics('a.scss', [
    ['Expected expression.', ''],
    ['Expected expression.', ''],
    ['Expected identifier.', ''],
  ]);
  expect(diagnostics.map((each) => each.range.start.line)).toEqual([0, 2, 3]);
});

test('positions count UTF-16 code units, with any line ends', async () => {
  const editor = await startEditor({ 'node_modules/_x.scss': '@function f() { @error "no"; }' });
  editor.open('a.scss', '@use "node_modules/x";\r\n/* 😀 */\r\na {b: "😀😀" $nope}\r\n');
  const [error] = await editor.expectDiagnostics('a.scss', [undefinedVariable('$nope')]);
  expect(error.range.start).toEqual({ line: 2, character: 13 });
  editor.edit('a.scss', '$nope', 'x.f()');
  await editor.expectDiagnostics('a.scss', [['"no"', 'x.f()']]);
});

test('a buffer without a file is checked', async () => {
  const editor = await startEditor();
  editor.open('untitled:Untitled-1', '@warn "hm"; a {b: $nope}');
  await editor.expectDiagnostics('untitled:Untitled-1', [undefinedVariable('$nope'), ['hm', '@warn "hm"']]);
});

test('an edit cancels the endless run that it overtakes', async () => {
  const editor = await startEditor({}, { settings: { timeout: 3_600_000 } });
  editor.open('a.scss', '$i: 0; @while $i < 0 {}');
  await editor.expectDiagnostics('a.scss', []);
  editor.edit('a.scss', '< 0', '< 1');
  await new Promise((resolve) => setTimeout(resolve, 100));
  editor.edit('a.scss', '{}', '{ $i: $nope }');
  await editor.expectDiagnostics('a.scss', [undefinedVariable('$nope')]);
  expect(editor.published.map((each) => each.version)).not.toContain(2);
});

test('an endless loop is cut off, and the next edit is answered', async () => {
  const editor = await startEditor({}, { settings: { timeout: 1000 } });
  editor.open('a.scss', '@while true {}');
  await editor.expectDiagnostics('a.scss', [[expect.stringMatching(/time/i), expect.any(String)]]);
  editor.edit('a.scss', 'true', 'false');
  await editor.expectDiagnostics('a.scss', []);
});

test('a loop that warns without end gives a bounded list', async () => {
  const editor = await startEditor({}, { settings: { timeout: 60_000 } });
  editor.open('a.scss', '@for $i from 1 through 2000 { @warn $i; }');
  await eventually(() => expect(editor.published.at(-1)?.diagnostics).toHaveLength(500));
  editor.edit('a.scss', '2000', '1e15');
  await new Promise((resolve) => setTimeout(resolve, 200));
  editor.edit('a.scss', '1e15', '1');
  await editor.expectDiagnostics('a.scss', [['1', '@warn $i']]);
});

test('load paths, packages and editions come from the settings', async () => {
  const editor = await startEditor({
    'a.scss': '@use "x"; @use "pkg:kit"; a {b: (1/2)}',
    'lib/_x.scss': 'x {y: (1/2)}',
    'node_modules/kit/package.json': '{"sass": "main.scss"}',
    'node_modules/kit/main.scss': '',
  });
  const configure = (sassd) =>
    editor.connection.sendNotification('workspace/didChangeConfiguration', { settings: { sassd } });
  editor.open('a.scss');
  await editor.expectDiagnostics('a.scss', [["Can't find stylesheet to import.", '@use "x"']]);
  configure({ loadPaths: ['lib'] });
  await editor.expectDiagnostics('a.scss', [[containing('math.div'), '1/2']]);
  configure({ loadPaths: ['lib'], pkgImporter: 'node', edition: 2, dependencyEdition: 1 });
  await editor.expectDiagnostics('a.scss', []);
  expect(await editor.compile('a.scss')).toMatch(/y: 0\.5;.*b: 1 ?\/ ?2;/s);
});

test('settings are asked for, and a bad one is named', async () => {
  const editor = await startEditor({ 'lib/_x.scss': '' }, { pulledSettings: { loadPaths: ['lib'], edition: 3 } });
  editor.open('a.scss', '@use "x";');
  await editor.expectDiagnostics('a.scss', []);
  await eventually(() => expect(editor.shown).toEqual(['The setting sassd.edition must be 1 or 2, not 3.']));
});

test('the server leaves when told to, even in an endless loop', async () => {
  const editor = await startEditor();
  editor.open('a.scss', '@while true {}');
  await editor.connection.sendRequest('shutdown');
  editor.connection.sendNotification('exit');
  expect((await editor.exited)[0]).toBe(0);
});
