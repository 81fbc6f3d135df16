import { SassError } from '../../source/errors';
import type { ListExpression, MapExpression } from '../../syntax/tree/expressions';
import { SassList } from '../../value/list';
import { MapBuilder, type SassMap } from '../../value/map';
import type { Value } from '../../value/value';
import type { Evaluator, Frame } from '../frame';
import type { Scope } from '../scope';
import { constantValue } from './constant';
import { prepareExpression } from './expression';

export function prepareList({ items, separator, bracketed }: ListExpression, scope: Scope): Evaluator {
  const evaluators = items.map((item) => prepareExpression(item, scope));
  return (frame) => new SassList(evaluateAll(evaluators, frame), separator, bracketed);
}

export function prepareMap({ entries }: MapExpression, scope: Scope): Evaluator {
  const values = entries.map(({ value }) => prepareExpression(value, scope));
  const template = constantKeys(entries);
  if (template !== undefined) return (frame) => template.withValues(evaluateAll(values, frame));

  const keys = entries.map(({ key }) => prepareExpression(key, scope));
  return (frame) => {
    const map = new MapBuilder();
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i](frame);
      const value = values[i](frame);
      const first = map.indexOf(key);
      if (first >= 0) {
        throw new SassError('Duplicate key.', entries[i].key.span, {
          label: 'second key',
          secondary: [{ span: entries[first].key.span, label: 'first key' }],
        });
      }
      map.add(key, value);
    }
    return map.build();
  };
}

/** A map with the literal's keys, if they are distinct constants, whose index every evaluation can share. */
function constantKeys(entries: MapExpression['entries']): SassMap | undefined {
  const map = new MapBuilder();
  for (let i = 0; i < entries.length; i++) {
    const key = constantValue(entries[i].key);
    if (key === undefined || map.indexOf(key) >= 0) return undefined;
    map.add(key, key);
  }
  return map.build();
}

export function evaluateAll(evaluators: readonly Evaluator[], frame: Frame): Value[] {
  const values = new Array<Value>(evaluators.length);
  for (let i = 0; i < evaluators.length; i++) values[i] = evaluators[i](frame);
  return values;
}
