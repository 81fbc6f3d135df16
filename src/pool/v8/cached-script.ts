import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Script } from 'node:vm';
import { readCode, writeCode } from './code-cache-file';
import { builtCacheFile, userCacheFile } from './code-cache-places';
import { isNode } from './is-node';

/** A CommonJS bundle, compiled with V8's code cache: the user's own if there is one, or else the build's. */
export class CachedScript {
  /** Whether it had to be compiled from its source, so that `save` would help the next start. */
  readonly lacksCache: boolean;
  private readonly source: Buffer | undefined;
  private readonly script: Script | undefined;

  /** `nodeFlags` are those of the process, which a worker has to be told. */
  constructor(
    private readonly filename: string,
    private readonly nodeFlags: readonly string[] = process.execArgv,
  ) {
    this.source = isNode ? readFileSync(filename) : undefined;
    // Code that V8 rejects costs a compilation from source, whose result it then gives in place of any other code.
    const cached = this.compileWith(this.userCacheFile('read')) ?? this.compileWith(builtCacheFile(filename));
    this.lacksCache = isNode && cached === undefined;
    this.script = this.lacksCache ? this.compile(undefined) : cached;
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
    const file = this.userCacheFile('write');
    if (file === undefined || this.source === undefined) return;
    writeCode(file, this.source, () => {
      exercise?.();
      return (this.script as Script).createCachedData();
    });
  }

  private compileWith(file: string | undefined): Script | undefined {
    const code = file === undefined || this.source === undefined ? undefined : readCode(file, this.source);
    const script = code && this.compile(code);
    return script?.cachedDataRejected ? undefined : script;
  }

  private compile(cachedData: Buffer | undefined): Script {
    const text = `(function (module, exports, require, __filename, __dirname) {${this.source}\n})`;
    return new (process.getBuiltinModule('node:vm').Script)(text, { filename: this.filename, cachedData });
  }

  private userCacheFile(access: 'read' | 'write'): string | undefined {
    return isNode ? userCacheFile(this.filename, this.nodeFlags, access) : undefined;
  }
}

/** As `require` in the file `from`. Our own `require` cannot be passed on without a warning from a user's bundler. */
function loadModule(name: string, from: string): unknown {
  return process.getBuiltinModule(name) ?? process.getBuiltinModule('node:module').createRequire(from)(name);
}
