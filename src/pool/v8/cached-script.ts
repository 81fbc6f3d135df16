import { closeSync, mkdirSync, openSync, renameSync, rmSync, writevSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { Script } from 'node:vm';
import { builtCacheFile, checksum, headerBytes, readCode, readScriptFiles, type ScriptFiles } from './script-files';

/**
 * A CommonJS bundle, compiled with V8's code cache. The build leaves a cache beside the bundle. It suits only the
 * same V8 with the same flags, so any other gets its own in the user's cache folder.
 */
export class CachedScript {
  /** Whether a cache was found and accepted. */
  readonly isCached: boolean;
  private readonly script: Script;
  private readonly sourceChecksum: number;

  constructor(
    private readonly filename: string,
    files: ScriptFiles = readScriptFiles(filename),
  ) {
    this.sourceChecksum = files.sourceChecksum;
    const source = Buffer.from(files.source.buffer, files.source.byteOffset, files.source.length).toString();
    const cached = this.compileWith(source, files.builtCode) ?? this.compileWith(source, this.readUserCode());
    this.isCached = cached !== undefined;
    this.script = cached ?? new Script(source, { filename });
  }

  get builtCacheFile(): string {
    return builtCacheFile(this.filename);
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
        header.writeUInt32LE(checksum(code, this.sourceChecksum));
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

  private compileWith(source: string, cachedData: Uint8Array | undefined): Script | undefined {
    if (cachedData === undefined) return undefined;
    const script = new Script(source, { filename: this.filename, cachedData });
    return script.cachedDataRejected ? undefined : script;
  }

  private readUserCode(): Uint8Array | undefined {
    const file = this.userCacheFile();
    return file === undefined ? undefined : readCode(file, this.sourceChecksum);
  }

  /** One for each installation and kind of V8, so that an upgrade overwrites it. */
  private userCacheFile(): string | undefined {
    const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
    const folder = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
    if (!folder || !isAbsolute(folder)) return undefined;
    const v8Tag = process.getBuiltinModule('node:v8').cachedDataVersionTag();
    return join(folder, 'sassd', `${checksum(this.filename).toString(16)}-${v8Tag.toString(16)}.cache`);
  }
}
