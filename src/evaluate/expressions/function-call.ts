import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { FunctionExpression } from '../../syntax/tree/expressions';
import { PreparedArguments } from '../calls/arguments';
import type { Site } from '../calls/builtin-call';
import type { Callable } from '../calls/callable';
import { directCall } from '../calls/direct-call';
import { callFunction } from '../calls/invoke';
import { findInScopes } from '../calls/lookup';
import type { Evaluator, Frame } from '../frame';
import type { Environment } from '../modules/environment';
import { GlobalSite } from '../modules/global-site';
import type { Place, Scope } from '../scope';
import { isCalculation, prepareCalculation } from './calculation';
import { plainFunctionCall } from './plain-function';

export function prepareFunctionCall(call: FunctionExpression, scope: Scope): Evaluator {
  const site = new FunctionSite(call, scope);
  return (frame) => {
    const defined = site.findDefined(frame);
    if (defined !== site.defined || frame.env !== site.env) site.link(defined, frame);
    return (site.call as Evaluator)(frame);
  };
}

const nowhere: readonly Place[] = [];

/** A function call, which remembers what its name meant and the quickest way to call that. */
class FunctionSite implements Site {
  readonly span: Span;
  env: Environment | undefined = undefined;
  defined: Callable | undefined = undefined;
  private callee: Callable | undefined = undefined;
  call: Evaluator | undefined = undefined;
  private readonly places: readonly Place[];
  /** Undefined for a name that only CSS can define. */
  private readonly global: GlobalSite<'function'> | undefined;
  private readonly calculation: Evaluator | undefined;
  private args: PreparedArguments | undefined;

  constructor(
    private readonly expression: FunctionExpression,
    readonly scope: Scope,
  ) {
    const { name, namespace, originalName, span } = expression;
    const isCss = scope.isPlainCss || (namespace === undefined && originalName.startsWith('--'));
    this.span = span;
    this.places = isCss || namespace !== undefined ? nowhere : scope.placesOf('function', name);
    this.global = isCss ? undefined : new GlobalSite('function', name, namespace, span);
    this.calculation = isCalculation(expression) ? prepareCalculation(expression, scope) : undefined;
    this.args = this.calculation === undefined ? new PreparedArguments(expression.arguments, scope, false) : undefined;
  }

  /** The function that some stylesheet defines under this name. */
  findDefined(frame: Frame): Callable | undefined {
    const { places } = this;
    const local = places.length === 0 ? undefined : findInScopes(frame, places, 'function', this.expression.name);
    return local ?? this.global?.read(frame);
  }

  link(defined: Callable | undefined, frame: Frame): void {
    const callee = defined ?? this.findInLibrary(frame);
    if (this.call === undefined || callee !== this.callee) {
      this.call = this.callOf(callee);
      this.callee = callee;
    }
    this.defined = defined;
    this.env = frame.env;
  }

  private findInLibrary({ run }: Frame): Callable | undefined {
    const { name, namespace } = this.expression;
    if (this.global === undefined) return undefined;
    if (namespace !== undefined) throw new SassError('Undefined function.', this.span);
    return this.calculation === undefined ? run.services.library.find('function', name, this.scope.edition) : undefined;
  }

  private callOf(callee: Callable | undefined): Evaluator {
    if (callee === undefined && this.calculation !== undefined) return this.calculation;
    this.args ??= new PreparedArguments(this.expression.arguments, this.scope.late(), false);
    const { args } = this;
    if (callee === undefined) return plainFunctionCall(() => this.expression.originalName, args, this.scope, this.span);
    return directCall(callee, args, this) ?? ((frame) => callFunction(callee, args.evaluate(frame), frame, this));
  }
}
