import { declarations, type OptionName, type OptionValues } from './table';

const namesThatChange = (...stages: string[]): OptionName[] =>
  declarations.filter(([, { changes }]) => stages.includes(changes)).map(([name]) => name);

const keyed = { evaluation: namesThatChange('evaluation'), output: namesThatChange('evaluation', 'output') };

/** The same for two compilations only if they may share what is kept of this stage. */
export function cacheKey(values: OptionValues, stage: keyof typeof keyed): string {
  let key = '';
  const names = keyed[stage];
  for (let i = 0; i < names.length; i++) {
    const name = names[i];
    const value = values[name];
    const isUnset = !value || (Array.isArray(value) && value.length === 0);
    if (!isUnset) key += value === true ? `${name} ` : `${name}=${JSON.stringify(value)} `;
  }
  return key;
}
