import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { bin, eventually, folderWith } from '../cli/support';

const richClient = {
  textDocument: { hover: { contentFormat: ['markdown'] }, documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
};

/** Starts `sassd --lsp` on a folder that holds `files`, and acts as its editor. */
export async function startEditor(
  files = {},
  { settings, pulledSettings, client = richClient, args = [], env, initializes = true } = {},
) {
  const folder = folderWith(files);
  const options = { cwd: folder.root, env: { ...process.env, ...env }, stdio: ['pipe', 'pipe', 'inherit'] };
  const server = spawn(process.execPath, [bin, '--lsp', ...args], options);
  const exited = once(server, 'exit');
  const connection = createProtocolConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  onTestFinished(async () => {
    connection.dispose();
    server.kill();
    await exited;
  });

  const uri = (name) => (name.startsWith('untitled:') ? name : pathToFileURL(folder.path(name)).href);
  const buffers = new Map();
  const published = [];
  const shown = [];
  connection.onNotification('textDocument/publishDiagnostics', (params) => published.push(params));
  connection.onNotification('window/showMessage', ({ message }) => shown.push(message));
  connection.onRequest('workspace/configuration', () => [pulledSettings]);
  connection.listen();
  const initialize = () =>
    connection.sendRequest('initialize', {
      rootUri: pathToFileURL(folder.root).href,
      capabilities: { ...client, workspace: { configuration: pulledSettings !== undefined } },
      initializationOptions: settings,
    });
  if (initializes) {
    await initialize();
    await connection.sendNotification('initialized', {});
  }

  const documentOf = (name) => buffers.get(name) ?? TextDocument.create(uri(name), 'scss', 0, folder.read(name));
  const latest = (name) =>
    published.findLast((each) => each.uri === uri(name) && each.version === buffers.get(name)?.version);
  const editor = {
    folder,
    initialize,
    name: (uri) => path.relative(folder.root, fileURLToPath(uri)).replaceAll('\\', '/'),
    latest,
    connection,
    exited,
    published,
    shown,
    uri,
    open(name, text = folder.read(name)) {
      buffers.set(name, TextDocument.create(uri(name), 'scss', 1, text));
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uri(name), languageId: 'scss', version: 1, text },
      });
    },
    /** Replaces the first `old` in the buffer, as an incremental change. */
    edit(name, old, text) {
      const document = buffers.get(name);
      const start = document.getText().indexOf(old);
      const contentChanges = [
        { range: { start: document.positionAt(start), end: document.positionAt(start + old.length) }, text },
      ];
      TextDocument.update(document, contentChanges, document.version + 1);
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri: uri(name), version: document.version },
        contentChanges,
      });
    },
    close(name) {
      buffers.delete(name);
      connection.sendNotification('textDocument/didClose', { textDocument: { uri: uri(name) } });
    },
    /** Waits until the file's diagnostics, hints aside, are `expected`, each as [message, the text that it marks], and gives them. */
    async expectDiagnostics(name, expected) {
      const shown = () => latest(name)?.diagnostics.filter((each) => each.severity !== 4);
      const pairs = () => shown()?.map((each) => [each.message, documentOf(name).getText(each.range)]);
      await eventually(() => expect(pairs()).toEqual(expected));
      return shown();
    },
    /** The lines of the first code shown for the place where `‸` stands in `context`. */
    async hover(name, context) {
      const document = documentOf(name);
      const offset = document.getText().indexOf(context.replace('‸', '')) + context.indexOf('‸');
      const params = { textDocument: { uri: uri(name) }, position: document.positionAt(offset) };
      const hover = await connection.sendRequest('textDocument/hover', params);
      return hover?.contents.value.split('\n```')[0].split('\n').slice(1);
    },
    /** Puts `text` into the buffer, and asks about the place where `‸` stands in it. */
    ask(method, name, text, more) {
      const plain = text.replace('‸', '');
      if (buffers.has(name)) editor.edit(name, buffers.get(name).getText(), plain);
      else editor.open(name, plain);
      const position = buffers.get(name).positionAt(Math.max(0, text.indexOf('‸')));
      const range = {
        start: position,
        end: text.includes('‸') ? position : buffers.get(name).positionAt(plain.length),
      };
      return connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri: uri(name) },
        position,
        range,
        ...more,
      });
    },
    textAt: (name, range) => documentOf(name).getText(range),
    /** The text of each file that a workspace edit changes, as it would be afterwards. */
    applied: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [
          editor.name(uri),
          TextDocument.applyEdits(documentOf(editor.name(uri)), edits),
        ]),
      ),
    compile: (name) =>
      connection.sendRequest('workspace/executeCommand', { command: 'sassd.compile', arguments: [uri(name)] }),
  };
  return editor;
}
