import { CodeActionKind, commands, type ExtensionContext, extensions, ViewColumn, window, workspace } from 'vscode';
import { LanguageClient, type Middleware } from 'vscode-languageclient/node';
import { findServer } from './find-server';

const documentSelector = [
  ...['file', 'untitled'].flatMap((scheme) => ['scss', 'sass'].map((language) => ({ scheme, language }))),
  { scheme: 'file', pattern: '**/*.{vue,svelte,astro}' },
];

const middleware: Middleware = {
  // VS Code's own support for SCSS already puts a swatch on each colour that is written out.
  async provideDocumentColors(document, token, next) {
    const colors = await next(document, token);
    if (document.languageId !== 'scss' || !extensions.getExtension('vscode.css-language-features')) return colors;
    return colors?.filter(({ range }) => !/^#?\w+$|^(?:rgb|hsl)a?\([^$(]*$/.test(document.getText(range)));
  },
  // The light bulb hides source actions, of which "fix all" is one.
  async provideCodeActions(document, range, context, token, next) {
    const actions = await next(document, range, context, token);
    for (const action of context.only ? [] : (actions ?? []))
      if ('kind' in action) action.kind = CodeActionKind.QuickFix;
    return actions;
  },
};

let client: LanguageClient | undefined;
/** Settles when the latest start has ended. */
let started: Promise<void> = Promise.resolve();

export function activate(context: ExtensionContext): Promise<void> {
  const outputChannel = window.createOutputChannel('sassd', { log: true });
  const start = async (): Promise<void> => {
    await deactivate();
    const script = findServer({
      isTrusted: workspace.isTrusted,
      folders: workspace.workspaceFolders?.map((folder) => folder.uri.fsPath) ?? [],
      configured: workspace.getConfiguration('sassd').get<string | null>('path'),
      ownServer: context.asAbsolutePath('server/dist/sassd.js'),
    });
    outputChannel.info(`Starting ${script}`);
    // The editor's own runtime runs it, so Node need not be installed.
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
    const server = { command: process.execPath, args: [script, '--lsp'], options: { env } };
    client = new LanguageClient('sassd', 'sassd', server, { documentSelector, outputChannel, middleware });
    await client.start();
  };
  const restart = (): Promise<void> => {
    started = started.then(start).catch((error) => outputChannel.error(error));
    return started;
  };
  context.subscriptions.push(
    outputChannel,
    commands.registerCommand('sassd.showCss', showCss),
    commands.registerCommand('sassd.restart', restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('sassd.path') && restart()),
  );
  return restart();
}

export async function deactivate(): Promise<void> {
  const running = client;
  client = undefined;
  // A server that failed to start cannot be stopped.
  await running?.dispose().catch(() => undefined);
}

async function showCss(): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (document === undefined) return;
  await started;
  const content = await commands.executeCommand<string | undefined>('sassd.compile', document.uri.toString());
  if (content === undefined) return;
  await window.showTextDocument(await workspace.openTextDocument({ language: 'css', content }), ViewColumn.Beside);
}
