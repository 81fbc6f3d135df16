import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { startEditor } from './client';

const codeOf = (request) =>
  request.then(
    () => 'answered',
    (error) => error.code,
  );

test('each request at the wrong time or of the wrong shape gets its error', async () => {
  const editor = await startEditor({}, { initializes: false });
  const ask = (method, params = { query: '' }) => codeOf(editor.connection.sendRequest(method, params));
  expect(await ask('workspace/symbol')).toBe(-32002);
  await editor.initialize();
  expect(await codeOf(editor.initialize())).toBe(-32600);
  expect(await ask('workspace/symbol')).toBe('answered');
  expect(await ask('textDocument/hover')).toBe(-32602);
  expect(await ask('no/such')).toBe(-32601);
  await editor.connection.sendRequest('shutdown');
  expect(await ask('workspace/symbol')).toBe(-32600);
});

test('a cancelled request is answered though its compilation never ends', async () => {
  const editor = await startEditor({}, { settings: { timeout: 3_600_000 } });
  editor.open('a.scss', '@while true {} $a: 1;');
  const source = new CancellationTokenSource();
  const params = { textDocument: { uri: editor.uri('a.scss') }, position: { line: 0, character: 16 } };
  const hover = codeOf(editor.connection.sendRequest('textDocument/hover', params, source.token));
  source.cancel();
  expect(await hover).toBe(-32800);
});

test('a plain client gets plain text, flat symbols, and keeps its settings', async () => {
  const editor = await startEditor(
    { 'lib/_x.scss': '/// A `gap`.\n$v: 1;' },
    { client: {}, settings: { loadPaths: ['lib'] } },
  );
  for (const settings of [{ editor: { tabSize: 2 } }, {}, null])
    editor.connection.sendNotification('workspace/didChangeConfiguration', { settings });
  const text = '@use "x";\n$‸a: x.$v;';
  expect((await editor.ask('hover', 'a.scss', '@use "x";\n$a: x.$‸v;')).contents).toEqual({
    kind: 'plaintext',
    value: 'x.$v: 1;\n\nA gap.\n\nFrom _x.scss',
  });
  expect(await editor.ask('hover', 'a.scss', text, { position: { line: 0, character: 11 } })).toBeNull();
  expect(await editor.ask('documentSymbol', 'a.scss', text)).toMatchObject([
    { name: '$a', location: { uri: editor.uri('a.scss') } },
  ]);
});

test('the command without an argument opens the CSS of the active file', async () => {
  const editor = await startEditor({}, { client: { window: { showDocument: { support: true } } } });
  const shown = new Promise((resolve) => editor.connection.onRequest('window/showDocument', ({ uri }) => resolve(uri)));
  editor.open('a.scss', 'a { b: 1 + 1 }');
  expect(await editor.connection.sendRequest('workspace/executeCommand', { command: 'sassd.compile' })).toBe(
    'a {\n  b: 2;\n}',
  );
  expect(editor.folder.read(editor.name(await shown))).toBe('a {\n  b: 2;\n}\n');
  editor.connection.sendNotification('exit');
  expect((await editor.exited)[0]).toBe(1);
});
