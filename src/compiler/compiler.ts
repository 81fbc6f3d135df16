import type { Host } from '../evaluate/host';
import type { CompileRequest, CompileResult } from './request';

export interface CompilerOptions {
  /** The most that is kept between compilations. 0 keeps nothing. */
  readonly cacheBytes?: number;
}

/** Compiles stylesheets one at a time and keeps what later ones can reuse. */
export class Compiler {
  constructor(readonly options: CompilerOptions = {}) {}

  compile(_request: CompileRequest, _host: Host): CompileResult {
    throw new Error('The evaluator is not connected yet.');
  }
}
