import { placed, SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { FunctionExpression } from '../../syntax/tree/expressions';
import { PreparedArguments } from '../calls/arguments';
import type { Site } from '../calls/builtin-call';
import type { Callable } from '../calls/callable';
import { directCall } from '../calls/direct-call';
import { callFunction } from '../calls/invoke';
import { findDefined } from '../calls/lookup';
import type { Evaluator, Frame } from '../frame';
import type { Environment } from '../modules/environment';
import type { Place, Scope } from '../scope';
import { isCalculation, prepareCalculation } from './calculation';
import { plainFunctionCall } from './plain-function';

export function prepareFunctionCall(call: FunctionExpression, scope: Scope): Evaluator {
  const site = new FunctionSite(call, scope);
  return (frame) => {
    const { env } = frame;
    if (env !== site.env || env.globals.version !== site.version) site.link(frame);
    return (site.call as Evaluator)(frame);
  };
}

/** A function call, which remembers what its name meant and the quickest way to call that. */
class FunctionSite implements Site {
  readonly span: Span;
  env: Environment | undefined = undefined;
  version = 0;
  private callee: Callable | undefined = undefined;
  call: Evaluator | undefined = undefined;
  private readonly places: readonly Place[];
  private readonly calculation: Evaluator | undefined;
  private args: PreparedArguments | undefined;

  constructor(
    private readonly expression: FunctionExpression,
    readonly scope: Scope,
  ) {
    this.span = expression.span;
    this.places = scope.placesOf('function', expression.name);
    this.calculation = isCalculation(expression) ? prepareCalculation(expression, scope) : undefined;
    this.args = this.calculation === undefined ? new PreparedArguments(expression.arguments, scope, false) : undefined;
  }

  link(frame: Frame): void {
    const { env } = frame;
    const callee = this.find(frame);
    if (this.call === undefined || callee !== this.callee) {
      this.call = this.callOf(callee);
      this.callee = callee;
    }
    if (this.scope.layout.kind === 'function') env.globals.hasRunFunction = true;
    // What a local name means depends on the frame, so it is looked up each time.
    this.env = this.places.length === 0 ? env : undefined;
    this.version = env.globals.version;
  }

  private find(frame: Frame): Callable | undefined {
    const { name, namespace, originalName } = this.expression;
    if (this.scope.isPlainCss) return undefined;
    try {
      if (namespace !== undefined) {
        const member = frame.env.find('function', name, namespace);
        if (member === undefined) throw new SassError('Undefined function.', this.span);
        return member;
      }
      if (originalName.startsWith('--')) return undefined;
      const defined = findDefined(frame, this.places, 'function', name);
      if (defined !== undefined || this.calculation !== undefined) return defined;
      return frame.run.services.library.find('function', name, this.scope.edition);
    } catch (error) {
      throw placed(error, this.span);
    }
  }

  private callOf(callee: Callable | undefined): Evaluator {
    if (callee === undefined && this.calculation !== undefined) return this.calculation;
    this.args ??= new PreparedArguments(this.expression.arguments, this.scope.late(), false);
    const { args } = this;
    if (callee === undefined) return plainFunctionCall(() => this.expression.originalName, args, this.scope, this.span);
    return directCall(callee, args, this) ?? ((frame) => callFunction(callee, args.evaluate(frame), frame, this));
  }
}
