// Compiling an entry file of the project as its build would, with the open buffers.

import type { Sheet } from '../analysis/file/sheet';
import type { Graph } from '../analysis/project/graph';
import { isPath } from '../analysis/project/workspace';
import { diskImporters, importersForRequest } from '../engine/disk-importers';
import type { FileImportAnswer, Handlers, RequestInit } from '../engine/handlers';
import { compileOnPool } from '../pool/client';
import type { WorkerPool } from '../pool/pool';
import * as wire from '../protocol/generated/embedded_sass_pb';
import { fileUrl } from '../source/file-url';
import { SourceFile } from '../source/source-file';
import { type Project, pathOf } from './project';
import { probeModule, probeUrl } from './values/probe-module';

export interface Job {
  readonly entry: Sheet;
  readonly request?: RequestInit;
  readonly log?: Handlers['log'];
  readonly signal?: AbortSignal;
  /** Texts that stand in for those of sheets. */
  readonly rewritten?: ReadonlyMap<Sheet, string>;
  /** A sheet that gets a first line. In the entry file that comes ahead of the prelude. */
  readonly heading?: { readonly sheet: Sheet; readonly line: string };
}

export interface Outcome {
  readonly result: wire.OutboundMessage_CompileResponse['result'];
  /** By identity. */
  readonly loaded: ReadonlySet<string>;
  /** The entry file as it was compiled, and how much was put ahead of its own text. */
  readonly source: SourceFile;
  readonly shift: number;
}

/** Starts the values that stand in for those of `hugo:vars`. */
export const unknownValueMark = 'hugo-vars-';

const wireSyntaxes = { scss: wire.Syntax.SCSS, indented: wire.Syntax.INDENTED, css: wire.Syntax.CSS };
const hostImporters: RequestInit['importers'] = [
  { importer: { case: 'fileImporterId', value: 0 } },
  { importer: { case: 'importerId', value: 1 } },
];

/** What is worked out from one version of the graph. */
interface Routes {
  readonly graph: Graph;
  readonly version: number;
  readonly identities: Map<string, string>;
  /** The URLs that are not relative, each with whether it means one file wherever it is written. */
  isUniform?: Map<string, boolean>;
}

export class Compiler {
  private known: Routes | undefined = undefined;

  constructor(
    private readonly pool: WorkerPool,
    private readonly project: Project,
  ) {}

  async compile(job: Job): Promise<Outcome> {
    const { entry, rewritten, heading, signal } = job;
    const { workspace, settings } = this.project;
    const headingOf = (sheet: Sheet): string => (heading?.sheet === sheet ? `${heading.line}\n` : '');
    const textOf = (sheet: Sheet): string => rewritten?.get(sheet) ?? sheet.text;
    const opening = headingOf(entry) + this.preludeTextOf(entry);
    const source = opening + textOf(entry);
    const others = [...new Set([...workspace.openSheets(), ...(rewritten?.keys() ?? [])])].filter(
      (sheet) => sheet !== entry && sheet.origin === 'file' && isPath(sheet.path),
    );
    const overlaysNow = () =>
      others.flatMap((sheet) =>
        workspace
          .spellingsOf(sheet.path)
          .map((path) => ({ url: fileUrl(path), contents: headingOf(sheet) + textOf(sheet) })),
      );
    const overlays = overlaysNow();
    const url = isPath(entry.path) ? fileUrl(workspace.spellingsOf(entry.path)[0]) : entry.path;
    const onDisk = importersForRequest(diskImporters(settings.loadPaths, settings.roots[0] ?? process.cwd()));
    const request: RequestInit = {
      input: { case: 'string', value: { source, url, syntax: wireSyntaxes[entry.syntax] } },
      overlays,
      importers: [...(onDisk ?? []), ...(hostImporters ?? [])],
      edition: settings.edition,
      dependencyEdition: settings.dependencyEdition,
      timeoutMs: settings.timeoutMs,
      ...(job.request as object),
    };
    const { result, loadedUrls } = await compileOnPool(this.pool, request, this.handlersFor(job), signal);
    const loaded = new Set(loadedUrls.map((each) => this.identityOf(each)));
    // The compilation has come upon another symbolic link to an open file, and read the disk through it.
    if (overlaysNow().length > overlays.length && !signal?.aborted) return this.compile(job);
    return { result, loaded, source: new SourceFile(source), shift: opening.length };
  }

  identityOf(url: string): string {
    const { identities } = this.routes();
    const identity = identities.get(url) ?? this.project.workspace.identityOf(pathOf(url));
    identities.set(url, identity);
    return identity;
  }

  private preludeTextOf(entry: Sheet): string {
    const text = this.project.workspace.preludeOf(entry)?.text.trim();
    if (!text) return '';
    if (entry.syntax === 'indented') return `${text.replace(/;\s*|\s*\n\s*/g, '\n')}\n`;
    return `${text}\n;\n`;
  }

  private handlersFor({ entry, log }: Job): Handlers {
    return {
      log,
      fileImport: (request) => this.findFile(request, entry),
      canonicalize: ({ url }) => ({
        result: url === probeUrl || url.startsWith('hugo:vars') ? { case: 'url', value: url } : { case: undefined },
        containingUrlUnused: true,
      }),
      import: ({ url }) => ({
        result: { case: 'success', value: { contents: url === probeUrl ? probeModule : this.hugoVariablesFor(entry) } },
      }),
    };
  }

  /** Asked about what Sass itself does not find. */
  private findFile(
    { url, containingUrl, fromImport }: wire.OutboundMessage_FileImportRequest,
    entry: Sheet,
  ): FileImportAnswer {
    const { workspace } = this.project;
    const file = containingUrl ? this.identityOf(containingUrl) : entry.path;
    const sheet = file === entry.path ? entry : (workspace.sheetsOf(file)[0] ?? entry);
    const askers = [sheet, ...(sheet === entry ? [workspace.preludeOf(entry) ?? []].flat() : [])];
    // The compiler has dropped any `./`, which rules out packages.
    const writtenIn = (each: Sheet): string => each.links.find((link) => link.url === `./${url}`)?.url ?? url;
    const found = askers
      .map((each) => workspace.graph.find(each, writtenIn(each), fromImport))
      .find((each) => each?.sheet.origin === 'file');
    return {
      result: found ? { case: 'fileUrl', value: fileUrl(found.path) } : { case: undefined },
      containingUrlUnused: found !== undefined && workspace.isComplete && this.isUniform(url),
    };
  }

  /** Then the compilation need not ask again for each file that loads it. */
  private isUniform(url: string): boolean {
    const routes = this.routes();
    if (routes.isUniform === undefined) {
      const meanings = new Map<string, string | undefined>();
      routes.isUniform = new Map();
      for (const edge of routes.graph.sheets.flatMap((sheet) => routes.graph.edgesFrom(sheet))) {
        if (edge.to?.isRelative) continue;
        if (!meanings.has(edge.url)) meanings.set(edge.url, edge.to?.path);
        routes.isUniform.set(
          edge.url,
          routes.isUniform.get(edge.url) !== false && meanings.get(edge.url) === edge.to?.path,
        );
      }
    }
    return routes.isUniform.get(url) === true;
  }

  /** Only Hugo knows these, so the module has every variable that nothing else defines. */
  private hugoVariablesFor(entry: Sheet): string {
    const { workspace, names } = this.project;
    const declarations = new Map<string, string>();
    for (const sheet of workspace.graph.reach([entry])) {
      for (const each of workspace.isLibrary(sheet.path) ? [] : sheet.outline.occurrences) {
        if (each.kind !== 'variable' || each.role !== 'use' || names.definitionsOf(each).length > 0) continue;
        declarations.set(each.name, `$${each.name}: ${unknownValueMark}${each.name};`);
      }
    }
    return [...declarations.values()].join('\n');
  }

  private routes(): Routes {
    const { graph } = this.project.workspace;
    if (this.known?.graph !== graph || this.known.version !== graph.version) {
      this.known = {
        graph,
        version: graph.version,
        identities: this.known?.graph === graph ? this.known.identities : new Map(),
      };
    }
    return this.known;
  }
}
