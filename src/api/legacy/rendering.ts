import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { syntaxOfPath } from '../../load/resolve-file';
import type { Mode } from '../awaitable';
import { Compilation, type Input } from '../compilation';
import { Exception } from '../exception';
import type { CompileResult, OutputStyle, StringOptions } from '../options';
import { Reporter } from '../reporter';
import { runtime } from '../runtime/current';
import { LegacyImporters } from './importers';
import { applyLayout, layoutOf } from './layout';
import type { LegacyException, LegacyOptions, LegacyResult, LegacyStringOptions } from './options';
import { PluginCaller } from './plugins';
import { linkSourceMap, sourceMapPath } from './source-map';
import { VirtualFiles } from './virtual-files';

/** One call of the legacy API in the modern one's terms. */
export class Rendering {
  private readonly files = new VirtualFiles();
  private readonly start = Date.now();

  constructor(private readonly options: LegacyOptions<'async'>) {}

  /** Throws if the options make no sense. */
  prepare(mode: Mode): Compilation {
    const { options, files } = this;
    if (!options?.file && typeof options?.data !== 'string') {
      throw new Error('Either options.data or options.file must be set.');
    }
    const reporter = new Reporter(options, (text) => files.rewrite(text));
    reporter.deprecate('legacy-js-api', 'The legacy JS API is deprecated. Use compile() and its relatives instead.');

    const plugins = new PluginCaller(options, layoutOf(options), { start: this.start, entry: this.entry }, mode);
    const loadPaths = ['.', ...(options.includePaths ?? []), ...runtime.sassPath()].map((folder) =>
      path.resolve(folder),
    );
    const legacyImporters = [options.importer ?? []].flat();
    const entryName = options.file ? path.resolve(options.file) : 'stdin';
    const importers = new LegacyImporters(legacyImporters, plugins, files, loadPaths, entryName);
    const [input, inputOptions] = this.input();
    const modern: StringOptions<'async'> = {
      ...inputOptions,
      importers: [...(legacyImporters.length > 0 ? importers.pair : []), ...[options.pkgImporter ?? []].flat()],
      loadPaths,
      functions: plugins.adaptFunctions(options.functions),
      style: (options.outputStyle || undefined) as OutputStyle | undefined,
      charset: options.charset,
      sourceMap: sourceMapPath(options) !== undefined,
      sourceMapIncludeSources: options.sourceMapContents,
      logger: options.logger,
      quietDeps: options.quietDeps,
      verbose: options.verbose,
      stableImporters: options.stableImporters,
      futureDeprecations: options.futureDeprecations,
    };
    return new Compilation(input, modern, mode, { reporter, owners: legacyImporters });
  }

  resultOf(compiled: CompileResult): LegacyResult {
    const { options, files, start } = this;
    const { css, sourceMap, loadedUrls } = applyLayout(compiled, layoutOf(options));
    const link = sourceMap && linkSourceMap(sourceMap, sourceMapPath(options) as string, options, files);
    const includedFiles = [...new Set(loadedUrls.slice(options.file ? 0 : 1).map((url) => files.nameOf(url)))];
    const end = Date.now();
    const stats = { entry: this.entry, start, end, duration: end - start, includedFiles };
    return { css: Buffer.from(css + (link?.comment ?? '')), map: link?.map, stats };
  }

  exceptionOf(error: unknown): LegacyException {
    const text = this.files.rewrite(error instanceof Error ? error.message : String(error));
    const message = text.replace(/^Error: /, '');
    const exception = Object.assign(new Error(message), { formatted: `Error: ${message}`, status: 3 });
    if (!(error instanceof Exception)) return exception;
    const { url, start } = error.span;
    const file = url && this.files.nameOf(url);
    return Object.assign(exception, { status: 1, file, line: start.line + 1, column: start.column + 1 });
  }

  private get entry(): string {
    return this.options.file || 'data';
  }

  private input(): [Input, Pick<StringOptions<'async'>, 'url' | 'syntax'>] {
    const { file, data, indentedSyntax } = this.options as Partial<LegacyStringOptions<'async'>>;
    if (file && typeof data !== 'string' && (!indentedSyntax || syntaxOfPath(file) === 'indented')) {
      return [{ path: file }, {}];
    }
    const source = data ?? readFileSync(file as string, 'utf8');
    const syntax = indentedSyntax ? 'indented' : 'scss';
    const url = file ? pathToFileURL(file) : this.files.add({ name: 'stdin', contents: source, syntax });
    return [{ source }, { url, syntax }];
  }
}
