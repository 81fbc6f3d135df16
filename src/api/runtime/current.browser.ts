// A page or a Web Worker: no files and no threads.
import { ThreadlessCompiler } from '../../engine/threadless';
import { barePlatform } from '../../load/platform';
import type { CallbackStorage, Response, Runner, Runtime } from './runtime';
import { ensureTextEncoding } from './text-encoding';

export const runtime: Runtime = {
  standsInFor: 'sass',
  paths: barePlatform.paths,
  createRunner(): Runner {
    ensureTextEncoding();
    const compiler = new ThreadlessCompiler({}, barePlatform);
    return {
      compile: (request, handlers) => withHint(compiler.compile(request, handlers)),
      compileAsync: async (request, handlers, signal) =>
        withHint(await compiler.compileAsync(request, handlers, signal)),
    };
  },
  createStorage: () => new OpenCallbacks(),
  expectFiles(feature: string): void {
    throw new Error(`${feature} needs files, so it is only available in Node.js. ${advice}`);
  },
  sassPath: () => [],
  mainScriptFolder: () => undefined,
  hasColors: () => false,
  printError: (text) => console.error('%s', text),
  inspect(value: unknown): string {
    if (typeof value === 'string') return `'${value.length > 60 ? `${value.slice(0, 60)}...` : value}'`;
    if (typeof value === 'function') return '[Function]';
    return typeof value === 'object' && value !== null ? `[${value.constructor?.name ?? 'Object'}]` : String(value);
  },
};

const advice = 'In a browser, use compileString() or compileStringAsync(), and load stylesheets with an importer.';

function withHint(response: Response): Response {
  const { result } = response;
  if (result.case === 'failure' && result.value.message === "Can't find stylesheet to import.") {
    result.value.formatted +=
      '\n\nA browser has no files: only an importer with a load() method can supply a stylesheet.';
  }
  return response;
}

/** A browser cannot follow a callback past an `await`. From then on it counts as the earliest of those that overlap. */
class OpenCallbacks<Value> implements CallbackStorage<Value> {
  private value: Value | undefined = undefined;

  run<Result>(value: Value, callback: () => Result): Result {
    const outer = this.value;
    this.value = value;
    try {
      return callback();
    } finally {
      this.value = outer ?? value;
    }
  }

  getStore(): Value | undefined {
    return this.value;
  }

  disable(): void {
    this.value = undefined;
  }
}
