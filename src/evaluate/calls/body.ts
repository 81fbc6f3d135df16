import type { Span } from '../../source/span';
import type { ParameterList } from '../../syntax/tree/callables';
import { prepareWithoutSlash } from '../expressions/slash';
import { type OriginFinder, prepareOrigin } from '../expressions/variable';
import type { Evaluator, Frame, Step } from '../frame';
import type { Scope } from '../scope';

const unprepared: Step = () => undefined;

/** The code of a callable. Its parameters take the first slots, in order, and a rest parameter the next. */
export class Body {
  isPrepared = false;
  step: Step = unprepared;
  slotCount = 0;
  readonly isFunction: boolean;
  readonly isContent: boolean;
  /** With the rest parameter. */
  readonly parameterCount: number;
  /** As a stack trace names it. */
  readonly member: string;
  private readonly defaults: (Evaluator | undefined)[] = [];
  private readonly defaultOrigins: (OriginFinder | undefined)[] = [];

  constructor(
    readonly name: string,
    readonly parameters: ParameterList,
    private readonly prepareCode: (scope: Scope) => Step,
    readonly scope: Scope,
    readonly acceptsContent: boolean,
    readonly span: Span,
  ) {
    this.isFunction = scope.layout.kind === 'function';
    this.parameterCount = parameters.parameters.length + (parameters.rest === undefined ? 0 : 1);
    this.isContent = scope.layout.kind === 'content';
    this.member = this.isContent ? '@content' : `${name}()`;
  }

  /** Most of a library never runs, so a top-level callable is prepared when it is first called. */
  prepare(): this {
    if (this.isPrepared) return this;
    const scope = this.scope.restarted();
    this.parameters.parameters.forEach(({ name, defaultValue }, index) => {
      this.defaults[index] = defaultValue && prepareWithoutSlash(defaultValue, scope);
      this.defaultOrigins[index] = defaultValue && prepareOrigin(defaultValue, scope);
      scope.bind(name);
    });
    if (this.parameters.rest !== undefined) scope.bind(this.parameters.rest);
    const step = this.prepareCode(scope);
    this.step = scope.layout.instruments?.body?.(this, step) ?? step;
    this.slotCount = scope.layout.size;
    this.isPrepared = true;
    return this;
  }

  /** Gives each parameter without an argument its default value. */
  fillDefaults(frame: Frame): void {
    const { slots, origins } = frame;
    for (let i = 0; i < this.defaults.length; i++) {
      if (slots[i] !== undefined) continue;
      slots[i] = (this.defaults[i] as Evaluator)(frame);
      if (origins !== undefined) origins[i] = (this.defaultOrigins[i] as OriginFinder)(frame);
    }
  }
}
