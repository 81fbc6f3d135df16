// The kinds of value that an option can have, each as it is typed, passed to the API, and sent over the protocol.
import type { Edition } from '../source/edition';

/** A `toggle` also has a `--no-` form. A `list` splits its values at commas, and `paths` does not. */
export type FlagSyntax = 'switch' | 'toggle' | 'value' | 'list' | 'paths';

/** The methods answer undefined for a value that makes no sense. */
export interface Kind<Value> {
  readonly syntax: FlagSyntax;
  /** Completes "must be". */
  readonly expected: string;
  readonly allowed?: readonly string[];
  /** From a variable, or from each time that the flag was given. */
  parse(texts: readonly string[]): Value | undefined;
  fromApi(given: unknown): Value | undefined;
  /** Without these two, the protocol's field holds the value as it is. */
  toWire?(value: Value): unknown;
  fromWire?(field: unknown): Value | undefined;
}

export const toggle: Kind<boolean> = {
  syntax: 'toggle',
  expected: 'true or false',
  parse: (texts) => !['0', 'false'].includes(last(texts).toLowerCase()),
  fromApi: Boolean,
};

/** A toggle whose flag has no `--no-` form. */
export const onSwitch: Kind<boolean> = { ...toggle, syntax: 'switch' };

export const text: Kind<string> = {
  syntax: 'value',
  expected: 'a string',
  parse: last,
  fromApi: (given) => (typeof given === 'string' ? given : undefined),
};

export const list: Kind<readonly string[]> = {
  syntax: 'list',
  expected: 'an array of strings',
  parse: (texts) => texts,
  fromApi: (given) => (Array.isArray(given) && given.every((item) => typeof item === 'string') ? given : undefined),
};

export const folders: Kind<readonly string[]> = { ...list, syntax: 'paths' };

/** One of `names`, which are in the order of the protocol's enum. As proto3 asks, an unknown number is the first. */
export function choice<const Name extends string>(...names: Name[]): Kind<Name> {
  const find = (given: unknown): Name | undefined => names.find((name) => name === given);
  return {
    syntax: 'value',
    expected: names.join(' or '),
    allowed: names,
    parse: (texts) => find(last(texts)),
    fromApi: find,
    toWire: (name) => names.indexOf(name),
    fromWire: (field) => names[field as number] ?? names[0],
  };
}

const editionOf = (given: unknown): Edition | undefined => (given === 1 || given === 2 ? given : undefined);

export const edition: Kind<Edition> = {
  syntax: 'value',
  expected: '1 or 2',
  parse: (texts) => ([1, 2] as const).find((number) => String(number) === last(texts)),
  fromApi: editionOf,
  fromWire: editionOf,
};

export const bytes = amount('a size such as 256 (MiB), 512k or 1GiB', (typed) => {
  const match = /^(\d+(?:\.\d+)?) ?(?:(b)|([kmg])(?:i?b)?)?$/.exec(typed.toLowerCase());
  return match ? Math.round(Number(match[1]) * 1024 ** 'bkmg'.indexOf(match[2] ?? match[3] ?? 'm')) : undefined;
});

export const milliseconds = amount('a time such as 5000 (ms), 30s or 2m', (typed) => {
  const match = /^(\d+(?:\.\d+)?) ?(ms|s|m)?$/.exec(typed);
  return match ? Math.ceil(Number(match[1]) * (match[2] === 'm' ? 60_000 : match[2] === 's' ? 1000 : 1)) : undefined;
});

function amount(expected: string, parse: (typed: string) => number | undefined): Kind<number> {
  return {
    syntax: 'value',
    expected,
    parse: (texts) => parse(last(texts)),
    fromApi: (given) => (typeof given === 'number' && given >= 0 ? given : undefined),
  };
}

function last(texts: readonly string[]): string {
  return texts[texts.length - 1];
}
