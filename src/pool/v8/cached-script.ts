import { dirname } from 'node:path';
import type { Script } from 'node:vm';
import { writeCode } from './code-cache-file';
import { userCacheFile } from './code-cache-places';
import { isNode } from './is-node';
import { readScriptFiles, type ScriptFiles } from './script-files';

/** A CommonJS bundle, compiled with V8's code cache: the user's own if there is one, or else the build's. */
export class CachedScript {
  /** Whether it had to be compiled from its source, so that `save` would help the next start. */
  readonly lacksCache: boolean = false;
  private readonly source: Buffer | undefined;
  private readonly script: Script | undefined;

  /** `nodeFlags` are those of the process, which a worker has to be told. */
  constructor(
    private readonly filename: string,
    private readonly nodeFlags: readonly string[] = process.execArgv,
    files?: ScriptFiles,
  ) {
    if (!isNode) return;
    const { source, code } = files ?? readScriptFiles(filename, nodeFlags);
    this.source = Buffer.from(source.buffer, source.byteOffset, source.length);
    const options = { filename, cachedData: code };
    this.script = new (process.getBuiltinModule('node:vm').Script)(this.source.toString(), options);
    this.lacksCache = code === undefined || this.script.cachedDataRejected === true;
  }

  /** Runs the bundle and returns its exports. */
  run(): unknown {
    const load = (name: string): unknown => loadModule(name, this.filename);
    if (this.script === undefined) return load(this.filename);
    const module = { exports: {} };
    this.script.runInThisContext()(module, module.exports, load, this.filename, dirname(this.filename));
    return module.exports;
  }

  /** Saves every function that has been compiled, after `exercise` has run those that the next start may need. */
  save(exercise?: () => void): void {
    if (this.source === undefined) return;
    const file = userCacheFile(this.filename, this.nodeFlags, 'write');
    if (file === undefined) return;
    writeCode(file, this.source, () => {
      exercise?.();
      return (this.script as Script).createCachedData();
    });
  }
}

/** As `require` in the file `from`. Our own `require` cannot be passed on without a warning from a user's bundler. */
function loadModule(name: string, from: string): unknown {
  return process.getBuiltinModule(name) ?? process.getBuiltinModule('node:module').createRequire(from)(name);
}
