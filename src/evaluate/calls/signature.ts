import { parseBuiltinSignature } from '../../syntax/parse';
import type { ParameterList } from '../../syntax/tree/callables';
import type { Value } from '../../value/value';
import { constantValue } from '../expressions/constant';
import type { CallableKind } from '../modules/members';

/** The parameters of a built-in. Their default values are all literals. */
export class Signature {
  readonly parameters: ParameterList;
  readonly defaults: readonly (Value | undefined)[];

  constructor(text: string, kind: CallableKind, url: string | undefined) {
    this.parameters = parseBuiltinSignature(text, `@${kind}`, url).parameters;
    this.defaults = this.parameters.parameters.map(({ defaultValue }) => defaultValue && constantValue(defaultValue));
  }
}
