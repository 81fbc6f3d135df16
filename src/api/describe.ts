import { runtime } from './runtime/current';

/** A JavaScript value of any kind, in short, for an error that says what was given. */
export function describe(value: unknown): string {
  return runtime.inspect(value);
}
