// Options to and from their fields of `CompileRequest`.
import type { Settings } from '../options/settings';
import { declarations, type OptionName, type OptionValues, type optionTable, type ValuesWith } from '../options/table';
import type * as wire from './generated/embedded_sass_pb';
import { ProtocolViolation } from './violation';

/** An option that names a field which the schema lacks fails the type check here. */
type Fields = Pick<
  wire.InboundMessage_CompileRequest,
  (typeof optionTable)[keyof ValuesWith<{ field: string }>]['field']
>;

export function optionsToWire(values: OptionValues): Partial<Fields> {
  const fields: Record<string, unknown> = {};
  for (const [name, { kind, field }] of declarations) {
    const value = values[name];
    if (field !== undefined && value !== undefined) fields[field] = kind.toWire ? kind.toWire(value) : value;
  }
  return fields;
}

/** What a request leaves at zero or unset comes from `settings`. Throws `ProtocolViolation`. */
export function optionsFromWire(fields: Fields, settings: Settings): OptionValues {
  const values: { [Name in OptionName]?: unknown } = {};
  for (const [name, { kind, field }] of declarations) {
    const sent: unknown = field === undefined ? undefined : fields[field as keyof Fields];
    if (sent === undefined || sent === 0 || sent === '') {
      values[name] = (settings as OptionValues)[name];
      continue;
    }
    values[name] = kind.fromWire ? kind.fromWire(sent) : sent;
    if (values[name] !== undefined) continue;
    const spelled = field?.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    throw new ProtocolViolation('params', `CompileRequest.${spelled} must be ${kind.expected}, was ${sent}.`);
  }
  return values as OptionValues;
}
