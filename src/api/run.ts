import type { Compilation } from './compilation';
import type { CompileResult } from './options';
import { runtime } from './runtime/current';
import type { Runner } from './runtime/runtime';

let runner: Runner | undefined;

export function sharedRunner(): Runner {
  runner ??= runtime.createRunner();
  return runner;
}

export function runSync(compilation: Compilation): CompileResult {
  return compilation.resultOf(sharedRunner().compile(compilation.request, compilation.handlers));
}

export async function runAsync(compilation: Compilation): Promise<CompileResult> {
  const { request, handlers, signal } = compilation;
  return compilation.resultOf(await sharedRunner().compileAsync(request, handlers, signal));
}
