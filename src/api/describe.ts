import { inspect } from 'node:util';

/** A JavaScript value of any kind, in short, for an error that says what was given. */
export function describe(value: unknown): string {
  return inspect(value, { depth: 0, breakLength: Number.POSITIVE_INFINITY, maxArrayLength: 5, maxStringLength: 60 });
}
