import { isPlainFileUrl, schemeOf, splitUrl, unescapeUrlPath } from './url';

/** A drive, or a server and its share. */
const windowsVolume = /^(?:[a-z]:|\/\/[^/]+\/+[^/]+)/i;

/** Paths as they are read and shown from one working folder. It never looks at the disk. */
export class Paths {
  readonly isWindows: boolean;
  readonly workingFolder: string;

  /** The form of `workingFolder`, which is absolute, says whether the rules are those of Windows or of POSIX. */
  constructor(workingFolder: string) {
    this.isWindows = /^(?:[a-z]:|[\\/]{2})/i.test(workingFolder);
    this.workingFolder = this.resolve(workingFolder, '/');
  }

  /** `path` made absolute, without `.`, `..` or a final slash, with forward slashes and a drive in upper case. */
  absolute(path: string, base?: string): string {
    if (!this.isWindows && path.startsWith('/') && !/\/[./]|\/$/.test(path)) return path;
    return this.resolve(path, base === undefined ? this.workingFolder : this.absolute(base));
  }

  /** The path that a normalised `file:` URL or relative URL names. */
  ofUrl(url: string): string {
    if (!this.isWindows && isPlainFileUrl(url)) return url.slice('file://'.length);
    const { authority, path } = splitUrl(url);
    const decoded = unescapeUrlPath(path);
    if (!this.isWindows) return decoded;
    return authority && authority !== 'localhost' ? `//${authority}${decoded}` : decoded.replace(/^\/(?=[a-z]:)/i, '');
  }

  /** The start of an absolute path above which `..` does not lead, with its slash. */
  rootOf(path: string): string {
    return `${this.volumeOf(path)}/`;
  }

  /** How a message names a file: relative to the working folder, unless the absolute path has fewer parts. */
  pretty(path: string): string {
    const absolute = this.absolute(path);
    const relative = this.relative(absolute);
    const shorter = relative.split('/').length > absolute.split('/').length ? absolute : relative;
    return this.isWindows ? shorter.replaceAll('/', '\\') : shorter;
  }

  /** How a message names a source: a file by its `pretty` path, anything else by its URL. */
  prettyUrl(url: string): string {
    const scheme = schemeOf(url);
    if (scheme !== '' && scheme !== 'file') return url;
    try {
      return this.pretty(this.ofUrl(url));
    } catch {
      return url;
    }
  }

  private resolve(written: string, base: string): string {
    const path = this.isWindows ? plainWindowsPath(written) : written;
    const volume = this.volumeOf(path);
    const baseVolume = this.volumeOf(base);
    const rest = path.slice(volume.length);
    const isBelowBase = !rest.startsWith('/') && (volume === '' || (volume === baseVolume && volume.endsWith(':')));
    const names = isBelowBase ? namesIn(base.slice(baseVolume.length)) : [];
    for (const name of namesIn(rest)) {
      if (name === '..') names.pop();
      else if (name !== '.') names.push(name);
    }
    return `${volume || baseVolume}/${names.join('/')}`;
  }

  private relative(absolute: string): string {
    const fold = (name: string): string => (this.isWindows ? name.toLowerCase() : name);
    if (fold(this.volumeOf(absolute)) !== fold(this.volumeOf(this.workingFolder))) return absolute;
    const from = namesIn(this.workingFolder);
    const to = namesIn(absolute);
    let shared = 0;
    while (shared < from.length && shared < to.length && fold(from[shared]) === fold(to[shared])) shared++;
    return [...from.slice(shared).fill('..'), ...to.slice(shared)].join('/') || '.';
  }

  private volumeOf(path: string): string {
    return this.isWindows ? (windowsVolume.exec(path)?.[0] ?? '') : '';
  }
}

function namesIn(path: string): string[] {
  return path.split('/').filter((name) => name !== '');
}

/** Also drops the prefix `\\?\`, with which some tools write long paths. */
function plainWindowsPath(path: string): string {
  return path
    .replaceAll('\\', '/')
    .replace(/^\/\/\?\/(?:UNC\/|(?=([a-z]):))/i, (_prefix, drive) => (drive ? '' : '//'))
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase())
    .replace(/^\/\/[^/]+/, (server) => server.toLowerCase());
}
