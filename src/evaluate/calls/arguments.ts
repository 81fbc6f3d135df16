import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { ArgumentList } from '../../syntax/tree/callables';
import type { Expression } from '../../syntax/tree/expressions';
import type { SassArgumentList } from '../../value/argument-list';
import { SassList } from '../../value/list';
import { SassMap } from '../../value/map';
import { SassString } from '../../value/string';
import type { ListSeparator, Value } from '../../value/value';
import { prepareExpression } from '../expressions/expression';
import { dropSlash, mayKeepSlash, withoutSlash } from '../expressions/slash';
import { type OriginFinder, prepareOrigin } from '../expressions/variable';
import type { Evaluator, Frame } from '../frame';
import type { Scope } from '../scope';
import { memberNameOf } from './member-name';

/** The evaluated arguments of a call, with `...` spread out. */
export class Arguments {
  named: Map<string, Value> | undefined = undefined;
  /** Where each value was written, by position or name, if source maps need that. */
  origins: Map<number | string, Span> | undefined = undefined;
  /** That of the list that was spread. */
  separator: ListSeparator = 'undecided';

  constructor(readonly positional: Value[]) {}

  setNamed(name: string, value: Value, origin?: Span): void {
    this.named ??= new Map();
    this.named.set(name, value);
    if (origin !== undefined) this.origins?.set(name, origin);
  }
}

/** The arguments of one call site. */
export class PreparedArguments {
  /** The positional ones and then the named ones. */
  readonly values: readonly Evaluator[];
  /** The same as a plain CSS function gets them, where `1/2` is no division. */
  readonly written: readonly Evaluator[];
  readonly names: readonly string[];
  readonly positionalCount: number;
  readonly spreads: boolean;
  /** For `values`. Undefined for a function call, whose arguments reach no source map. */
  readonly origins: readonly OriginFinder[] | undefined;
  readonly rest: Evaluator | undefined;
  private readonly restOrigin: OriginFinder | undefined;
  private readonly keywordRest: Evaluator | undefined;

  constructor(
    readonly list: ArgumentList,
    private readonly scope: Scope,
    tracksOrigins: boolean,
  ) {
    const { positional, named, rest, keywordRest } = list;
    const expressions = named.length === 0 ? positional : positional.concat(named.map(({ value }) => value));
    this.written = expressions.map((expression) => prepareExpression(expression, scope));
    this.values = expressions.some(mayKeepSlash)
      ? expressions.map((expression, i) => dropSlash(this.written[i], expression, scope))
      : this.written;
    this.names = named.length === 0 ? noNames : named.map(({ name }) => name);
    this.positionalCount = positional.length;
    this.spreads = rest !== undefined;
    this.origins = tracksOrigins ? expressions.map((expression) => prepareOrigin(expression, scope)) : undefined;
    this.rest = rest && prepareExpression(rest, scope);
    this.restOrigin = rest && prepareOrigin(rest, scope);
    this.keywordRest = keywordRest && prepareExpression(keywordRest, scope);
  }

  evaluate(frame: Frame): Arguments {
    const { values, names, positionalCount } = this;
    const args = new Arguments([]);
    const origins = frame.run.tracksOrigins ? this.origins : undefined;
    if (origins !== undefined) args.origins = new Map();
    for (let i = 0; i < values.length; i++) {
      const value = values[i](frame);
      if (i < positionalCount) args.positional.push(value);
      else args.setNamed(names[i - positionalCount], value);
      if (origins !== undefined)
        args.origins?.set(i < positionalCount ? i : names[i - positionalCount], origins[i](frame));
    }
    if (this.rest !== undefined) this.spread(this.rest(frame), args, frame);
    if (this.keywordRest !== undefined) {
      const keywords = this.keywordRest(frame);
      const { span } = this.list.keywordRest as Expression;
      if (!(keywords instanceof SassMap)) {
        throw new SassError(`Variable keyword arguments must be a map (was ${keywords}).`, span);
      }
      this.spreadMap(keywords, args, frame, span, span);
    }
    return args;
  }

  private spread(rest: Value, args: Arguments, frame: Frame): void {
    const origin = (this.restOrigin as OriginFinder)(frame);
    if (rest instanceof SassMap) {
      this.spreadMap(rest, args, frame, (this.list.rest as Expression).span, origin);
      return;
    }
    const isList = rest instanceof SassList;
    const items = isList ? rest.asList : [rest];
    for (let i = 0; i < items.length; i++) {
      args.origins?.set(args.positional.length, origin);
      args.positional.push(withoutSlash(items[i], frame, this.scope, origin));
    }
    if (isList) args.separator = rest.separator;
    if (rest.typeName !== 'arglist') return;
    const { keywords } = rest as SassArgumentList;
    if (keywords.size === 0) return;
    for (const [name, value] of keywords) args.setNamed(name, withoutSlash(value, frame, this.scope, origin), origin);
  }

  private spreadMap(map: SassMap, args: Arguments, frame: Frame, span: Span, origin: Span): void {
    for (let i = 0; i < map.size; i++) {
      const key = map.keyAt(i);
      if (!(key instanceof SassString)) {
        throw new SassError(
          `Variable keyword argument map must have string keys.\n${key} is not a string in ${map}.`,
          span,
        );
      }
      const name = memberNameOf(key, frame, this.scope, span);
      args.setNamed(name, withoutSlash(map.valueAt(i), frame, this.scope, origin), origin);
    }
  }
}

const noNames: readonly string[] = [];
