import { relative } from 'node:path';
import { distFile } from '../pool/dist-file';
import type { Builder, BuildResult } from './builder';
import { formatDepfile } from './depfile';
import { exitCodes } from './exit-codes';
import type { Freshness } from './freshness';
import type { BuildOptions } from './options';
import { writeFiles } from './output-file';
import type { Target } from './targets';

export type BuildResults = Map<Target, BuildResult>;

/** Builds one target. Undefined means that it was cancelled. */
export type BuildStep = (target: Target, signal?: AbortSignal) => Promise<BuildResult | undefined>;

/** Runs `step` for several targets at once. Failures are printed in the order of `targets`. */
export async function buildAll(targets: readonly Target[], builder: Builder, step: BuildStep): Promise<BuildResults> {
  const { terminal, options } = builder;
  const results: BuildResults = new Map();
  const running = new Set<Target>();
  let started = 0;
  let reported = 0;
  let isStopped = false;

  async function work(): Promise<void> {
    while (started < targets.length && !isStopped) {
      const target = targets[started++];
      running.add(target);
      const result = await step(target);
      running.delete(target);
      if (result !== undefined) results.set(target, result);
      if (result?.failure && options.stopOnError) isStopped = true;
      for (; reported < started && !running.has(targets[reported]); reported++) {
        const failure = results.get(targets[reported])?.failure;
        if (failure) terminal.error(failure.text);
      }
    }
  }

  const describe = (): string =>
    `${results.size}/${targets.length}  ${[...running].map((each) => each.source && relative(options.invocation.folder, each.source)).join(', ')}`;
  const lanes = targets.length > 1 ? process.getBuiltinModule('node:os').availableParallelism() : 1;
  const all = Promise.all(Array.from({ length: lanes }, work));
  // Progress would overwrite what is being typed into standard input.
  await (options.quiet || targets.some((target) => target.source === undefined)
    ? all
    : terminal.showProgress(all, describe));
  return results;
}

/** The step that leaves an output alone unless something that it loads is newer. */
export function updateStep(builder: Builder, cancelled?: AbortSignal): BuildStep {
  const freshness = loadFreshness(builder.options);
  return async (target, signal = cancelled) => {
    const files = freshness.filesIfUpToDate(target);
    return files === undefined ? builder.build(target, signal) : { files, wasUpToDate: true };
  };
}

/** It brings in the parser, which no other build needs on this thread. */
export function loadFreshness(options: BuildOptions): Freshness {
  return new (require(distFile('cli-freshness.js')) as typeof import('./freshness')).Freshness(options);
}

export function exitCodeOf(results: BuildResults): number {
  let code: number = exitCodes.success;
  for (const { failure } of results.values()) code = Math.max(code, failure?.exitCode ?? code);
  return code;
}

/** Throws `FileError`. */
export function writeDepfile(
  path: string,
  results: Iterable<readonly [Target, BuildResult]>,
  folder = '',
): Promise<void> {
  const rules = [...results].map(([target, { files }]) => [target.name as string, files] as const);
  return writeFiles([{ path, contents: formatDepfile(new Map(rules), folder) }]);
}
