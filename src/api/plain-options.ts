import { declarations, type OptionName, type ValuesWith } from '../options/table';
import { describe } from './describe';

/** The options that the API takes just as their declarations describe them. */
export type PlainOptions = ValuesWith<{ api: true }>;

const inApi = declarations.filter(([, { api }]) => api);

/** With their defaults. Throws if one makes no sense. */
export function readPlainOptions(options: PlainOptions): PlainOptions {
  const values: { [Name in OptionName]?: unknown } = {};
  for (const [name, option] of inApi) {
    const given = options[name as keyof PlainOptions] ?? option.default;
    if (given === undefined) continue;
    values[name] = option.kind.fromApi(given);
    if (values[name] !== undefined) continue;
    // Programs know this message from Dart Sass.
    if (name === 'style') throw new Error(`Unknown output style "${given}".`);
    throw new Error(`options.${name} must be ${option.kind.expected}, was ${describe(given)}.`);
  }
  return values as PlainOptions;
}
