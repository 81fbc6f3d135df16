import { type Builtin, builtin } from '../../evaluate/builtin';
import { formats } from '../../evaluate/expressions/formats';
import { follows } from '../../source/edition';
import { ScriptError } from '../../source/errors';
import type { SassArgumentList } from '../../value/argument-list';
import { toCss } from '../../value/format';
import { SassList } from '../../value/list';
import { SassMap } from '../../value/map';
import { sassBoolean } from '../../value/singletons';
import { SassString } from '../../value/string';
import type { TypeName } from '../../value/value';

const features = [
  'global-variable-shadowing',
  'extend-selector-pseudoclass',
  'units-level-3',
  'at-error',
  'custom-property',
];

export const featureExists: Builtin = {
  ...builtin('feature-exists($feature)', function (feature) {
    this.deprecate('feature-exists', 'feature-exists() is deprecated: every feature that it knows of exists.');
    return sassBoolean(features.includes(feature.assertString('feature').text));
  }),
  removedWith: 'feature-exists',
};

export const inspect = builtin('inspect($value)', function (value) {
  return new SassString(toCss(value, formats(this.edition).inspect), false);
});

const typeNames = new Map<TypeName, SassString>();

export const typeOf = builtin('type-of($value)', ({ typeName }) => {
  let name = typeNames.get(typeName);
  if (name === undefined) {
    name = new SassString(typeName, false);
    typeNames.set(typeName, name);
  }
  return name;
});

export const keywords = builtin('keywords($args)', (args) => {
  if (args.typeName !== 'arglist') throw new ScriptError(`${args} is not an argument list.`, 'args');
  const named = (args as SassArgumentList).keywords;
  return SassMap.of(
    Array.from(named.keys(), (name) => new SassString(name, false)),
    [...named.values()],
  );
});

export const calcName = builtin('calc-name($calc)', function (calc) {
  return new SassString(calc.assertCalculation('calc').name, !follows('unquoted-meta-names', this.edition));
});

export const calcArgs = builtin('calc-args($calc)', (calc) => {
  const args = calc.assertCalculation('calc').args;
  return new SassList(
    args.map((arg) => (arg.typeName === 'operation' ? new SassString(`${arg}`, false) : arg)),
    'comma',
  );
});
