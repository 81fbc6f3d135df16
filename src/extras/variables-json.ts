import { formats } from '../evaluate/expressions/formats';
import type { Edition } from '../source/edition';
import { checkedText, type FormatOptions, toCss } from '../value/format';
import type { SassMap } from '../value/map';
import type { SassString } from '../value/string';
import type { Value } from '../value/value';

/** Variables as a JSON object for design tokens: what JSON has no type for is the text that CSS would have. */
export function variablesToJson(variables: ReadonlyMap<string, Value>, edition: Edition): string {
  return new JsonWriter(formats(edition).css).object([...variables], '\n');
}

/** Writes text itself, since a JavaScript object would put keys such as `100` ahead of the others. */
class JsonWriter {
  constructor(private readonly css: FormatOptions) {}

  object(entries: readonly (readonly [string, Value])[], newline: string): string {
    return block(
      '{}',
      entries,
      newline,
      ([key, value], inner) => `${JSON.stringify(key)}: ${this.value(value, inner)}`,
    );
  }

  private value(value: Value, newline: string): string {
    if (value.typeName === 'null' || value.typeName === 'bool') return value.toString();
    if (value.typeName === 'map') {
      const map = value as SassMap;
      return this.object(
        map.keyList().asList.map((key, i) => [this.text(key), map.valueAt(i)]),
        newline,
      );
    }
    if (isList(value) && (value.separator === 'comma' || !isCss(value)))
      return block('[]', value.asList, newline, (item, inner) => this.value(item, inner));
    const text = this.text(value);
    return value.typeName === 'number' && /^-?\d+(\.\d+)?$/.test(text) ? text : JSON.stringify(text);
  }

  private text(value: Value): string {
    if (value.typeName === 'string') return (value as SassString).text;
    return toCss(value, isCss(value) ? this.css : { ...this.css, inspect: true });
  }
}

function block<Item>(
  [open, close]: string,
  items: readonly Item[],
  newline: string,
  write: (item: Item, newline: string) => string,
): string {
  const inner = `${newline}  `;
  let text = '';
  for (const item of items) text = checkedText(`${text}${text === '' ? '' : ','}${inner}${write(item, inner)}`);
  return open + text + (text === '' ? '' : newline) + close;
}

function isList(value: Value): boolean {
  return value.typeName === 'list' || value.typeName === 'arglist';
}

/** `checked` spares a list that is in `value` many times over. */
function isCss(value: Value, checked = new Set<Value>()): boolean {
  if (!isList(value)) return !['map', 'function', 'mixin', 'module'].includes(value.typeName);
  if (checked.has(value)) return true;
  checked.add(value);
  return value.listLength > 0 && value.asList.every((item) => isCss(item, checked));
}
