import { delimiter, resolve } from 'node:path';
import { type DiskImporter, diskImporters, importersForRequest } from '../engine/disk-importers';
import type { RequestInit } from '../engine/handlers';
import { surroundingsOf } from '../node/surroundings';
import type { Settings } from '../options/settings';
import { readRequestFlags, readSettings, SettingError } from '../options/typed';
import { optionsToWire } from '../protocol/options';
import { readDeprecationFlags } from './deprecation-flags';
import { UsageError } from './exit-codes';
import type { ParsedFlags } from './flags';
import type { SourceMapOptions } from './source-map-link';
import type { Inputs } from './targets';

type RequestFields = Extract<RequestInit, { $typeName?: undefined }>;

/** How stylesheets are compiled, in every mode. */
export interface CompileOptions {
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
}

const mapFlags = ['source-map', 'source-map-urls', 'embed-sources', 'embed-source-map'] as const;

/** Throws `UsageError`, as do the other functions here. */
function readCompileOptions(flags: ParsedFlags): CompileOptions {
  if (flags.has('poll') && !flags.isOn('watch')) throw new UsageError('--poll may not be passed without --watch.');
  const settings = readSettingFlags(flags);
  const fromEnvironment = process.env.SASS_PATH?.split(delimiter) ?? [];
  const loadPaths = [...flags.list('load-path'), ...fromEnvironment].map((path) => resolve(path));
  const importers = diskImporters(loadPaths, flags.has('pkg-importer') ? process.cwd() : undefined);
  const typed = asUsage(() => readRequestFlags(flags.typed, surroundingsOf()));
  const color =
    typed.alertColor ?? (process.stdout.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
  const request: RequestFields = {
    ...optionsToWire({ ...typed, alertColor: color, ...readDeprecationFlags(flags, settings.edition ?? 1) }),
    importers: importersForRequest(importers),
  };
  return { settings, loadPaths, importers, request, color, quiet: typed.silent === true };
}

export function readSettingFlags(flags: ParsedFlags): Settings {
  return asUsage(() => readSettings(flags.typed, surroundingsOf()));
}

function asUsage<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof SettingError ? new UsageError(error.message) : error;
  }
}

export function readInteractiveOptions(flags: ParsedFlags): CompileOptions {
  const refused = (['stdin', 'indented', 'style', ...mapFlags, 'update', 'watch', 'depfile'] as const).find((name) =>
    flags.has(name),
  );
  if (refused) throw new UsageError(`--${refused} isn't allowed with --interactive.`);
  return readCompileOptions(flags);
}

export function readBuildOptions(flags: ParsedFlags, inputs: Inputs): BuildOptions {
  const printsCss = inputs.files.some((target) => target.destination === undefined);
  if (printsCss && flags.has('depfile')) throw new UsageError('--depfile is not allowed when printing to stdout.');
  if (flags.isOn('watch') && inputs.files.some((target) => target.source === undefined)) {
    throw new UsageError('--watch is not allowed with --stdin.');
  }
  return {
    ...readCompileOptions(flags),
    sourceMap: readSourceMapOptions(flags, printsCss),
    indented: flags.isOn('indented'),
    errorCss: flags.isOn('error-css', !printsCss),
    update: flags.isOn('update'),
    watch: flags.isOn('watch'),
    poll: flags.isOn('poll'),
    stopOnError: flags.isOn('stop-on-error'),
    depfile: flags.value('depfile'),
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
