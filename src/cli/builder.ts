import { relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { escapeNonAscii } from '../css/ascii';
import type { Handlers, RequestInit } from '../engine/handlers';
import {
  type OutboundMessage_CompileResponse as CompileResponse,
  type OutboundMessage_CompileResponse_CompileSuccess as CompileSuccess,
  OutputStyle,
  type SourceSpan,
} from '../protocol/generated/embedded_sass_pb';
import { SassError } from '../source/errors';
import { formatError } from '../source/format-message';
import { Paths } from '../source/paths';
import { errorCss } from './error-css';
import { exitCodes } from './exit-codes';
import { FileError } from './file-error';
import { readInput } from './input';
import type { BuildOptions } from './options';
import { isDevice, isStandardOutput, type OutputFile, removeOutput, writeFiles } from './output-file';
import { writeReports } from './reports';
import { linkSourceMap } from './source-map-link';
import type { Target } from './targets';
import type { Terminal } from './terminal';

export interface BuildFailure {
  readonly exitCode: number;
  readonly text: string;
  readonly span?: SourceSpan;
}

export interface BuildResult {
  /** The absolute paths of the stylesheets that were read, up to the failure if there was one. */
  readonly files: readonly string[];
  readonly failure?: BuildFailure;
  /** Whether the output was left alone because nothing that it loads is newer. */
  readonly wasUpToDate?: boolean;
}

export type Compile = (request: RequestInit, handlers: Handlers, signal?: AbortSignal) => Promise<CompileResponse>;

/** Turns one target into its output files. */
export class Builder {
  constructor(
    private readonly run: Compile,
    readonly options: BuildOptions,
    readonly terminal: Terminal,
  ) {}

  /** Undefined if `signal` was aborted, in which case nothing is written. */
  async build(target: Target, signal?: AbortSignal): Promise<BuildResult | undefined> {
    const start = process.uptime();
    let files: readonly string[] = [];
    try {
      const response = await this.compile(target, this.options.quiet, signal);
      if (signal?.aborted) return undefined;
      files = filesIn(response);
      const { result } = response;
      const reports = (): Promise<void> => writeReports(this.options.reports, response, this.terminal);
      if (result.case !== 'success') {
        // The error in the stylesheet is the one to tell.
        await reports().catch(() => {});
        return { files, failure: await this.fail(target, files, result.value?.formatted ?? '', result.value?.span) };
      }
      await this.write(target, result.value);
      await reports();
      this.announce(target, 1000 * (process.uptime() - start));
      return { files };
    } catch (error) {
      if (error instanceof FileError)
        return { files, failure: { exitCode: exitCodes.file, text: error.textIn(this.folder) } };
      if (!(error instanceof SassError)) throw error;
      const { alertColor = false, alertAscii = false } = this.options.request;
      return {
        files,
        failure: await this.fail(
          target,
          files,
          formatError(error, { color: alertColor, ascii: alertAscii, paths: new Paths(resolve(this.folder)) }),
        ),
      };
    }
  }

  /** Compiles without printing or writing, so that the next build can reuse the work. Gives the files that were read. */
  async rehearse(target: Target, signal: AbortSignal): Promise<readonly string[]> {
    return this.compile(target, true, signal).then(filesIn, () => []);
  }

  /** Deletes the output of a target that has none any more. */
  remove({ destination }: Target): void {
    if (destination === undefined || !removeOutput(destination)) return;
    if (this.options.watch) this.terminal.event(`Deleted ${destination}.`, 'yellow');
  }

  private get folder(): string {
    return this.options.invocation.folder;
  }

  private async compile(target: Target, silent: boolean, signal: AbortSignal | undefined): Promise<CompileResponse> {
    const { request, sourceMap, indented, rebaseUrls, reports } = this.options;
    return this.run(
      {
        ...request,
        input: await readInput(target.source, indented, this.options),
        silent,
        sourceMap: sourceMap !== undefined,
        sourceMapIncludeSources: sourceMap?.embedSources,
        rebaseUrlsTo: rebaseUrls ? pathToFileURL(target.destination as string).href : undefined,
        variablesJson: reports.variables !== undefined,
        profile: reports.profile !== undefined,
      },
      { log: (event) => this.terminal.log(event) },
      signal,
    );
  }

  private async write({ destination }: Target, { css, sourceMap }: CompileSuccess): Promise<void> {
    const { sourceMap: linking, request } = this.options;
    const hasNoPlaceForMap = destination !== undefined && !linking?.embedMap && isDevice(destination);
    if (linking === undefined || hasNoPlaceForMap) return this.writeCss(destination, css);
    const { comment, file } = linkSourceMap(sourceMap, destination, linking);
    const text = css + (request.style === OutputStyle.COMPRESSED ? comment : `\n\n${comment}`);
    // The map goes first: whoever sees the new CSS then finds the map that belongs to it.
    return this.writeCss(destination, text, file === undefined ? [] : [{ path: `${destination}.map`, contents: file }]);
  }

  private async writeCss(destination: string | undefined, css: string, ahead: OutputFile[] = []): Promise<void> {
    if (destination !== undefined && !isStandardOutput(destination))
      return writeFiles([...ahead, { path: destination, contents: `${css}\n` }]);
    if (css !== '') await this.terminal.deliver(css);
  }

  private announce({ source, destination }: Target, milliseconds: number): void {
    const { quiet, update, watch } = this.options;
    if (quiet || !(update || watch)) return;
    const names = `${source === undefined ? 'stdin' : relative(this.folder, source)} to ${relative(this.folder, destination as string)}`;
    this.terminal.event(`Compiled ${names}.${watch ? ` (${Math.ceil(milliseconds)} ms)` : ''}`, 'green');
  }

  /** Leaves no stale CSS behind: the output shows the error or is deleted, unless it is also a source. */
  private async fail(target: Target, files: readonly string[], text: string, span?: SourceSpan): Promise<BuildFailure> {
    const { source, destination } = target;
    const sources = source === undefined ? files : [resolve(source), ...files];
    if (destination !== undefined && sources.includes(resolve(destination)))
      return { exitCode: exitCodes.stylesheet, text, span };
    try {
      const encode = this.options.request.asciiOnly ? escapeNonAscii : String;
      if (this.options.errorCss) await this.writeCss(destination, encode(errorCss(text)));
      else this.remove(target);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return { exitCode: exitCodes.file, text: `${text}\n\n${error.textIn(this.folder)}`, span };
    }
    return { exitCode: exitCodes.stylesheet, text, span };
  }
}

function filesIn({ loadedUrls }: CompileResponse): string[] {
  return loadedUrls.filter((url) => url.startsWith('file:')).map((url) => fileURLToPath(url));
}
