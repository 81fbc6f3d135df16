import type { Expression, ListExpression, MapExpression } from '../../syntax/tree/expressions';
import { SassList } from '../../value/list';
import { MapBuilder } from '../../value/map';
import { SassNumber } from '../../value/number';
import { sassBoolean, sassNull } from '../../value/singletons';
import { SassString } from '../../value/string';
import { Units } from '../../value/units';
import type { Value } from '../../value/value';

/** How far into nested literals to look. Each level is asked again if the whole is not constant. */
const maxDepth = 6;

/** The value of an expression that is made of literals alone and cannot fail. */
export function constantValue(expression: Expression, depth = 0): Value | undefined {
  switch (expression.kind) {
    case 'number':
      return new SassNumber(
        expression.value,
        expression.unit === undefined ? Units.none : Units.single(expression.unit),
      );
    case 'string':
      return expression.text.plain === undefined ? undefined : new SassString(expression.text.plain, expression.quoted);
    case 'color':
      return expression.value;
    case 'boolean':
      return sassBoolean(expression.value);
    case 'null':
      return sassNull;
    case 'list':
      return depth > maxDepth ? undefined : constantList(expression, depth + 1);
    case 'map':
      return depth > maxDepth ? undefined : constantMap(expression, depth + 1);
    default:
      return undefined;
  }
}

function constantList({ items, separator, bracketed }: ListExpression, depth: number): Value | undefined {
  const values: Value[] = [];
  for (let i = 0; i < items.length; i++) {
    const value = constantValue(items[i], depth);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return new SassList(values, separator, bracketed);
}

function constantMap({ entries }: MapExpression, depth: number): Value | undefined {
  const map = new MapBuilder();
  for (let i = 0; i < entries.length; i++) {
    const value = constantValue(entries[i].value, depth);
    const key = value && constantValue(entries[i].key, depth);
    if (value === undefined || key === undefined || map.indexOf(key) >= 0) return undefined;
    map.add(key, value);
  }
  return map.build();
}
