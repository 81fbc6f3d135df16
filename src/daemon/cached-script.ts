import { closeSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writevSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

/** A cache file starts with the checksum of the source and of the code that follows, padded for V8's alignment. */
const headerBytes = 8;

/**
 * A CommonJS bundle, compiled with V8's code cache. The build leaves a cache beside the bundle. It suits only the
 * same V8 with the same flags, so any other gets its own in the user's cache folder.
 */
export class CachedScript {
  /** Whether a cache was found and accepted. */
  readonly isCached: boolean;
  private readonly script: Script;
  private readonly sourceChecksum: number;

  constructor(private readonly filename: string) {
    const bytes = readFileSync(filename);
    this.sourceChecksum = crc32(bytes);
    const source = `(function (module, exports, require, __filename, __dirname) {${bytes.toString()}\n})`;
    const cached = this.compileWith(source, this.builtCacheFile) ?? this.compileWith(source, this.userCacheFile());
    this.isCached = cached !== undefined;
    this.script = cached ?? new Script(source, { filename });
  }

  get builtCacheFile(): string {
    return `${this.filename}.cache`;
  }

  /** Runs the bundle and returns its exports. */
  run(): unknown {
    const module = { exports: {} };
    this.script.runInThisContext()(module, module.exports, require, this.filename, dirname(this.filename));
    return module.exports;
  }

  /** Saves every function that has been compiled so far. A cache that cannot be written is done without. */
  save(file: string | undefined = this.userCacheFile()): void {
    if (file === undefined) return;
    const temporary = `${file}.${process.pid}-${process.hrtime.bigint()}`;
    try {
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      const descriptor = openSync(temporary, 'wx');
      try {
        const code = this.script.createCachedData();
        const header = Buffer.alloc(headerBytes);
        header.writeUInt32LE(crc32(code, this.sourceChecksum));
        writevSync(descriptor, [header, code]);
        renameSync(temporary, file);
      } finally {
        closeSync(descriptor);
        rmSync(temporary, { force: true });
      }
    } catch {
      // The next start is slower, and no more.
    }
  }

  private compileWith(source: string, cacheFile: string | undefined): Script | undefined {
    const cachedData = cacheFile === undefined ? undefined : this.readCode(cacheFile);
    if (cachedData === undefined) return undefined;
    const script = new Script(source, { filename: this.filename, cachedData });
    return script.cachedDataRejected ? undefined : script;
  }

  /** V8 compares only the length of the source, and would crash on damaged code. */
  private readCode(file: string): Buffer | undefined {
    try {
      const bytes = readFileSync(file);
      const code = bytes.subarray(headerBytes);
      return code.length > 0 && bytes.readUInt32LE() === crc32(code, this.sourceChecksum) ? code : undefined;
    } catch {
      return undefined;
    }
  }

  /** One for each installation and kind of V8, so that an upgrade overwrites it. */
  private userCacheFile(): string | undefined {
    const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
    const folder = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
    if (!folder || !isAbsolute(folder)) return undefined;
    const v8Tag = process.getBuiltinModule('node:v8').cachedDataVersionTag();
    return join(folder, 'sassd', `${crc32(this.filename).toString(16)}-${v8Tag.toString(16)}.cache`);
  }
}
