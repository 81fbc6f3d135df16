// What a project's own files say about how its stylesheets are built. They are read as text, and never run.
import { parse as parseJsonWithComments } from 'jsonc-parser/lib/esm/main.js';
import { readBundlerFile } from './bundler-file';
import { ancestorsOf, baseNameOf, type Files, folderOf, isBelow } from './files';

/** As in tsconfig.json: `pattern` and each target have at most one `*`. */
export interface Alias {
  readonly pattern: string;
  readonly targets: readonly string[];
}

/** What holds in one folder. In each list, the nearest file comes first. */
export interface Configuration {
  /** The folders that have one of these files. */
  readonly projects: readonly string[];
  /** `owner` is the folder of the part of the project that it is meant for. */
  readonly loadPaths: readonly { readonly path: string; readonly owner: string }[];
  readonly aliases: readonly Alias[];
  /** Code that a bundler is told to put ahead of each entry file. */
  readonly preludes: readonly { readonly text: string; readonly folder: string }[];
  readonly hasBundler: boolean;
  /** Whether a bundler may add globals, or find URLs, in ways that only running its configuration would show. */
  readonly mayInject: boolean;
  readonly mayResolve: boolean;
}

// biome-ignore lint/suspicious/noExplicitAny: every field of a user's file is checked where it is read.
type Json = any;

const nothing: Configuration = {
  projects: [],
  loadPaths: [],
  aliases: [],
  preludes: [],
  hasBundler: false,
  mayInject: false,
  mayResolve: false,
};
const bundlers = ['vite', 'nuxt', 'astro', 'svelte', 'next', 'vue', 'webpack', 'rspack', 'rsbuild', 'quasar', 'craco'];
const bundlerFiles = bundlers.flatMap((name) =>
  ['js', 'mjs', 'cjs', 'ts', 'mts'].map((type) => `${name}.config.${type}`),
);
const knownFiles = [
  'tsconfig.json',
  'jsconfig.json',
  'tsconfig.base.json',
  'angular.json',
  'project.json',
  'package.json',
  '_config.yml',
  ...bundlerFiles,
];

export class Configurations {
  private readonly byFolder = new Map<string, Configuration>();

  /** Folders for which `mayList` is false, such as the system's temporary one, are too large or busy to be listed. */
  constructor(
    private readonly files: Files,
    private readonly mayList: (folder: string) => boolean,
  ) {}

  of(folder: string): Configuration {
    let configuration = this.byFolder.get(folder);
    if (configuration === undefined) {
      const inherited = folder.includes('/') ? this.of(folderOf(folder)) : nothing;
      const own = this.filesIn(folder).map((path) => this.read(path));
      configuration = own.length === 0 ? inherited : combine([{ projects: [folder] }, ...own, inherited]);
      this.byFolder.set(folder, configuration);
    }
    return configuration;
  }

  /** Those of the part of the project that `folder` is in come first. */
  loadPathsOf(folder: string): string[] {
    const { loadPaths } = this.of(folder);
    const own = loadPaths.filter(({ owner }) => isBelow(owner, `${folder}/`));
    return [...new Set([...own, ...loadPaths].map(({ path }) => path))];
  }

  private filesIn(folder: string): string[] {
    const { disk } = this.files;
    if (this.mayList(folder)) return disk.filesAmong(`${folder}/`, knownFiles);
    return knownFiles.map((name) => `${folder}/${name}`).filter((path) => disk.isFile(path));
  }

  private read(path: string): Partial<Configuration> {
    const folder = folderOf(path);
    const onLoadPath = (written: string, base = folder, owner = folder) => ({
      path: this.absolute(written, base),
      owner,
    });
    switch (baseNameOf(path)) {
      case 'tsconfig.json':
      case 'jsconfig.json':
      case 'tsconfig.base.json': {
        const references = listIn(this.json(path).references).flatMap((each) => stringsIn(each?.path));
        const others = references.map((each) =>
          this.absolute(each.endsWith('.json') ? each : `${each}/tsconfig.json`, folder),
        );
        return combine([path, ...others].map((each) => this.readTypeScript(each)));
      }
      case 'angular.json':
        return {
          loadPaths: Object.values<Json>(Object(this.json(path).projects)).flatMap((project) => {
            const owner = this.absolute(stringsIn(project?.root)[0] ?? '', folder);
            return includePathsIn(project).map((each) => onLoadPath(each, folder, owner));
          }),
        };
      case 'project.json': {
        const base = ancestorsOf(folder).find((each) => this.files.disk.isFile(`${each}/nx.json`));
        return { loadPaths: includePathsIn(this.json(path)).map((each) => onLoadPath(each, base)) };
      }
      case 'package.json': {
        const { scripts, imports, dependencies, devDependencies } = this.json(path);
        const hasBundler = Object.keys({ ...dependencies, ...devDependencies }).some(
          (name) => bundlers.includes(name) || name.endsWith('-loader'),
        );
        const commands = stringsIn(Object.values(Object(scripts))).filter((each) => each.includes('sass'));
        const flags = [...commands.join('\n').matchAll(/(?:--(?:load|include)-path[= ]|\s-I ?)["']?([^\s"']+)/g)];
        return {
          loadPaths: flags.map((flag) => onLoadPath(flag[1])),
          aliases: this.aliasesIn(imports, folder),
          hasBundler,
        };
      }
      case '_config.yml':
        return {
          loadPaths: [
            onLoadPath(/^\s+sass_dir:\s*["']?([^\s"'#]+)/m.exec(this.files.read(path) ?? '')?.[1] ?? '_sass'),
          ],
        };
      default:
        return readBundlerFile(this.files.read(path) ?? '', folder, (written) => this.absolute(written, folder));
    }
  }

  private readTypeScript(path: string): Partial<Configuration> {
    const chain = this.extended(path, new Set());
    const optionOf = (file: string, name: string): Json => this.json(file).compilerOptions?.[name];
    const withBase = chain.find((file) => typeof optionOf(file, 'baseUrl') === 'string');
    const withPaths = chain.find((file) => optionOf(file, 'paths') !== undefined);
    const base = withBase && this.absolute(optionOf(withBase, 'baseUrl'), folderOf(withBase));
    return {
      aliases: withPaths ? this.aliasesIn(optionOf(withPaths, 'paths'), base ?? folderOf(withPaths)) : [],
      loadPaths: base ? [{ path: base, owner: folderOf(path) }] : [],
    };
  }

  /** `path` and the files that it extends, the one that wins first. */
  private extended(path: string, visited: Set<string>): string[] {
    if (visited.has(path)) return [];
    visited.add(path);
    const folder = folderOf(path);
    const parents = stringsIn(this.json(path).extends).flatMap((name) => {
      const bases = /^[./]/.test(name) ? [folder] : ancestorsOf(folder).map((each) => `${each}/node_modules`);
      const candidates = bases.flatMap((base) =>
        ['', '.json', '/tsconfig.json'].map((end) => this.absolute(name + end, base)),
      );
      return candidates.find((each) => this.files.disk.isFile(each)) ?? [];
    });
    return [path, ...parents.reverse().flatMap((parent) => this.extended(parent, visited))];
  }

  /** The most specific first. */
  private aliasesIn(table: Json, base: string): Alias[] {
    const specificity = ({ pattern }: Alias): number => (pattern.includes('*') ? pattern.indexOf('*') : 2 ** 30);
    return Object.entries<Json>(Object(table))
      .map(([pattern, targets]) => ({
        pattern,
        targets: stringsIn(targets?.sass ?? targets?.style ?? targets?.default ?? targets).map((each) =>
          this.absolute(each, base),
        ),
      }))
      .sort((a, b) => specificity(b) - specificity(a));
  }

  private json(path: string): Json {
    return Object(parseJsonWithComments(this.files.read(path) ?? ''));
  }

  private absolute(path: string, base: string): string {
    return this.files.paths.absolute(path, `${base}/`);
  }
}

function combine(parts: readonly Partial<Configuration>[]): Configuration {
  return {
    projects: parts.flatMap((part) => part.projects ?? []),
    loadPaths: parts.flatMap((part) => part.loadPaths ?? []),
    aliases: parts.flatMap((part) => part.aliases ?? []),
    preludes: parts.flatMap((part) => part.preludes ?? []),
    hasBundler: parts.some((part) => part.hasBundler),
    mayInject: parts.some((part) => part.mayInject),
    mayResolve: parts.some((part) => part.mayResolve),
  };
}

/** From any target and configuration of an Angular project. */
function includePathsIn(value: Json): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return [...stringsIn(value.stylePreprocessorOptions?.includePaths), ...Object.values(value).flatMap(includePathsIn)];
}

function listIn(value: Json): Json[] {
  return Array.isArray(value) ? value : [value];
}

function stringsIn(value: Json): string[] {
  return listIn(value).filter((item) => typeof item === 'string');
}
