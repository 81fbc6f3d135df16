import type { CallContext } from '../../evaluate/builtin';
import { cssOptions, toCss } from '../../value/format';
import { SassString } from '../../value/string';
import type { Value } from '../../value/value';

/** A call that is left for the browser to evaluate. */
export function plainCall(call: CallContext, name: string, args: readonly Value[]): SassString {
  const options = { ...cssOptions, edition: call.edition };
  return new SassString(`${name}(${args.map((arg) => toCss(arg, options)).join(', ')})`, false);
}

/** Whether the argument makes a function such as `invert()` the CSS filter of that name. */
export function isFilterAmount(value: Value): boolean {
  return value.typeName === 'number' || value.isSpecialNumber;
}

/** A CSS filter that was reached through `sass:color`. */
export function filterFromModule(call: CallContext, name: string, args: readonly Value[]): SassString {
  const result = plainCall(call, name, args);
  call.deprecate(
    'color-module-compat',
    () => `color.${name}() should not be used to write a CSS filter.\n\nWrite ${result.text} instead.`,
  );
  return result;
}

/** For a global function that is a Sass function, and so deprecated, only when it is given a colour. */
export function deprecateGlobal(call: CallContext, replacement: string): void {
  call.deprecate(
    'global-builtin',
    () => `Global built-in functions are deprecated.\n\nUse color.${replacement} instead.`,
  );
}
