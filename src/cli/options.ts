import { delimiter, resolve } from 'node:path';
import type { Invocation } from '../daemon/invocation';
import { type DiskImporter, diskImporters, importersForRequest } from '../engine/disk-importers';
import type { RequestInit } from '../engine/handlers';
import { surroundingsOf } from '../node/surroundings';
import type { Settings } from '../options/settings';
import { readRequestFlags, readSettings, SettingError } from '../options/typed';
import { optionsToWire } from '../protocol/options';
import { readDeprecationFlags } from './deprecation-flags';
import { UsageError } from './exit-codes';
import { FileError } from './file-error';
import type { ParsedFlags } from './flags';
import { isDevice } from './output-file';
import { type ReportPaths, readReportPaths } from './reports';
import type { SourceMapOptions } from './source-map-link';
import { type Inputs, inFolder, statIfPresent } from './targets';

type RequestFields = Extract<RequestInit, { $typeName?: undefined }>;

/** How stylesheets are compiled, in every mode. */
export interface CompileOptions {
  readonly invocation: Invocation;
  readonly settings: Settings;
  /** Absolute. */
  readonly loadPaths: readonly string[];
  readonly importers: readonly DiskImporter[];
  /** All but the input and the source map. */
  readonly request: RequestFields;
  readonly color: boolean;
  readonly quiet: boolean;
}

/** How files are built. */
export interface BuildOptions extends CompileOptions {
  readonly sourceMap: SourceMapOptions | undefined;
  readonly indented: boolean;
  readonly errorCss: boolean;
  readonly update: boolean;
  readonly watch: boolean;
  readonly poll: boolean;
  readonly stopOnError: boolean;
  readonly depfile: string | undefined;
  readonly rebaseUrls: boolean;
  readonly reports: ReportPaths;
}

/** Where `--unused` looks. */
export interface UnusedOptions extends Pick<CompileOptions, 'invocation' | 'settings' | 'loadPaths'> {
  /** Absolute. */
  readonly root: string;
}

const mapFlags = ['source-map', 'source-map-urls', 'embed-sources', 'embed-source-map'] as const;

/** Throws `UsageError`, as do the other functions here. */
function readCompileOptions(flags: ParsedFlags, invocation: Invocation): CompileOptions {
  if (flags.has('poll') && !flags.isOn('watch')) throw new UsageError('--poll may not be passed without --watch.');
  const { folder, variables, stdout } = invocation;
  const settings = readSettingFlags(flags, invocation);
  const loadPaths = readLoadPaths(flags, invocation);
  const importers = diskImporters(loadPaths, flags.has('pkg-importer') ? resolve(folder) : undefined);
  const typed = asUsage(() => readRequestFlags(flags.typed, surroundingsOf(variables, folder)));
  const color = typed.alertColor ?? (stdout.columns !== undefined && !variables.NO_COLOR && variables.TERM !== 'dumb');
  const request: RequestFields = {
    ...optionsToWire({ ...typed, alertColor: color, ...readDeprecationFlags(flags, settings.edition ?? 1) }),
    importers: importersForRequest(importers),
  };
  return { invocation, settings, loadPaths, importers, request, color, quiet: typed.silent === true };
}

export function readLoadPaths(flags: ParsedFlags, { folder, variables }: Invocation): string[] {
  const fromEnvironment = variables.SASS_PATH?.split(delimiter) ?? [];
  return [...flags.list('load-path'), ...fromEnvironment].map((path) => resolve(folder, path));
}

export function readSettingFlags(flags: ParsedFlags, { folder, variables }: Invocation): Settings {
  return asUsage(() => readSettings(flags.typed, surroundingsOf(variables, folder)));
}

function asUsage<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof SettingError ? new UsageError(error.message) : error;
  }
}

export function readInteractiveOptions(flags: ParsedFlags, invocation: Invocation): CompileOptions {
  const refused = (
    [
      'stdin',
      'indented',
      'style',
      ...mapFlags,
      'update',
      'watch',
      'depfile',
      'rebase-urls',
      'variables',
      'profile',
    ] as const
  ).find((name) => flags.has(name));
  if (refused) throw new UsageError(`--${refused} isn't allowed with --interactive.`);
  return readCompileOptions(flags, invocation);
}

/** Also throws `FileError`. */
export function readUnusedOptions(flags: ParsedFlags, invocation: Invocation): UnusedOptions {
  if (flags.positionals.length > 0 || flags.list('unused').length > 1 || !flags.value('unused'))
    throw new UsageError('--unused takes one folder, and no other input.');
  const root = resolve(invocation.folder, flags.value('unused') as string);
  const status = statIfPresent(root);
  if (!status?.isDirectory()) throw new FileError('reading', root, status ? 'not a directory' : 'no such directory');
  const settings = readSettingFlags(flags, invocation);
  return { invocation, settings, loadPaths: readLoadPaths(flags, invocation), root };
}

export function readBuildOptions(flags: ParsedFlags, inputs: Inputs, invocation: Invocation): BuildOptions {
  const printsCss = inputs.files.some((target) => target.destination === undefined);
  if (printsCss && flags.has('depfile')) throw new UsageError('--depfile is not allowed when printing to stdout.');
  if (
    flags.isOn('rebase-urls') &&
    inputs.files.some(({ destination }) => destination === undefined || isDevice(destination))
  )
    throw new UsageError(
      '--rebase-urls is not allowed when printing to stdout, since it must know where the CSS goes.',
    );
  if (flags.isOn('watch') && inputs.files.some((target) => target.source === undefined)) {
    throw new UsageError('--watch is not allowed with --stdin.');
  }
  const depfile = flags.value('depfile');
  return {
    ...readCompileOptions(flags, invocation),
    sourceMap: readSourceMapOptions(flags, printsCss),
    indented: flags.isOn('indented'),
    errorCss: flags.isOn('error-css', !printsCss),
    update: flags.isOn('update'),
    watch: flags.isOn('watch'),
    poll: flags.isOn('poll'),
    stopOnError: flags.isOn('stop-on-error'),
    depfile: depfile === undefined ? undefined : inFolder(invocation.folder, depfile),
    rebaseUrls: flags.isOn('rebase-urls'),
    reports: readReportPaths(flags, inputs),
  };
}

function readSourceMapOptions(flags: ParsedFlags, printsCss: boolean): SourceMapOptions | undefined {
  if (!flags.isOn('source-map', true)) {
    const needless = mapFlags.slice(1).find((name) => flags.has(name));
    if (needless) throw new UsageError(`--${needless} isn't allowed with --no-source-map.`);
    return undefined;
  }
  const urls = flags.value('source-map-urls') as SourceMapOptions['urls'] | undefined;
  const embedMap = flags.isOn('embed-source-map');
  if (printsCss && urls === 'relative') {
    throw new UsageError("--source-map-urls=relative isn't allowed when printing to stdout.");
  }
  if (printsCss && !embedMap) {
    const asking = mapFlags.find((name) => flags.isOn(name) || flags.value(name) !== undefined);
    if (asking) throw new UsageError(`When printing to stdout, --${asking} requires --embed-source-map.`);
    return undefined;
  }
  return { urls: urls ?? 'relative', embedSources: flags.isOn('embed-sources'), embedMap };
}
