import type { Edition } from '../../source/edition';
import { placed } from '../../source/errors';
import type { Span } from '../../source/span';
import { cssOptions, type FormatOptions, inspectOptions, interpolationOptions, toCss } from '../../value/format';
import type { Value } from '../../value/value';

export interface Formats {
  readonly css: FormatOptions;
  readonly interpolation: FormatOptions;
  readonly inspect: FormatOptions;
}

const byEdition: Readonly<Record<Edition, Formats>> = {
  1: { css: cssOptions, interpolation: interpolationOptions, inspect: inspectOptions },
  2: {
    css: { ...cssOptions, edition: 2 },
    interpolation: { ...interpolationOptions, edition: 2 },
    inspect: { ...inspectOptions, edition: 2 },
  },
};

/** How code of an edition turns values into text. */
export function formats(edition: Edition): Formats {
  return byEdition[edition];
}

/** The text of a value that is written at `span`. */
export function textAt(value: Value, options: FormatOptions, span: Span): string {
  try {
    return toCss(value, options);
  } catch (error) {
    throw placed(error, span);
  }
}
