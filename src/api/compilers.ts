import { Compilation, type Input } from './compilation';
import type { CompileResult, Options, StringOptions } from './options';
import { runAsync, runSync, sharedRunner } from './run';

const constructionKey = Symbol('initCompiler');

/** The synchronous functions as an object, for tools that expect one. It shares their cache. */
export class Compiler {
  private isDisposed = false;

  /** @internal */
  constructor(key: symbol) {
    checkKey(key, 'Compiler');
  }

  compile(path: string, options?: Options<'sync'>): CompileResult {
    return this.run({ path }, options);
  }

  compileString(source: string, options?: StringOptions<'sync'>): CompileResult {
    return this.run({ source }, options);
  }

  /** Refuses further compilations. */
  dispose(): void {
    this.isDisposed = true;
  }

  private run(input: Input, options: StringOptions<'sync'> | undefined): CompileResult {
    checkOpen(this.isDisposed);
    return runSync(new Compilation(input, options, 'sync', { owners: [this] }));
  }
}

/** The asynchronous functions as an object, for tools that expect one. It shares their workers. */
export class AsyncCompiler {
  private isDisposed = false;
  private readonly running = new Set<Promise<CompileResult>>();

  /** @internal */
  constructor(key: symbol) {
    checkKey(key, 'AsyncCompiler');
  }

  compileAsync(path: string, options?: Options<'async'>): Promise<CompileResult> {
    checkOpen(this.isDisposed);
    return this.track(this.run({ path }, options));
  }

  compileStringAsync(source: string, options?: StringOptions<'async'>): Promise<CompileResult> {
    checkOpen(this.isDisposed);
    return this.track(this.run({ source }, options));
  }

  /** Refuses further compilations, and waits for those that are running. */
  async dispose(): Promise<void> {
    this.isDisposed = true;
    await Promise.allSettled(this.running);
  }

  private async run(input: Input, options: StringOptions<'async'> | undefined): Promise<CompileResult> {
    return runAsync(new Compilation(input, options, 'async', { owners: [this] }));
  }

  private track(compilation: Promise<CompileResult>): Promise<CompileResult> {
    const tracked = compilation.finally(() => this.running.delete(tracked));
    this.running.add(tracked);
    return tracked;
  }
}

export function initCompiler(): Compiler {
  return new Compiler(constructionKey);
}

/** Starts a worker ahead of the first compilation. An idle compiler does not keep Node alive. */
export async function initAsyncCompiler(): Promise<AsyncCompiler> {
  sharedRunner().warmUp?.();
  return new AsyncCompiler(constructionKey);
}

function checkKey(key: symbol, name: string): void {
  if (key === constructionKey) return;
  throw new Error(`${name} can not be directly constructed. Please use \`sass.init${name}()\` instead.`);
}

function checkOpen(isDisposed: boolean): void {
  if (isDisposed) throw new Error('The compiler has already been disposed.');
}
