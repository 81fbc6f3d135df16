import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { bin, eventually, folderWith } from '../cli/support';

/** Starts `sassd --lsp` on a folder that holds `files`, and acts as its editor. */
export async function startEditor(files = {}, { settings, pulledSettings } = {}) {
  const folder = folderWith(files);
  const server = spawn(process.execPath, [bin, '--lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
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
  await connection.sendRequest('initialize', {
    rootUri: pathToFileURL(folder.root).href,
    capabilities: { workspace: { configuration: pulledSettings !== undefined } },
    initializationOptions: settings,
  });
  await connection.sendNotification('initialized', {});

  const documentOf = (name) => buffers.get(name) ?? TextDocument.create(uri(name), 'scss', 0, folder.read(name));
  const latest = (name) =>
    published.findLast((each) => each.uri === uri(name) && each.version === buffers.get(name)?.version);
  return {
    folder,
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
    /** Waits until the file's diagnostics are `expected`, each as [message, the text that it marks], and gives them. */
    async expectDiagnostics(name, expected) {
      const pairs = () => latest(name)?.diagnostics.map((each) => [each.message, documentOf(name).getText(each.range)]);
      await eventually(() => expect(pairs()).toEqual(expected));
      return latest(name).diagnostics;
    },
    /** The lines shown for the place where `‸` stands in `context`. */
    async hover(name, context) {
      const document = documentOf(name);
      const offset = document.getText().indexOf(context.replace('‸', '')) + context.indexOf('‸');
      const params = { textDocument: { uri: uri(name) }, position: document.positionAt(offset) };
      return (await connection.sendRequest('textDocument/hover', params))?.contents.value.split('\n').slice(1, -1);
    },
    compile: (name) =>
      connection.sendRequest('workspace/executeCommand', { command: 'sassd.compile', arguments: [uri(name)] }),
  };
}
