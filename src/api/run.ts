// Where compilations run. The whole process has one pool and one inline compiler, so that every call shares reuse.

import { surroundingsOf } from '../node/surroundings';
import { readSettings } from '../options/typed';
import { compileOnPool, InlineCompiler } from '../pool/client';
import { WorkerPool } from '../pool/pool';
import type { Compilation } from './compilation';
import type { CompileResult } from './options';

const shared: { pool?: WorkerPool; inline?: InlineCompiler } = {};

export function sharedPool(): WorkerPool {
  shared.pool ??= new WorkerPool(readSettings({}, surroundingsOf()));
  return shared.pool;
}

export function runSync(compilation: Compilation): CompileResult {
  shared.inline ??= new InlineCompiler(readSettings({}, surroundingsOf()));
  return compilation.resultOf(shared.inline.compile(compilation.request, compilation.handlers));
}

export async function runAsync(compilation: Compilation): Promise<CompileResult> {
  const { request, handlers, signal } = compilation;
  return compilation.resultOf(await compileOnPool(sharedPool(), request, handlers, signal));
}
