import { Compilation } from './compilation';
import type { CompileResult, Options, StringOptions } from './options';
import { runAsync, runSync } from './run';

/** Compiles the file at `path` on this thread. Throws `Exception` for a fault in a stylesheet. */
export function compile(path: string, options?: Options<'sync'>): CompileResult {
  return runSync(new Compilation({ path }, options, 'sync'));
}

/** Compiles `source` on this thread. Throws `Exception` for a fault in a stylesheet. */
export function compileString(source: string, options?: StringOptions<'sync'>): CompileResult {
  return runSync(new Compilation({ source }, options, 'sync'));
}

/** Compiles the file at `path` on a worker thread. Callbacks run on this thread, and may return promises. */
export async function compileAsync(path: string, options?: Options<'async'>): Promise<CompileResult> {
  return runAsync(new Compilation({ path }, options, 'async'));
}

/** Compiles `source` on a worker thread. Callbacks run on this thread, and may return promises. */
export async function compileStringAsync(source: string, options?: StringOptions<'async'>): Promise<CompileResult> {
  return runAsync(new Compilation({ source }, options, 'async'));
}
