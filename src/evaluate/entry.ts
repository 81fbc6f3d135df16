import type { Evaluation } from './evaluation';
import type { Frame } from './frame';
import { Environment } from './modules/environment';
import { Globals } from './modules/globals';
import { finishedCss } from './modules/load-module';
import type { ModuleCss } from './output/module-css';
import { Program } from './program';
import { Checkpoints } from './reuse/checkpoints';
import { Scope } from './scope';

export const rootMember = 'root stylesheet';

/** Evaluates the entry file, from the last point that an earlier compilation reached in the same way. */
export function evaluateEntry(run: Evaluation): ModuleCss {
  const { entry } = run.services;
  const { children, span } = entry.stylesheet;
  const program = new Program(Scope.topLevel(entry));
  const frameIn = (env: Environment): Frame => program.frame(run, env, rootMember, span, undefined);
  let frame = frameIn(new Environment(new Globals()));
  run.active.set(entry.url, undefined);
  program.begin(frame);

  const checkpoints = run.journal && new Checkpoints(run, run.journal);
  const resumed = checkpoints?.resume(frame);
  if (resumed !== undefined) frame = frameIn(resumed);
  checkpoints?.startRecording(frame);
  for (let i = checkpoints?.statementsDone ?? 0; i < children.length; i++) {
    program.runStatement(frame, i, false);
    checkpoints?.afterStatement(i);
  }
  program.end(frame);
  return finishedCss(frame);
}
