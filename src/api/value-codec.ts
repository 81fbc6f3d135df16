import type { MessageInitShape } from '@bufbuild/protobuf';
import { OrderedMap } from 'immutable';
import type * as wire from '../protocol/generated/embedded_sass_pb';
import { ScriptError } from '../source/errors';
import { SassColor as CoreColor } from '../value/color/color';
import { calculationFromWire, calculationToWire, numberFromWire, numberToWire } from './calculation-codec';
import { describe } from './describe';
import { SassCalculation } from './value/calculation';
import { SassColor } from './value/color';
import {
  CompilerReferent,
  type HostCallable,
  referenceTo,
  SassFunction,
  SassMixin,
  SassModule,
} from './value/first-class';
import { SassArgumentList, SassList } from './value/list';
import { SassMap } from './value/map';
import { SassNumber } from './value/number';
import { sassFalse, sassNull, sassTrue } from './value/singletons';
import { SassString } from './value/string';
import type { ListSeparator, Value } from './value/value';

type ValueInit = MessageInitShape<typeof wire.ValueSchema>;
type Reference = SassFunction | SassMixin | SassModule;

// Both are in the order of the wire's enums.
const separators: readonly ListSeparator[] = [',', ' ', '/', null];
const singletons: readonly Value[] = [sassTrue, sassFalse, sassNull];

/** Turns the API's values into the messages of one compilation and back. */
export class ValueCodec {
  private readonly compilation = Symbol('compilation');
  /** The compiler's functions, mixins and modules. Each has one value, so that equality is identity. */
  private readonly references = new Map<string, Reference>();
  /** The functions and mixins that were passed to the compiler as values, by id. */
  private readonly callables: HostCallable<unknown>[] = [];
  private readonly callableIds = new Map<HostCallable<unknown>, number>();
  /** The ids of the open callback's argument lists. */
  private readonly argumentListIds = new Map<SassArgumentList, number>();

  /** Begins a callback. */
  argumentsFromWire(args: readonly wire.Value[]): Value[] {
    this.argumentListIds.clear();
    return this.listFromWire(args);
  }

  /** The open callback's argument lists whose keywords it has read. */
  accessedArgumentLists(): number[] {
    return [...this.argumentListIds].filter(([list]) => list.wereKeywordsRead).map(([, id]) => id);
  }

  callable<Callback>(id: number): HostCallable<Callback> {
    return this.callables[id] as HostCallable<Callback>;
  }

  fromWire(message: wire.Value | undefined): Value {
    const { case: kind, value } = message?.value ?? { case: undefined };
    switch (kind) {
      case 'string':
        return new SassString(value.text, { quotes: value.quoted });
      case 'number':
        return numberFromWire(value);
      case 'color': {
        const { space, channel1 = null, channel2 = null, channel3 = null, alpha = null } = value;
        return SassColor.fromCore(CoreColor.checked(space, channel1, channel2, channel3, alpha));
      }
      case 'singleton':
        return singletons[value];
      case 'list': {
        const options = { separator: separators[value.separator], brackets: value.hasBrackets };
        return new SassList(this.listFromWire(value.contents), options);
      }
      case 'argumentList': {
        const keywords = OrderedMap(value.keywords).map((keyword) => this.fromWire(keyword));
        const list = new SassArgumentList(this.listFromWire(value.contents), keywords, separators[value.separator]);
        this.argumentListIds.set(list, value.id);
        return list;
      }
      case 'map':
        return new SassMap(
          OrderedMap(value.entries.map((each) => [this.fromWire(each.key), this.fromWire(each.value)])),
        );
      case 'calculation':
        return calculationFromWire(value);
      case 'compilerFunction':
        return this.reference(SassFunction, value.id);
      case 'compilerMixin':
        return this.reference(SassMixin, value.id);
      case 'compilerModule':
        return this.reference(SassModule, value.id);
      default:
        throw new Error(`The compiler sent a value of kind ${kind}.`);
    }
  }

  /** Throws `ScriptError` for a value that this compilation cannot have. */
  toWire(value: Value): ValueInit {
    return { value: this.caseOf(value) };
  }

  private caseOf(value: Value): ValueInit['value'] {
    if (value instanceof SassString) return { case: 'string', value: { text: value.text, quoted: value.hasQuotes } };
    if (value instanceof SassNumber) return { case: 'number', value: numberToWire(value) };
    if (value instanceof SassCalculation) return { case: 'calculation', value: calculationToWire(value) };
    if (value instanceof SassList) return this.listToWire(value);
    if (value instanceof SassColor) {
      const [channel1, channel2, channel3, alpha] = [0, 1, 2, 3].map((at) => value.toCore().channel(at) ?? undefined);
      return { case: 'color', value: { space: value.space, channel1, channel2, channel3, alpha } };
    }
    if (value instanceof SassMap) {
      const entries = Array.from(value.contents, (pair) => ({
        key: this.toWire(pair[0]),
        value: this.toWire(pair[1]),
      }));
      return { case: 'map', value: { entries } };
    }
    if (value instanceof SassFunction) return this.referenceToWire(value, 'compilerFunction', 'hostFunction');
    if (value instanceof SassMixin) return this.referenceToWire(value, 'compilerMixin', 'hostMixin');
    if (value instanceof SassModule) return { case: 'compilerModule', value: { id: this.idOf(value, value.target) } };
    if (singletons.includes(value)) return { case: 'singleton', value: singletons.indexOf(value) };
    throw new ScriptError(`${describe(value)} is none of the values that Sass has.`);
  }

  private listFromWire(values: readonly wire.Value[]): Value[] {
    return values.map((value) => this.fromWire(value));
  }

  private listToWire(list: SassList): ValueInit['value'] {
    const id = this.argumentListIds.get(list as SassArgumentList);
    if (id !== undefined) return { case: 'argumentList', value: { id } };
    const separator = separators.indexOf(list.separator);
    const contents = Array.from(list.asList, (item) => this.toWire(item));
    if (!(list instanceof SassArgumentList)) {
      return { case: 'list', value: { separator, contents, hasBrackets: list.hasBrackets } };
    }
    const keywords = list.unreadKeywords.map((keyword) => this.toWire(keyword)).toObject();
    return { case: 'argumentList', value: { separator, contents, keywords } };
  }

  private reference(kind: { prototype: Reference; name: string }, id: number): Reference {
    const key = `${kind.name} ${id}`;
    if (!this.references.has(key))
      this.references.set(key, referenceTo(kind, new CompilerReferent(this.compilation, id)));
    return this.references.get(key) as Reference;
  }

  private referenceToWire(
    value: SassFunction | SassMixin,
    compilerCase: 'compilerFunction' | 'compilerMixin',
    hostCase: 'hostFunction' | 'hostMixin',
  ): ValueInit['value'] {
    const { target } = value;
    if (target instanceof CompilerReferent) return { case: compilerCase, value: { id: this.idOf(value, target) } };
    if (!this.callableIds.has(target)) this.callableIds.set(target, this.callables.push(target) - 1);
    return { case: hostCase, value: { id: this.callableIds.get(target), signature: target.signature } };
  }

  private idOf(value: Reference, target: CompilerReferent): number {
    if (target.compilation === this.compilation) return target.id;
    throw new ScriptError(`This ${value.toCore().typeName} does not belong to the current compilation.`);
  }
}
