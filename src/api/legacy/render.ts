import { runAsync, runSync } from '../run';
import type { LegacyException, LegacyOptions, LegacyResult } from './options';
import { Rendering } from './rendering';

/**
 * Compiles on this thread, with the options of Node Sass. Throws `LegacyException`.
 * @deprecated Use `compile` or `compileString`.
 */
export function renderSync(options: LegacyOptions<'sync'>): LegacyResult {
  const rendering = new Rendering(options);
  try {
    return rendering.resultOf(runSync(rendering.prepare('sync')));
  } catch (error) {
    throw rendering.exceptionOf(error);
  }
}

/**
 * Compiles on a worker thread, with the options of Node Sass.
 * @deprecated Use `compileAsync` or `compileStringAsync`.
 */
export function render(
  options: LegacyOptions<'async'>,
  callback: (exception?: LegacyException, result?: LegacyResult) => void,
): void {
  const rendering = new Rendering(options);
  const run = async (): Promise<LegacyResult> => rendering.resultOf(await runAsync(rendering.prepare('async')));
  run().then(
    (result) => callback(undefined, result),
    (error) => callback(rendering.exceptionOf(error)),
  );
}
