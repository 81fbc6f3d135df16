import { type BuiltinModuleDefinition, builtin, globalAlias, overloaded } from '../evaluate/builtin';
import { ScriptError } from '../source/errors';
import { SassMap } from '../value/map';
import { sassBoolean, sassNull } from '../value/singletons';
import type { Value } from '../value/value';

// Where a signature with one key comes ahead of one with a rest parameter, it only spares the common call its list.

/** The value that `key` and then each of `deeperKeys` lead to. */
function lookUp(map: Value, key: Value, deeperKeys: Value): Value | undefined {
  let value = map.assertMap('map').get(key);
  for (let i = 0; i < deeperKeys.listLength; i++) value = value?.tryMap()?.get(deeperKeys.itemAt(i));
  return value;
}

/**
 * `map` with the value at the end of `path` replaced by what `change` makes of it, which is given null if there is
 * none. Anything else than a map on the way is replaced by one if `createsMaps`, and ends the search otherwise.
 */
function changeAt(
  map: SassMap,
  path: readonly Value[],
  createsMaps: boolean,
  change: (old: Value) => Value,
  depth: number = 0,
): Value {
  if (path.length === 0) return change(map);
  const key = path[depth];
  const old = map.get(key) ?? sassNull;
  if (depth === path.length - 1) return map.with(key, change(old));
  const nested = old.tryMap();
  if (nested === undefined && !createsMaps) return map;
  return map.with(key, changeAt(nested ?? SassMap.empty, path, createsMaps, change, depth + 1));
}

/** The keys of `$args`, which end in one more argument, of the kind that `last` names. */
function leadingKeys(args: Value, last: string): readonly Value[] {
  if (args.listLength === 0) throw new ScriptError('Expected $args to contain a key.');
  if (args.listLength === 1) throw new ScriptError(`Expected $args to contain a ${last}.`);
  return args.asList.slice(0, -1);
}

function mergeDeeply(first: SassMap, second: SassMap): SassMap {
  if (first.size === 0) return second;
  if (second.size === 0) return first;
  const builder = first.toBuilder();
  for (let i = 0; i < second.size; i++) {
    const key = second.keyAt(i);
    const incoming = second.valueAt(i).tryMap();
    const existing = incoming && first.get(key)?.tryMap();
    if (incoming === undefined || existing === undefined) {
      builder.set(key, second.valueAt(i));
    } else {
      const merged = mergeDeeply(existing, incoming);
      if (merged !== existing) builder.set(key, merged);
    }
  }
  return builder.build();
}

const get = overloaded({
  'get($map, $key)': (map, key) => map.assertMap('map').get(key) ?? sassNull,
  'get($map, $key, $keys...)': (map, key, keys) => lookUp(map, key, keys) ?? sassNull,
});

const hasKey = overloaded({
  'has-key($map, $key)': (map, key) => sassBoolean(map.assertMap('map').get(key) !== undefined),
  'has-key($map, $key, $keys...)': (map, key, keys) => sassBoolean(lookUp(map, key, keys) !== undefined),
});

const set = overloaded({
  'set($map, $key, $value)': (map, key, value) => map.assertMap('map').with(key, value),
  'set($map, $args...)': (map, args) =>
    changeAt(map.assertMap('map'), leadingKeys(args, 'value'), true, () => args.itemAt(args.listLength - 1)),
});

const merge = overloaded({
  'merge($map1, $map2)': (first, second) => first.assertMap('map1').merge(second.assertMap('map2')),
  'merge($map1, $args...)': (map, args) => {
    const first = map.assertMap('map1');
    const path = leadingKeys(args, 'map');
    const second = args.itemAt(path.length).assertMap('map2');
    return changeAt(first, path, true, (old) => old.tryMap()?.merge(second) ?? second);
  },
});

const remove = overloaded({
  'remove($map)': (map) => map.assertMap('map'),
  'remove($map, $key, $keys...)': (map, key, keys) => map.assertMap('map').without([key, ...keys.asList]),
});

const keys = builtin('keys($map)', (map) => map.assertMap('map').keyList());
const values = builtin('values($map)', (map) => map.assertMap('map').valueList());

const deepMerge = builtin('deep-merge($map1, $map2)', (first, second) =>
  mergeDeeply(first.assertMap('map1'), second.assertMap('map2')),
);

const deepRemove = builtin('deep-remove($map, $key, $keys...)', (map, key, deeperKeys) => {
  const path = [key, ...deeperKeys.asList];
  const last = path.pop() as Value;
  return changeAt(map.assertMap('map'), path, false, (old) => {
    const nested = old.tryMap();
    return nested !== undefined && nested.size > 0 ? nested.without([last]) : old;
  });
});

export const mapModule: BuiltinModuleDefinition = {
  functions: [get, set, merge, remove, keys, values, hasKey, deepMerge, deepRemove],
  globals: [get, merge, remove, keys, values, hasKey].map((member) => globalAlias('map', member, `map-${member.name}`)),
};
