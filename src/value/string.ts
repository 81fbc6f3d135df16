import { ScriptError } from '../source/errors';
import { limitMessage, limits } from '../source/limits';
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

/** Fails if a string of `length` code units may not be built. */
export function checkStringLength(length: number): void {
  if (length > limits.stringLength) throw new ScriptError(limitMessage('String length', limits.stringLength));
}
