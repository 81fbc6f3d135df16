// The built-ins as stylesheets of declarations, so that every feature treats them as it does the user's members.
import { builtinModules } from '../../builtins/modules';
import type { Builtin } from '../../evaluate/builtin';
import { builtinDocs } from './builtin-docs';

export const builtinUrls: readonly string[] = Object.keys(builtinModules).map((name) => `sass:${name}`);

export const globalBuiltins: ReadonlyMap<string, Builtin> = new Map(
  Object.values(builtinModules).flatMap(({ globals }) => globals.map((each) => [each.name, each] as const)),
);

/** The global functions are at `sass:`. A member without documentation only exists to report an error. */
export function describeBuiltin(url: string): string | undefined {
  if (url === 'sass:') return [...globalBuiltins.values()].map(describeGlobal).join('');
  if (!builtinUrls.includes(url)) return undefined;
  const module = url.slice('sass:'.length);
  const { functions, mixins = [], variables = {} } = builtinModules[module];
  return [
    ...Object.entries(variables).map(
      ([name, value]) => `${commentOf(builtinDocs[module][`$${name}`])}$${name}: ${value};\n`,
    ),
    ...functions.map((each) => declare('@function', each, entryFor(module, each.name))),
    ...mixins.map((each) => declare('@mixin', each, entryFor(module, each.name))),
  ].join('');
}

type Entry = readonly [key: string, text: string];

function entryFor(module: string, name: string): Entry | undefined {
  return Object.entries(builtinDocs[module]).find(([key]) => key === name || key.startsWith(`${name}(`));
}

function describeGlobal(builtin: Builtin): string {
  const own = entryFor('', builtin.name);
  if (own !== undefined || builtin.replacement === undefined) return declare('@function', builtin, own);
  const [module, member] = builtin.replacement.split('.');
  const [key, text] = entryFor(module, member) as Entry;
  return declare('@function', builtin, [
    key,
    text.includes('@deprecated') ? text : `${text}\n@deprecated Use \`${builtin.replacement}()\`.`,
  ]);
}

function declare(keyword: string, { name, overloads }: Builtin, entry: Entry | undefined): string {
  if (entry === undefined) return '';
  const [key, text] = entry;
  const signatures = key.includes('(') ? [key] : overloads.map(({ signature }) => signature);
  return signatures.map((each) => `${commentOf(text)}${keyword} ${name}${each.slice(each.indexOf('('))} {}\n`).join('');
}

function commentOf(text: string): string {
  return `${text.replace(/^/gm, '/// ')}\n`;
}
