import { SassFunction, SassMixin } from '../value/first-class';
import type { Value } from '../value/value';
import { HostCallable } from './calls/callable';

/** A function that the host passes as a value and is called back by `id`. Throws `SassError` for a bad signature. */
export function hostFunctionValue(id: number, signature: string): Value {
  return new SassFunction(new HostCallable(signature, id));
}

/** A mixin that the host passes as a value and is called back by `id`. Throws `SassError` for a bad signature. */
export function hostMixinValue(id: number, signature: string): Value {
  return new SassMixin(new HostCallable(signature, id));
}
