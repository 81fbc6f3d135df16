import { type Dirent, existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { UsageError } from './exit-codes';
import { FileError } from './file-error';
import type { ParsedFlags } from './flags';
import { tagline } from './usage';

/** One stylesheet to build. No source means standard input, and no destination standard output. */
export interface Target {
  readonly source: string | undefined;
  readonly destination: string | undefined;
  /** The destination as it was typed, which is how Make knows it. */
  readonly name?: string;
}

export interface FolderPair {
  readonly source: string;
  readonly destination: string;
  readonly name: string;
}

/** What the positional arguments ask for. */
export interface Inputs {
  readonly files: readonly Target[];
  readonly folders: readonly FolderPair[];
}

/** Throws `UsageError`. */
export function parseInputs(flags: ParsedFlags): Inputs {
  const { positionals: args, folder } = flags;
  const stdin = flags.isOn('stdin');
  if (args.length === 0 && !stdin) throw new UsageError(tagline);
  if (args.includes('')) throw new UsageError('Invalid argument "".');

  const plain = args.filter((argument) => separatorIn(argument, folder) < 0);
  const hasPlainFile = plain.some((argument) => !isFolder(inFolder(folder, argument)));
  if (args.length === 0 || hasPlainFile) {
    if (plain.length < args.length) throw new UsageError('Positional and ":" arguments may not both be used.');
    return { files: [parseSingle(flags)], folders: [] };
  }
  if (stdin) throw new UsageError('--stdin may not be used with ":" arguments.');
  return parsePairs(args, folder);
}

function parseSingle(flags: ParsedFlags): Target {
  const args = flags.positionals;
  const paths = args.map((argument) => inFolder(flags.folder, argument));
  const rebuilding = (['update', 'watch'] as const).find((name) => flags.isOn(name));
  if (flags.isOn('stdin')) {
    if (args.length > 1) throw new UsageError('Only one argument is allowed with --stdin.');
    if (rebuilding) throw new UsageError(`--${rebuilding} is not allowed with --stdin.`);
    return { source: undefined, destination: paths[0], name: args[0] };
  }
  if (args.length > 2) throw new UsageError('Only two positional args may be passed.');
  const [source, destination] = args;
  const folder = args[paths.findIndex(isFolder)];
  if (folder !== undefined) {
    const advice =
      folder === source && !existsSync(paths[1])
        ? `\nTo compile all CSS in "${source}" to "${destination}", use \`sass ${source}:${destination}\`.`
        : '';
    throw new UsageError(`Directory "${folder}" may not be a positional arg.${advice}`);
  }
  if (destination === undefined && rebuilding) {
    throw new UsageError(`--${rebuilding} is not allowed when printing to stdout.`);
  }
  return { source: source === '-' ? undefined : paths[0], destination: paths[1], name: destination };
}

function parsePairs(args: readonly string[], folder: string): Inputs {
  const files: Target[] = [];
  const folders: FolderPair[] = [];
  const seen = new Set<string>();
  for (const argument of args) {
    const at = separatorIn(argument, folder);
    const source = at < 0 ? argument : argument.slice(0, at);
    const destination = at < 0 ? argument : argument.slice(at + 1);
    if (at >= 0 && destination.includes(':', hasDrive(destination) ? 2 : 0)) {
      throw new UsageError(`"${argument}" may only contain one ":".`);
    }
    if (seen.has(source)) throw new UsageError(`Duplicate source "${source}".`);
    seen.add(source);
    const pair = { source: inFolder(folder, source), destination: inFolder(folder, destination), name: destination };
    if (isFolder(pair.source)) folders.push(pair);
    else files.push(source === '-' ? { ...pair, source: undefined } : pair);
  }
  return { files, folders };
}

function hasDrive(path: string): boolean {
  return /^[a-z]:/i.test(path);
}

/** Where `argument` splits into source and destination, or -1. */
function separatorIn(argument: string, folder: string): number {
  const startsWithDrive =
    hasDrive(argument) && (process.platform === 'win32' || !existsSync(inFolder(folder, argument[0])));
  return argument.indexOf(':', startsWithDrive ? 2 : 0);
}

/** What leads this process to the `path` of a command that was started in `folder`, as in `Invocation`. */
export function inFolder(folder: string, path: string): string {
  if (folder === '') return path;
  // A final slash, and `..` after a link, mean something that `resolve` would take away.
  return sep === '/' && !isAbsolute(path) ? `${folder}/${path}` : resolve(folder, path);
}

/** Undefined for a path that cannot be reached, whatever the reason. Like a load, it goes by the working folder's path. */
export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(resolve(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function isFolder(path: string): boolean {
  return path !== '' && statIfPresent(path)?.isDirectory() === true;
}

export function isStylesheet(path: string): boolean {
  return ['.scss', '.sass', '.css'].includes(extname(path));
}

export function isWithin(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/** Everything to build, with the folders as they are now. A file named by itself overrides its folder's entry. */
export function listTargets({ files, folders }: Inputs): Target[] {
  const bySource = new Map<string | undefined, Target>();
  for (const target of [...folders.flatMap(targetsInFolder), ...files]) {
    bySource.set(target.source && resolve(target.source), target);
  }
  return [...bySource.values()];
}

function targetsInFolder(folder: FolderPair): Target[] {
  const outputIsNested = isWithin(folder.source, folder.destination) && !isWithin(folder.destination, folder.source);
  const byDestination = new Map<string, Target>();
  for (const source of filesUnder(folder.source, [])) {
    if (!isStylesheet(source) || basename(source).startsWith('_')) continue;
    const output = relative(folder.source, source).replace(/\.\w+$/, '.css');
    const destination = join(folder.destination, output);
    if (extname(source) === '.css') {
      // Such a file is an earlier output: of this build, or of the Sass file beside it.
      if (resolve(source) === resolve(destination) || byDestination.has(destination)) continue;
      if (outputIsNested && isWithin(folder.destination, source)) continue;
    }
    byDestination.set(destination, { source, destination, name: join(folder.name, output) });
  }
  return [...byDestination.values()];
}

/** Follows links, except those that lead back to one of `ancestors`. */
function filesUnder(folder: string, ancestors: readonly string[]): string[] {
  let entries: Dirent[];
  let real: string;
  try {
    real = realpathSync(resolve(folder));
    entries = readdirSync(real, { withFileTypes: true });
  } catch (error) {
    // A watched folder may vanish at any time.
    if (!isFolder(folder)) return [];
    throw new FileError('reading', folder, error);
  }
  if (ancestors.includes(real)) return [];
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? statIfPresent(path) : entry;
      if (kind === undefined) return [];
      return kind.isDirectory() ? filesUnder(path, [...ancestors, real]) : [path];
    });
}
