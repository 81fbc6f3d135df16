import { ScriptError } from '../source/errors';
import { SassList } from '../value/list';
import { SassString } from '../value/string';
import type { Value } from '../value/value';

/** The text of a value that is a string, or shaped like the value of `&`. `name` is the argument that holds it. */
export function selectorText(value: Value, name?: string): string {
  const text =
    value instanceof SassList && value.separator === 'comma' ? joined(value, ', ', complexText) : complexText(value);
  if (text !== undefined) return text;
  throw new ScriptError(
    `${value} is not a valid selector: it must be a string,\na list of strings, or a list of lists of strings.`,
    name,
  );
}

function complexText(value: Value): string | undefined {
  const isSpaced = value instanceof SassList && (value.separator === 'space' || value.separator === 'undecided');
  return isSpaced ? joined(value, ' ', stringText) : stringText(value);
}

function stringText(value: Value): string | undefined {
  return value instanceof SassString ? value.text : undefined;
}

function joined(list: Value, separator: string, textOf: (item: Value) => string | undefined): string | undefined {
  const texts = list.asList.map(textOf);
  return texts.length === 0 || texts.includes(undefined) ? undefined : texts.join(separator);
}
