import type { Evaluation } from './evaluation';
import { Environment } from './modules/environment';
import { Globals } from './modules/globals';
import { finishedCss } from './modules/load-module';
import type { ModuleCss } from './output/module-css';
import { Program } from './program';
import { Scope } from './scope';

export const rootMember = 'root stylesheet';

export function evaluateEntry(run: Evaluation): { css: ModuleCss; env: Environment } {
  const { entry, instruments } = run.services;
  const env = new Environment(run.recorder?.startModule(entry) ?? new Globals());
  const program = new Program(Scope.topLevel(entry, instruments));
  const frame = program.frame(run, env, rootMember, entry.stylesheet.span, undefined);
  run.active.set(entry.url, undefined);
  program.run(frame);
  return { css: finishedCss(frame), env };
}
