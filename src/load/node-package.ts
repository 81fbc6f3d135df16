import { ScriptError } from '../source/errors';
import { splitUrl, unescapeUrlPath } from '../source/url';
import type { Disk } from './disk';
import { hasStylesheetExtension, resolveFile } from './resolve-file';

type JsonObject = Readonly<Record<string, unknown>>;

/** The file that a `pkg:` URL means, seen from `folder` ("Node Package Importer" in the Sass specification). */
export function resolvePackageUrl(disk: Disk, url: string, folder: string, forImport: boolean): string | undefined {
  const { authority, path, query, fragment } = splitUrl(url);
  if (authority !== undefined) throw new ScriptError('A pkg: URL must not have a host, port, username or password.');
  if (path.startsWith('/')) throw new ScriptError("A pkg: URL's path must not begin with /.");
  if (path === '') throw new ScriptError('A pkg: URL must not have an empty path.');
  if (query || fragment) throw new ScriptError('A pkg: URL must not have a query or fragment.');

  const segments = path.split('/').filter(Boolean).map(unescapeUrlPath);
  const nameLength = segments[0].startsWith('@') ? 2 : 1;
  const name = segments.slice(0, nameLength).join('/');
  if (segments.length < nameLength || /^\.|[\\%]/.test(name)) return undefined;
  const root = findPackageRoot(disk, name, folder);
  return root && new NodePackage(disk, name, root).resolve(segments.slice(nameLength).join('/'), forImport);
}

function findPackageRoot(disk: Disk, name: string, start: string): string | undefined {
  for (let folder = start; ; ) {
    const root = disk.paths.absolute(`node_modules/${name}`, folder);
    if (disk.isFolder(root)) return root;
    const parent = disk.paths.absolute('..', folder);
    if (parent === folder) return undefined;
    folder = parent;
  }
}

class NodePackage {
  private readonly manifestPath: string;
  private readonly manifest: JsonObject;

  constructor(
    private readonly disk: Disk,
    private readonly name: string,
    private readonly root: string,
  ) {
    this.manifestPath = `${root}/package.json`;
    const text = disk.read(this.manifestPath);
    try {
      const manifest: unknown = JSON.parse(text);
      if (!isObject(manifest)) throw new Error('It does not hold an object.');
      this.manifest = manifest;
    } catch (error) {
      throw new ScriptError(`Failed to parse ${this.manifestPath} for "pkg:${name}": ${(error as Error).message}`);
    }
  }

  /** `subpath` is empty for the package itself. */
  resolve(subpath: string, forImport: boolean): string | undefined {
    const exported = this.resolveExports(subpath);
    if (exported !== undefined) {
      if (hasStylesheetExtension(exported)) return this.preferImportOnly(exported, forImport);
      throw new ScriptError(
        `The export for '${subpath || 'root'}' in '${this.name}' resolved to '${exported}', which is not a '.scss', ` +
          "'.sass', or '.css' file.",
      );
    }
    if (subpath !== '') return resolveFile(this.disk, this.disk.paths.absolute(subpath, this.root), forImport);
    for (const main of [this.manifest.sass, this.manifest.style]) {
      if (typeof main === 'string' && hasStylesheetExtension(main)) {
        return this.preferImportOnly(this.disk.paths.absolute(main, this.root), forImport);
      }
    }
    return resolveFile(this.disk, `${this.root}/index`, forImport);
  }

  private preferImportOnly(path: string, forImport: boolean): string {
    const importOnly = path.replace(/\.\w+$/, '.import$&');
    return forImport && this.disk.isFile(importOnly) ? importOnly : path;
  }

  private resolveExports(subpath: string): string | undefined {
    if (this.manifest.exports === undefined || this.manifest.exports === null) return undefined;
    const direct = this.onlyExport(subpath, subpath === '' ? [''] : spellings(subpath));
    if (direct !== undefined || subpath.includes('.', subpath.lastIndexOf('/') + 2)) return direct;
    return this.onlyExport(subpath, spellings(subpath === '' ? 'index' : `${subpath}/index`));
  }

  private onlyExport(subpath: string, candidates: readonly string[]): string | undefined {
    const table = this.exportTable();
    const found = new Set(candidates.map((each) => this.lookUp(table, each === '' ? '.' : `./${each}`)));
    found.delete(undefined);
    if (found.size <= 1) return [...found][0];
    throw new ScriptError(
      `Unable to determine which of multiple potential resolutions found for ${subpath || 'root'} in ${this.name} ` +
        `should be used. \n\nFound:\n${[...found].join('\n')}`,
    );
  }

  /** The `exports` field by subpath, with its shorthand for the main export written out. */
  private exportTable(): JsonObject {
    const { exports } = this.manifest;
    if (!isObject(exports)) return { '.': exports };
    const keys = Object.keys(exports);
    const pathCount = keys.filter((key) => key.startsWith('.')).length;
    if (pathCount === 0) return { '.': exports };
    if (pathCount === keys.length) return exports;
    throw new ScriptError(
      `\`exports\` in ${this.name} can not have both conditions and paths at the same level.\n` +
        `Found ${keys.map((key) => `"${key}"`).join(',')} in ${this.manifestPath}.`,
    );
  }

  /** Node's PACKAGE_IMPORTS_EXPORTS_RESOLVE: an exact key, or else the most specific pattern. */
  private lookUp(table: JsonObject, key: string): string | undefined {
    if (table[key] !== undefined && table[key] !== null && !key.includes('*'))
      return this.target(table[key], undefined);
    const patterns = Object.keys(table)
      .filter((each) => each.split('*').length === 2)
      .sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length);
    for (const pattern of patterns) {
      const [prefix, suffix] = pattern.split('*');
      if (key.length >= pattern.length && key.startsWith(prefix) && key.endsWith(suffix)) {
        return this.target(table[pattern], key.slice(prefix.length, key.length - suffix.length));
      }
    }
    return undefined;
  }

  /** Node's PACKAGE_TARGET_RESOLVE. A pattern's target counts only if the file exists. */
  private target(value: unknown, wildcard: string | undefined): string | undefined {
    if (value === null) return undefined;
    if (typeof value === 'string') {
      if (!value.startsWith('./')) {
        throw new ScriptError(`Export '${value}' must be a path relative to the package root at '${this.root}'.`);
      }
      if (wildcard === undefined) return this.disk.paths.absolute(value, this.root);
      const path = this.disk.paths.absolute(value.split('*').join(wildcard), this.root);
      return this.disk.isFile(path) ? path : undefined;
    }
    if (typeof value !== 'object') throw new ScriptError(`Invalid 'exports' value ${value} in ${this.manifestPath}.`);
    for (const [condition, option] of Object.entries(value)) {
      const applies = Array.isArray(value) || condition === 'sass' || condition === 'style' || condition === 'default';
      const path = applies ? this.target(option, wildcard) : undefined;
      if (path !== undefined) return path;
    }
    return undefined;
  }
}

/** The names under which a package may export the stylesheet `subpath`. */
function spellings(subpath: string): string[] {
  const extensions = hasStylesheetExtension(subpath) ? [''] : ['', '.scss', '.sass', '.css'];
  const names = extensions.map((extension) => subpath + extension);
  const baseStart = subpath.lastIndexOf('/') + 1;
  if (subpath[baseStart] === '_') return names;
  return [...names, ...names.map((name) => `${name.slice(0, baseStart)}_${name.slice(baseStart)}`)];
}

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
