import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import type { Span } from '../source/span';
import { sassNull } from '../value/singletons';
import type { Evaluation } from './evaluation';
import { Frame, type Step } from './frame';
import { assignAt, hasVariable } from './locals';
import type { Environment } from './modules/environment';
import { prepareStatement } from './rules/statement';
import { declareIfAbsent } from './rules/variable';
import { Scope } from './scope';

/** The top level of a stylesheet. Each statement is prepared when it first runs. */
export class Program {
  private readonly steps: (Step | undefined)[] = [];
  private hasRun = false;
  private keepsSteps = false;

  constructor(private readonly scope: Scope) {}

  static of(source: LoadedStylesheet, run: Evaluation): Program {
    let program = run.services.programs.get(source);
    if (program === undefined) {
      program = new Program(Scope.topLevel(source, run.services.instruments));
      run.services.programs.set(source, program);
    }
    return program;
  }

  get source(): LoadedStylesheet {
    return this.scope.source;
  }

  /** A frame for it to run in, as `member`, loaded by the rule at `span`. */
  frame(run: Evaluation, env: Environment, member: string, span: Span, caller: Frame | undefined): Frame {
    const outer = this.scope.isTopLevel ? undefined : caller;
    return new Frame(run, env, [], run.tracksOrigins ? [] : undefined, outer, outer?.content, member, span, caller);
  }

  run(frame: Frame): void {
    const instrument = this.scope.layout.instruments?.file;
    if (instrument === undefined) this.runPlainly(frame);
    else instrument(this.source, () => this.runPlainly(frame));
  }

  private runPlainly(frame: Frame): void {
    const { recorder } = frame.run;
    if (recorder !== undefined && this.scope.isTopLevel) {
      recorder.runFile(this, frame);
      return;
    }
    this.begin(frame);
    const { children } = this.scope.source.stylesheet;
    for (let i = 0; i < children.length; i++) this.runStatement(frame, i);
    this.end(frame);
  }

  /** Reports what the parser found. */
  begin(frame: Frame, mayKeepSteps = true): void {
    // Most files run once, and a step that is not kept costs the garbage collector nothing.
    this.keepsSteps = this.hasRun && mayKeepSteps;
    this.hasRun = true;
    const { source } = this.scope;
    for (const { deprecation, message, span, details } of source.stylesheet.warnings) {
      frame.run.warn(frame, source, deprecation, message, span, details);
    }
  }

  runStatement(frame: Frame, index: number): void {
    const statement = this.scope.source.stylesheet.children[index];
    try {
      const step = this.steps[index] ?? prepareStatement(statement, this.scope);
      if (this.keepsSteps) this.steps[index] = step;
      const { size } = this.scope.layout;
      while (frame.slots.length < size) {
        frame.slots.push(undefined);
        frame.origins?.push(undefined);
      }
      if (--frame.run.fuel < 0) frame.run.refuel(statement.span);
      step(frame);
    } catch (error) {
      throw frame.traced(error, statement.span);
    }
  }

  /** A module has every variable that it assigns with `!global`, whether or not the assignment ran. */
  end(frame: Frame): void {
    const { scope } = this;
    for (const [name, span] of scope.source.stylesheet.globalVariables) {
      if (scope.isTopLevel) declareIfAbsent(frame, name, span);
      else if (!hasVariable(frame, scope, name)) assignAt(frame, scope.table(), name, sassNull, span);
    }
  }
}
