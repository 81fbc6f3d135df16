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

const wireOptions = declarations.flatMap(([name, { kind, field }]) =>
  field === undefined ? [] : [{ name, kind, field: field as keyof Fields }],
);

/** What a request leaves at zero or unset comes from `settings`. Throws `ProtocolViolation`. */
export function optionsFromWire(fields: Fields, settings: Settings): OptionValues {
  // It gets only the options that are on. With all of them, V8 would make it a slow dictionary.
  const values: { [Name in OptionName]?: unknown } = { ...settings };
  for (let i = 0; i < wireOptions.length; i++) {
    const { name, kind, field } = wireOptions[i];
    const sent: unknown = fields[field];
    if (sent === undefined || sent === 0 || sent === '') continue;
    if (sent === false ? !(name in settings) : Array.isArray(sent) && sent.length === 0) continue;
    values[name] = kind.fromWire ? kind.fromWire(sent) : sent;
    if (values[name] !== undefined) continue;
    const spelled = field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    throw new ProtocolViolation('params', `CompileRequest.${spelled} must be ${kind.expected}, was ${sent}.`);
  }
  return values as OptionValues;
}
