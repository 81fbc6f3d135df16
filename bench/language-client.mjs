import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';

const bin = fileURLToPath(new URL('../dist/sassd.js', import.meta.url));

/** Starts `sassd --lsp` on `folder`, and gives `work` an editor in which `file` is open with `text`. */
export async function withEditor({ folder, file, text, settings }, work) {
  const server = spawn(process.execPath, [bin, '--lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const client = createProtocolConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const uri = pathToFileURL(file).href;
  let version = 0;
  const errorCount = () =>
    new Promise((resolve) => {
      client.onNotification('textDocument/publishDiagnostics', (params) => {
        if (params.uri === uri && params.version === version)
          resolve(params.diagnostics.filter((each) => each.severity === 1).length);
      });
    });
  try {
    client.listen();
    await client.sendRequest('initialize', {
      rootUri: pathToFileURL(folder).href,
      capabilities: {},
      initializationOptions: settings,
    });
    const firstDiagnostics = errorCount();
    client.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: 'scss', version, text } });
    return await work({
      firstDiagnostics,
      ask: (method, params) => client.sendRequest(method, { textDocument: { uri }, ...params }),
      /** Gives the number of errors in the new text. */
      edit(text) {
        client.sendNotification('textDocument/didChange', {
          textDocument: { uri, version: ++version },
          contentChanges: [{ text }],
        });
        return errorCount();
      },
    });
  } finally {
    client.dispose();
    server.stdin.end();
    await once(server, 'exit');
  }
}
