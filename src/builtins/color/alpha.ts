import { type Builtin, builtin, type CallContext, overloaded } from '../../evaluate/builtin';
import { follows } from '../../source/edition';
import { ScriptError } from '../../source/errors';
import { SassColor } from '../../value/color/color';
import { SassNumber } from '../../value/number';
import { SassString } from '../../value/string';
import type { Value } from '../../value/value';
import { deprecateGlobal, filterFromModule, isFilterAmount, plainCall } from './plain-css';

/** An argument of Internet Explorer's `alpha(opacity=50)`. */
function isFilterSetting(value: Value): boolean {
  return value instanceof SassString && !value.quoted && /^[a-zA-Z]+\s*=/.test(value.text);
}

function readAlpha(call: CallContext, name: string, color: Value): Value {
  call.deprecate('color-opacity', () => `${name}() is deprecated.\n\nUse color.channel($color, "alpha") instead.`);
  return new SassNumber(color.assertColor('color').alpha ?? 0);
}

function checkLegacy(name: string, color: Value): void {
  if (color instanceof SassColor && !color.isLegacy) {
    throw new ScriptError(`${name}() is only supported for legacy colors. Please use color.channel() instead.`);
  }
}

function tooManyArguments(count: number): ScriptError {
  return new ScriptError(`Only 1 argument allowed, but ${count} were passed.`);
}

export const alpha: Builtin = overloaded({
  'alpha($color)'(color) {
    if (!follows('color-only-alpha', this.edition) && isFilterSetting(color))
      return filterFromModule(this, 'alpha', [color]);
    checkLegacy('color.alpha', color);
    return readAlpha(this, 'color.alpha', color);
  },
  'alpha($args...)'(args) {
    if (!follows('color-only-alpha', this.edition) && args.asList.every(isFilterSetting))
      return filterFromModule(this, 'alpha', [args]);
    if (args.listLength === 0) throw new ScriptError('Missing argument $color.');
    // Edition 1 counts the argument list as one.
    throw tooManyArguments(follows('color-only-alpha', this.edition) ? args.listLength : 1);
  },
});

export const globalAlpha: Builtin = overloaded({
  'alpha($color)'(color) {
    if (isFilterSetting(color)) return plainCall(this, 'alpha', [color]);
    checkLegacy('alpha', color);
    if (follows('global-alpha-deprecations', this.edition)) deprecateGlobal(this, 'channel');
    return readAlpha(this, 'alpha', color);
  },
  'alpha($args...)'(args) {
    if (args.listLength === 0) throw new ScriptError('Missing argument $color.');
    if (args.asList.every(isFilterSetting)) return plainCall(this, 'alpha', [args]);
    throw tooManyArguments(args.listLength);
  },
});

export const opacity: Builtin = builtin('opacity($color)', function (color) {
  if (!follows('color-only-alpha', this.edition) && color.typeName === 'number')
    return filterFromModule(this, 'opacity', [color]);
  return readAlpha(this, 'color.opacity', color);
});

export const globalOpacity: Builtin = builtin('opacity($color)', function (color) {
  if (isFilterAmount(color)) return plainCall(this, 'opacity', [color]);
  deprecateGlobal(this, 'channel');
  if (follows('global-alpha-deprecations', this.edition)) return readAlpha(this, 'opacity', color);
  return new SassNumber(color.assertColor('color').alpha ?? 0);
});
