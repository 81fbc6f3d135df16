import {
  type ClientCapabilities,
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  type ExecuteCommandParams,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../package.json';
import type { Settings } from '../options/settings';
import { WorkerPool } from '../pool/pool';
import { Checker } from './checker';
import { readClientSettings } from './client-settings';
import { EntryFinder } from './entry-finder';
import { keyOf } from './file-key';
import { hoverAt } from './hover';
import { Project } from './project';

const compileCommand = 'sassd.compile';

/** Serves an editor on stdin and stdout. The library ends the process when the client leaves. */
export function serve(flags: Settings): Promise<never> {
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((params) => new Server(connection, flags, params).describe());
  connection.listen();
  return new Promise(() => {});
}

class Server {
  private readonly project: Project;
  private readonly checker: Checker;
  private readonly client: ClientCapabilities;

  constructor(
    private readonly connection: Connection,
    private readonly flags: Settings,
    { workspaceFolders, rootUri, initializationOptions, capabilities }: InitializeParams,
  ) {
    const roots = (workspaceFolders?.map((folder) => folder.uri) ?? (rootUri ? [rootUri] : [])).map(keyOf);
    const settings = readClientSettings(initializationOptions, roots, flags, (text) => this.complain(text));
    this.client = capabilities;
    this.project = new Project(new WorkerPool(flags), roots, settings, flags.allowRead);
    this.checker = new Checker(
      this.project,
      new EntryFinder(this.project),
      (params) => connection.sendDiagnostics(params),
      (error) => connection.console.error(String((error as Error).stack ?? error)),
    );
    this.followDocuments();
    connection.onInitialized(() => this.start());
    connection.onDidChangeConfiguration(({ settings }) =>
      settings ? this.configure(settings) : this.askForSettings(),
    );
    connection.onDidChangeWatchedFiles(() => this.checker.checkAll());
    connection.onExecuteCommand((params) => this.execute(params));
    connection.onHover(({ textDocument, position }, token) => {
      const file = keyOf(textDocument.uri);
      const cancelled = new AbortController();
      token.onCancellationRequested(() => cancelled.abort());
      return hoverAt(file, position, this.checker.entriesOf(file), this.project, cancelled.signal);
    });
  }

  describe(): InitializeResult {
    return {
      serverInfo: { name: 'sassd', version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        hoverProvider: true,
        executeCommandProvider: { commands: [compileCommand] },
      },
    };
  }

  private followDocuments(): void {
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => {
      const file = keyOf(document.uri);
      const wasOpen = this.project.isOpen(file);
      this.project.open(file, document);
      if (wasOpen) this.checker.edited(file);
      else this.checker.checkAll();
    });
    documents.onDidSave(() => this.checker.checkAll());
    documents.onDidClose(({ document }) => {
      this.project.close(keyOf(document.uri));
      this.checker.closed(keyOf(document.uri));
    });
    documents.listen(this.connection);
  }

  private async start(): Promise<void> {
    if (this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: '**/*.{scss,sass,css}' }];
      this.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined);
    }
    await this.askForSettings();
  }

  private async askForSettings(): Promise<void> {
    if (!this.client.workspace?.configuration) return;
    this.configure(await this.connection.workspace.getConfiguration('sassd').catch(() => null));
  }

  /** Clients without settings of this kind send null or an empty object, which must not undo the initial ones. */
  private configure(given: unknown): void {
    if (Object.keys(Object(given)).length === 0) return;
    this.project.settings = readClientSettings(given, this.project.roots, this.flags, (text) => this.complain(text));
    this.checker.checkAll();
  }

  private complain(message: string): void {
    this.connection.sendNotification('window/showMessage', { type: 2, message });
  }

  private async execute({ command, arguments: args }: ExecuteCommandParams): Promise<string> {
    const uri = args?.[0];
    if (command !== compileCommand || typeof uri !== 'string') {
      throw new ResponseError(ErrorCodes.InvalidParams, `The only command is ${compileCommand}, with a file's URI.`);
    }
    const [entry] = this.checker.entriesOf(keyOf(uri));
    const { result } = await this.project.compile(entry, { silent: true, charset: true }, {});
    if (result.case === 'success') return result.value.css;
    throw new ResponseError(LSPErrorCodes.RequestFailed, result.value?.formatted ?? '');
  }
}
