import type { FunctionAnswer, MixinAnswer } from '../engine/handlers';
import type * as wire from '../protocol/generated/embedded_sass_pb';
import { ScriptError } from '../source/errors';
import { type Awaitable, andThen, answering, type Mode, received } from './awaitable';
import { blockToWire } from './block-codec';
import { reportingTo } from './deprecation-scope';
import { describe } from './describe';
import type { CustomFunction, CustomMixin, Options } from './options';
import type { Reporter } from './reporter';
import { HostCallable, unescapeName } from './value/first-class';
import { Value } from './value/value';
import { ValueCodec } from './value-codec';

type Identifier = (wire.OutboundMessage_FunctionCallRequest | wire.OutboundMessage_MixinCallRequest)['identifier'];

/** The functions and mixins of one compilation: the global ones by name, and those passed as values by id. */
export class CallableTable {
  readonly codec = new ValueCodec();
  private readonly functions: Map<string, HostCallable<CustomFunction<'async'>>>;
  private readonly mixins: Map<string, HostCallable<CustomMixin<'async'>>>;

  constructor(
    options: Options<Mode>,
    private readonly mode: Mode,
    private readonly reporter: Reporter,
  ) {
    this.functions = byName(options.functions, 'functions');
    this.mixins = byName(options.mixins, 'mixins');
  }

  callFunction(request: wire.OutboundMessage_FunctionCallRequest): Awaitable<FunctionAnswer> {
    const { codec } = this;
    const { name, callback } = this.find(this.functions, request.identifier);
    const args = codec.argumentsFromWire(request.arguments);
    return this.call(
      name,
      () => callback(args),
      (value) => {
        if (value instanceof Value) return codec.toWire(value);
        throw new ScriptError(
          `Invalid return value for custom function "${name}": ${describe(value)} is not a sass.Value.`,
        );
      },
    );
  }

  callMixin(request: wire.OutboundMessage_MixinCallRequest): Awaitable<MixinAnswer> {
    const { codec } = this;
    const { name, callback } = this.find(this.mixins, request.identifier);
    const args = codec.argumentsFromWire(request.arguments);
    const context = {
      content: request.content && codec.fromWire(request.content).assertMixin(),
      selector: request.selector,
    };
    return this.call(
      name,
      () => callback(args, context),
      (block) => blockToWire(block, codec),
    );
  }

  private find<Callback>(globals: Map<string, HostCallable<Callback>>, identifier: Identifier): HostCallable<Callback> {
    if (identifier.case === 'name') return globals.get(unescapeName(identifier.value)) as HostCallable<Callback>;
    return this.codec.callable(identifier.value as number);
  }

  private call<Result, Message>(
    name: string,
    run: () => Awaitable<Result>,
    encode: (result: Result) => Message,
  ): Awaitable<{ result: { case: 'success'; value: Message } | { case: 'error'; value: string } }> {
    return answering(() =>
      andThen(
        reportingTo(this.reporter, () => received(run(), this.mode, name)),
        (result) => ({
          result: { case: 'success' as const, value: encode(result) },
          accessedArgumentLists: this.codec.accessedArgumentLists(),
        }),
      ),
    );
  }
}

function byName<Callback>(
  callbacks: Record<string, Callback> | undefined,
  option: string,
): Map<string, HostCallable<Callback>> {
  const callables = Object.entries(callbacks ?? {}).map(([signature, callback]) => {
    if (typeof callback === 'function') return new HostCallable(signature, callback);
    throw new TypeError(`options.${option}["${signature}"] must be a function, was ${describe(callback)}.`);
  });
  return new Map(callables.map((callable) => [callable.name, callable]));
}
