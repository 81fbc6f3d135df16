import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  ErrorCodes,
  type ExecuteCommandParams,
  type InitializeParams,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowDocumentRequest,
  ShowMessageNotification,
  TextDocuments,
  type WorkspaceFoldersChangeEvent,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isPath } from '../analysis/project/workspace';
import { WorkerPool } from '../pool/pool';
import { Checker } from './checking/checker';
import { type ClientSettings, type Flags, ownSettingsIn, readClientSettings } from './client-settings';
import { compileCommand, cssOfFile, Previews } from './compile-command';
import { Compiler } from './compiler';
import type { Context } from './features/context';
import { Project, pathOf } from './project';
import { requests } from './requests';
import { Prober } from './values/prober';
import { Surveyor } from './values/survey';

const watchedFiles = [
  '**/*.{scss,sass,css,vue,svelte,astro}',
  '**/{package,angular,project,tsconfig*,jsconfig}.json',
  '**/*.config.{js,mjs,cjs,ts,mts}',
  '**/_config.yml',
];

/** Follows an editor from `initialize` to `shutdown`: its documents, settings and folders. */
export class Session {
  private readonly client: ClientCapabilities;
  private readonly showsDocuments: boolean;
  private readonly project: Project;
  private readonly services: Omit<Context, 'signal'>;
  private readonly previews = new Previews();
  /** Settings come in three ways. One way does not undo what came by another. */
  private readonly given: Record<'initial' | 'pulled' | 'pushed', object | undefined>;
  private roots: readonly string[];
  private complaints = new Set<string>();
  /** The document that the editor last spoke of. */
  private activeUri: string | undefined = undefined;

  constructor(
    private readonly connection: Connection,
    private readonly flags: Flags,
    { workspaceFolders, rootUri, rootPath, initializationOptions, capabilities, clientInfo }: InitializeParams,
  ) {
    const pool = new WorkerPool(flags.settings);
    pool.warmUp();
    this.client = capabilities;
    // Helix does, without saying so.
    this.showsDocuments = capabilities.window?.showDocument?.support === true || clientInfo?.name === 'helix';
    const uris = workspaceFolders?.length ? workspaceFolders.map((folder) => folder.uri) : [rootUri ?? rootPath ?? ''];
    this.roots = uris.map(pathOf).filter(isPath);
    this.given = { initial: ownSettingsIn(initializationOptions), pulled: undefined, pushed: undefined };
    const project = new Project(this.readSettings(), flags.settings.allowRead);
    const compiler = new Compiler(pool, project);
    const prober = new Prober(project, compiler);
    const onError = (error: unknown): void => connection.console.error(String((error as Error).stack ?? error));
    const checker = new Checker(
      project,
      compiler,
      (params) => connection.sendDiagnostics(params).catch(() => undefined),
      onError,
    );
    this.project = project;
    this.services = {
      project,
      compiler,
      prober,
      checker,
      surveyor: new Surveyor(project, prober),
      client: capabilities,
    };

    this.followDocuments();
    connection.onInitialized(() => this.start());
    connection.onDidChangeConfiguration((params) => this.receiveSettings(params?.settings));
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => this.changeFolders(event));
    connection.onDidChangeWatchedFiles(() => this.noteWrite());
    connection.onExecuteCommand((params, token) => this.cancellable(token, (context) => this.execute(params, context)));
    connection.onRequest((method, params, token) => this.answer(method, params, token));
  }

  stop(): void {
    this.services.checker.stop();
    this.previews.remove();
  }

  private followDocuments(): void {
    const documents = new TextDocuments(TextDocument);
    const { checker, surveyor } = this.services;
    documents.onDidChangeContent(({ document }) => {
      this.activeUri = document.uri;
      const file = this.project.update(document);
      surveyor.dropIfStale();
      this.refresh(false);
      checker.changed(file);
    });
    documents.onDidSave(() => this.noteWrite());
    documents.onDidClose(({ document }) => {
      this.refresh(true);
      const file = this.project.close(document.uri);
      checker.changed(file);
      if (this.activeUri === document.uri) this.activeUri = documents.keys().at(-1);
    });
    documents.listen(this.connection);
  }

  private async start(): Promise<void> {
    const { workspace } = this.client;
    const { client } = this.connection;
    if (workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      client
        .register(DidChangeWatchedFilesNotification.type, {
          watchers: watchedFiles.map((globPattern) => ({ globPattern })),
        })
        .catch(() => undefined);
    }
    if (workspace?.didChangeConfiguration?.dynamicRegistration) {
      client.register(DidChangeConfigurationNotification.type, { section: 'sassd' }).catch(() => undefined);
    }
    await this.receiveSettings(null);
  }

  private async receiveSettings(settings: unknown): Promise<void> {
    const own = ownSettingsIn(settings);
    if (own !== undefined) Object.assign(this.given, { pushed: own, pulled: undefined });
    else if (this.client.workspace?.configuration) {
      const pulled = await this.connection.workspace.getConfiguration('sassd').catch(() => null);
      this.given.pulled = ownSettingsIn(pulled);
    }
    this.configure();
  }

  private changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const gone = removed.map(({ uri }) => pathOf(uri));
    this.roots = [
      ...new Set([
        ...this.roots.filter((root) => !gone.includes(root)),
        ...added.map(({ uri }) => pathOf(uri)).filter(isPath),
      ]),
    ];
    this.configure();
  }

  private configure(): void {
    if (this.project.configure(this.readSettings())) this.checkAll();
  }

  private readSettings(): ClientSettings {
    const { initial, pushed, pulled } = this.given;
    const said = this.complaints;
    this.complaints = new Set();
    return readClientSettings({ ...initial, ...pushed, ...pulled }, this.roots, this.flags, (message) => {
      this.complaints.add(message);
      if (!said.has(message))
        this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    });
  }

  private refresh(isDue: boolean): boolean {
    const hasChanged = this.project.refresh(isDue);
    if (hasChanged) this.checkAll();
    return hasChanged;
  }

  /** A compilation may load files that the workspace does not watch, by a computed URL. */
  private noteWrite(): void {
    if (!this.refresh(true)) this.checkAll();
  }

  private checkAll(): void {
    this.services.checker.checkAll();
    if (this.client.workspace?.inlayHint?.refreshSupport)
      this.connection.languages.inlayHint.refresh().catch(() => undefined);
  }

  private answer(method: string, params: object | undefined, token: CancellationToken): Promise<unknown> {
    const request = requests.get(method);
    if (request === undefined)
      throw new ResponseError(ErrorCodes.MethodNotFound, `The method ${method} is not served.`);
    const valueAt = (path: string): unknown =>
      path.split('.').reduce((value, name) => Object(value)[name], params as unknown);
    const missing = request.needs.find((path) => (valueAt(path) ?? undefined) === undefined);
    if (missing !== undefined) throw new ResponseError(ErrorCodes.InvalidParams, `${method} needs ${missing}.`);
    this.activeUri = (valueAt('textDocument.uri') as string | undefined) ?? this.activeUri;
    return this.cancellable(token, (context) => {
      this.refresh(request.isThorough === true);
      return request.answer(params as never, context);
    });
  }

  /** A request that is cancelled is answered at once, while its work winds down. */
  private cancellable(token: CancellationToken, work: (context: Context) => unknown): Promise<unknown> {
    const controller = new AbortController();
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        controller.abort();
        reject(new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.'));
      };
      if (token.isCancellationRequested) return cancel();
      token.onCancellationRequested(cancel);
      Promise.resolve(work({ ...this.services, signal: controller.signal })).then(resolve, reject);
    });
  }

  /** Helix can neither name the file nor show a result, so without an argument the CSS of the active file is opened. */
  private async execute({ command, arguments: args }: ExecuteCommandParams, context: Context): Promise<string> {
    const uri = args?.[0] ?? this.activeUri;
    if (command !== compileCommand || typeof uri !== 'string') {
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        `The only command is ${compileCommand}, with a file's URI or an open file.`,
      );
    }
    const isShown = args?.[0] === undefined && this.showsDocuments;
    const css = await cssOfFile(uri, context).catch((error) => {
      if (isShown)
        this.connection.sendNotification(ShowMessageNotification.type, {
          type: MessageType.Error,
          message: error.message,
        });
      throw error;
    });
    if (isShown)
      this.connection
        .sendRequest(ShowDocumentRequest.type, { uri: this.previews.write(uri, css), takeFocus: true })
        .catch(() => undefined);
    return css;
  }
}
