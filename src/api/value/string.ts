import { ScriptError } from '../../source/errors';
import { SassString as CoreString } from '../../value/string';
import { describe } from '../describe';
import { positionOf, Value } from './value';

/** A quoted or unquoted string. The two are equal when their text is. */
export class SassString extends Value {
  readonly text: string;
  readonly hasQuotes: boolean;

  /** Quoted unless `quotes` is false. */
  constructor(text: string, options?: { quotes?: boolean });
  constructor(options?: { quotes?: boolean });
  constructor(first?: string | { quotes?: boolean }, options?: { quotes?: boolean }) {
    super();
    const hasText = typeof first === 'string';
    if (!hasText && first !== undefined && typeof first !== 'object') {
      throw new ScriptError(`The text of a SassString must be a string, was ${describe(first)}.`);
    }
    this.text = hasText ? first : '';
    this.hasQuotes = (hasText ? options : first)?.quotes ?? true;
  }

  /** @internal */
  toCore(): CoreString {
    return new CoreString(this.text, this.hasQuotes);
  }

  /** The length in code points, as Sass counts it. */
  get sassLength(): number {
    return [...this.text].length;
  }

  /** The position in `text` of a Sass index, which counts code points from 1, or from -1 at the end. */
  sassIndexToStringIndex(sassIndex: Value, name?: string): number {
    const characters = [...this.text];
    return characters.slice(0, positionOf(sassIndex, characters.length, 'string', name)).join('').length;
  }

  override assertString(_name?: string): SassString {
    return this;
  }
}
