import { ScriptError } from '../source/errors';
import { limitMessage, limits } from '../source/limits';
import type { Span } from '../source/span';
import { inspect } from './format';
import { hashText } from './hash';
import { Value } from './value';

const numberFunction = /^(?:attr|calc|clamp|env|if|max|min|var)\(/i;
const substitutionFunction = /^(?:attr|if|var)\(/i;

/** A quoted or unquoted string. The two are equal when their text is. */
export class SassString extends Value {
  readonly typeName = 'string';

  constructor(
    readonly text: string,
    readonly quoted: boolean,
  ) {
    super();
  }

  /** Where the relative `url()`s in it were written, in a compilation that traces them. */
  get urls(): readonly WrittenUrl[] | undefined {
    return undefined;
  }

  override get isBlank(): boolean {
    return !this.quoted && this.text.length === 0;
  }

  override get isSpecialNumber(): boolean {
    return !this.quoted && this.text.length >= 'min(_)'.length && numberFunction.test(this.text);
  }

  override get isSpecialVariable(): boolean {
    return !this.quoted && this.text.length >= 'var(_)'.length && substitutionFunction.test(this.text);
  }

  override assertString(_name?: string): SassString {
    return this;
  }

  equals(other: Value): boolean {
    return other.typeName === 'string' && (other as SassString).text === this.text;
  }

  hashCode(): number {
    return hashText(this.text);
  }

  toString(): string {
    return inspect(this);
  }
}

export interface WrittenUrl {
  readonly url: string;
  readonly span: Span;
}

/** A class of its own, so that no other string pays for the field. */
export class TracedString extends SassString {
  constructor(
    text: string,
    quoted: boolean,
    private readonly writtenUrls: readonly WrittenUrl[],
  ) {
    super(text, quoted);
  }

  override get urls(): readonly WrittenUrl[] {
    return this.writtenUrls;
  }
}

/** Fails if a string of `length` code units may not be built. */
export function checkStringLength(length: number): void {
  if (length > limits.stringLength) throw new ScriptError(limitMessage('String length', limits.stringLength));
}
