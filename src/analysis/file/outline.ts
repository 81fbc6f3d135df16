// What one stylesheet says about names. It rests on no other file, so it lasts until the text changes.
import type { ForwardRule } from '../../syntax/tree/statements';
import type { Sheet } from './sheet';

export type MemberKind = 'variable' | 'function' | 'mixin';
export type NameKind = MemberKind | 'placeholder' | 'namespace';

export interface Extent {
  readonly start: number;
  readonly end: number;
}

export function covers({ start, end }: Extent, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** A name where it is written. Its extent and `name` leave out `$`, `%` and a namespace. */
export interface Occurrence extends Extent {
  readonly sheet: Sheet;
  readonly kind: NameKind;
  /** For a member, with `_` turned into `-`. */
  readonly name: string;
  /** `configuration` is in `with`, and `shown` and `hidden` in `@forward`. */
  readonly role: 'declaration' | 'assignment' | 'use' | 'keyword' | 'configuration' | 'shown' | 'hidden';
  /** Whether it is in a function or mixin, and so runs later than where it stands. */
  readonly isDeferred: boolean;
  readonly namespace?: string;
  /** What it declares, or the local that it means. */
  definition?: Definition;
  /** For a keyword, the function or mixin that is called. */
  readonly callee?: Occurrence;
  /** The URL of the module in which the name is to be found, where it has no namespace. */
  readonly url?: string;
}

/** Its extent is that of the name, and is empty for a namespace that comes from the URL. */
export interface Definition extends Extent {
  readonly sheet: Sheet;
  readonly kind: NameKind;
  readonly name: string;
  /** A `parameter` is also a loop's variable, or a keyword of `@content`. */
  readonly level: 'global' | 'local' | 'parameter';
  /** The whole rule or parameter. */
  readonly statement: Extent;
  /** Where a local can be seen. */
  readonly scope?: Extent;
  readonly isDefault?: boolean;
  /** Whether it is inside a block, which may never run. */
  readonly isNested: boolean;
  /** Whether this local is the global of its name, or takes its value, if there is one. */
  mayBeGlobal?: boolean;
  /** For a parameter after `using`, the mixin whose `@content` fills it. */
  filledBy?: Occurrence;
  callable?: CallableDetails;
}

export interface CallableDetails {
  readonly parameters: Definition[];
  rest: Definition | undefined;
  /** The calls that it hands its rest parameter on to, keywords and all. */
  readonly spreadsInto: Occurrence[];
  /** The keywords of its `@content` rules. */
  readonly contentKeywords: Definition[];
}

export interface Use {
  readonly url: string;
  /** Undefined for `as *`. */
  readonly namespace: Definition | undefined;
}

export interface Forward extends Pick<ForwardRule, 'url' | 'prefix' | 'shown' | 'hidden'> {
  readonly start: number;
}

/** A name that is made at run time, and of which only the two ends are known. */
export interface ComputedName {
  /** `called` is a value given to `meta.call()`, which may be a function's name. */
  readonly kind: MemberKind | 'placeholder' | 'url' | 'called';
  readonly start: number;
  readonly leading: string;
  readonly trailing: string;
  /** The module that it is looked for in, by namespace or by URL. */
  readonly namespace?: string;
  readonly url?: string;
}

export class Outline {
  readonly occurrences: Occurrence[] = [];
  readonly definitions: Definition[] = [];
  /** The globals and the placeholders, by `keyOf`, in the order of the text. */
  readonly globals = new Map<string, Definition[]>();
  readonly uses: Use[] = [];
  readonly forwards: Forward[] = [];
  readonly computedNames: ComputedName[] = [];

  occurrenceAt(offset: number): Occurrence | undefined {
    const written = this.occurrences.filter(({ start, end }) => start < end);
    return (
      written.find((each) => each.start - sigilOf(each.kind).length <= offset && offset < each.end) ??
      written.find((each) => each.end === offset)
    );
  }
}

export function keyOf(kind: NameKind, name: string): string {
  return `${kind} ${name}`;
}

export function sigilOf(kind: NameKind): string {
  return kind === 'variable' ? '$' : kind === 'placeholder' ? '%' : '';
}
