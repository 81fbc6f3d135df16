// The time from an edit to its diagnostics, in a file below Bootstrap.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { libraries, loadPathsOf } from './libraries.mjs';
import { median, repeat, timed } from './sampling.mjs';

const bin = fileURLToPath(new URL('../dist/sassd.js', import.meta.url));

/** The median milliseconds for an edit that brings an error, and for one that mends it. */
export async function timeDiagnostics(folder) {
  const server = spawn(process.execPath, [bin, '--lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const client = createProtocolConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const uri = pathToFileURL(path.join(folder, 'main.scss')).href;
  const textWith = (value) => `${libraries.bootstrap.entry}\n.mine { margin: ${value}; }\n`;
  let version = 0;
  const errorCount = () =>
    new Promise((resolve) => {
      client.onNotification('textDocument/publishDiagnostics', (params) => {
        if (params.version === version) resolve(params.diagnostics.filter((each) => each.severity === 1).length);
      });
    });
  const edit = (value, expectedErrors) =>
    timed(async () => {
      const textDocument = { uri, version: ++version };
      client.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text: textWith(value) }] });
      if ((await errorCount()) !== expectedErrors) throw new Error(`Expected ${expectedErrors} errors for ${value}.`);
    });
  const pair = async () => [await edit(`$missing-${version}`, 1), await edit(`$spacer * ${version}`, 0)];

  try {
    client.listen();
    const initializationOptions = { loadPaths: loadPathsOf('bootstrap') };
    await client.sendRequest('initialize', {
      rootUri: pathToFileURL(folder).href,
      capabilities: {},
      initializationOptions,
    });
    client.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'scss', version, text: textWith(0) },
    });
    await errorCount();
    await repeat(1000, 2, pair);
    const pairs = await repeat(1000, 5, pair);
    return { breakMs: median(pairs.map(([ms]) => ms)), mendMs: median(pairs.map(([, ms]) => ms)) };
  } finally {
    client.dispose();
    server.stdin.end();
    await once(server, 'exit');
  }
}
