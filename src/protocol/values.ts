import type { MessageInitShape } from '@bufbuild/protobuf';
import { hostFunctionValue, hostMixinValue } from '../evaluate/host-callables';
import { ScriptError } from '../source/errors';
import { limitMessage, limits } from '../source/limits';
import { SassArgumentList } from '../value/argument-list';
import type { SassCalculation } from '../value/calculation';
import { SassColor } from '../value/color/color';
import type { Referent, SassFunction } from '../value/first-class';
import { fuzzyCheckRange } from '../value/fuzzy';
import { SassList } from '../value/list';
import { MapBuilder, type SassMap } from '../value/map';
import type { SassNumber } from '../value/number';
import { sassFalse, sassNull, sassTrue } from '../value/singletons';
import { SassString } from '../value/string';
import type { ListSeparator, TypeName, Value } from '../value/value';
import { calculationFromWire, calculationToWire, numberFromWire, numberToWire } from './calculations';
import type * as wire from './generated/embedded_sass_pb';
import { ProtocolViolation } from './violation';

type ValueInit = MessageInitShape<typeof wire.ValueSchema>;

// Both are in the order of the wire's enums.
const separators: readonly ListSeparator[] = ['comma', 'space', 'slash', 'undecided'];
const singletons: readonly Value[] = [sassTrue, sassFalse, sassNull];

/** Turns the values of one compilation into messages and back, and keeps the ids that it hands out. */
export class ValueCodec {
  /** Functions, mixins and modules, by id. */
  private readonly references: Value[] = [];
  private referenceIds: Map<Referent, number> | undefined = undefined;
  /** Those of the open callback. Their ids start at 1. */
  private argumentLists: SassArgumentList[] = [];
  private valueCount = 0;

  /** Begins a callback. */
  argumentsToWire(args: readonly Value[]): ValueInit[] {
    this.argumentLists = [];
    this.valueCount = 0;
    return this.listToWire(args);
  }

  toWire(value: Value): ValueInit {
    // Lists share their parts, so a small value can unfold into an enormous message.
    if (++this.valueCount > limits.callbackValues) {
      throw new ScriptError(limitMessage('The number of values passed to the host', limits.callbackValues));
    }
    return { value: this.caseOf(value) };
  }

  /** Throws `ProtocolViolation` for a malformed value, and a Sass error for one that Sass cannot have. */
  fromWire(message: wire.Value | undefined): Value {
    const value = message?.value;
    switch (value?.case) {
      case 'string':
        return new SassString(value.value.text, value.value.quoted);
      case 'number':
        return numberFromWire(value.value);
      case 'color':
        return colorFromWire(value.value);
      case 'singleton':
        return singletons[value.value] ?? refuse(`Unknown SingletonValue ${value.value}.`);
      case 'list':
        return new SassList(this.listFromWire(value.value.contents), separatorOf(value.value), value.value.hasBrackets);
      case 'argumentList': {
        const list = value.value;
        if (list.id !== 0) return this.argumentList(list.id);
        return new SassArgumentList(
          this.listFromWire(list.contents),
          this.keywordsFromWire(list.keywords),
          separatorOf(list),
        );
      }
      case 'map': {
        const builder = new MapBuilder();
        for (const entry of value.value.entries) builder.set(this.fromWire(entry.key), this.fromWire(entry.value));
        return builder.build();
      }
      case 'calculation':
        return calculationFromWire(value.value);
      case 'compilerFunction':
        return this.reference(value.value.id, 'function');
      case 'compilerMixin':
        return this.reference(value.value.id, 'mixin');
      case 'compilerModule':
        return this.reference(value.value.id, 'module');
      case 'hostFunction':
        return hostFunctionValue(value.value.id, value.value.signature);
      case 'hostMixin':
        return hostMixinValue(value.value.id, value.value.signature);
      default:
        throw ProtocolViolation.missing('Value.value');
    }
  }

  keywordsFromWire(keywords: Readonly<Record<string, wire.Value>>): Map<string, Value> {
    return new Map(Object.entries(keywords).map(([name, value]) => [name, this.fromWire(value)]));
  }

  /** Notes that the host read the keywords of these argument lists. */
  markAccessed(ids: readonly number[]): void {
    for (const id of ids) this.argumentList(id).keywordsAccessed = true;
  }

  private caseOf(value: Value): ValueInit['value'] {
    switch (value.typeName) {
      case 'string':
        return { case: 'string', value: { text: (value as SassString).text, quoted: (value as SassString).quoted } };
      case 'number':
        return { case: 'number', value: numberToWire(value as SassNumber) };
      case 'color':
        return { case: 'color', value: colorToWire(value as SassColor) };
      case 'bool':
      case 'null':
        return { case: 'singleton', value: singletons.indexOf(value) };
      case 'list': {
        const separator = separators.indexOf(value.separator);
        return {
          case: 'list',
          value: { separator, hasBrackets: value.hasBrackets, contents: this.listToWire(value.asList) },
        };
      }
      case 'arglist':
        return { case: 'argumentList', value: this.argumentListToWire(value as SassArgumentList) };
      case 'map': {
        const map = value as SassMap;
        const entries = map
          .keyList()
          .asList.map((key, at) => ({ key: this.toWire(key), value: this.toWire(map.valueAt(at)) }));
        return { case: 'map', value: { entries } };
      }
      case 'calculation':
        return { case: 'calculation', value: calculationToWire(value as SassCalculation) };
      case 'function':
        return { case: 'compilerFunction', value: { id: this.idOf(value) } };
      case 'mixin':
        return { case: 'compilerMixin', value: { id: this.idOf(value) } };
      case 'module':
        return { case: 'compilerModule', value: { id: this.idOf(value) } };
    }
  }

  private listToWire(values: readonly Value[]): ValueInit[] {
    return values.map((value) => this.toWire(value));
  }

  private listFromWire(values: readonly wire.Value[]): Value[] {
    return values.map((value) => this.fromWire(value));
  }

  private argumentListToWire(list: SassArgumentList): MessageInitShape<typeof wire.Value_ArgumentListSchema> {
    return {
      id: this.argumentLists.push(list),
      separator: separators.indexOf(list.separator),
      contents: this.listToWire(list.asList),
      keywords: Object.fromEntries([...list.peekKeywords].map(([name, value]) => [name, this.toWire(value)])),
    };
  }

  private argumentList(id: number): SassArgumentList {
    return this.argumentLists[id - 1] ?? refuse(`No argument list of this callback has the id ${id}.`);
  }

  /** Equal values get one id, which is all that the host can compare. */
  private idOf(value: Value): number {
    const target = (value as SassFunction).target;
    this.referenceIds ??= new Map();
    let id = this.referenceIds.get(target);
    if (id === undefined) {
      id = this.references.push(value) - 1;
      this.referenceIds.set(target, id);
    }
    return id;
  }

  private reference(id: number, typeName: TypeName): Value {
    const value: Value | undefined = this.references[id];
    return value?.typeName === typeName ? value : refuse(`No ${typeName} of this compilation has the id ${id}.`);
  }
}

function refuse(message: string): never {
  throw new ProtocolViolation('params', message);
}

function separatorOf({ separator, contents }: wire.Value_List | wire.Value_ArgumentList): ListSeparator {
  const name = separators[separator] ?? refuse(`Unknown ListSeparator ${separator}.`);
  if (name === 'undecided' && contents.length > 1) refuse(`A list of ${contents.length} items needs a separator.`);
  return name;
}

function colorToWire(color: SassColor): MessageInitShape<typeof wire.Value_ColorSchema> {
  return {
    space: color.space.name,
    channel1: color.channel0 ?? undefined,
    channel2: color.channel1 ?? undefined,
    channel3: color.channel2 ?? undefined,
    alpha: color.alpha ?? undefined,
  };
}

function colorFromWire({ space, channel1, channel2, channel3, alpha }: wire.Value_Color): SassColor {
  if (alpha !== undefined && fuzzyCheckRange(alpha, 0, 1) === undefined) {
    refuse(`Value.Color.alpha must be between 0 and 1, was ${alpha}.`);
  }
  return SassColor.checked(space, channel1 ?? null, channel2 ?? null, channel3 ?? null, alpha ?? null);
}
