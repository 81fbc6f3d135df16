import { type CompletionItem, CompletionItemKind, CompletionItemTag } from 'vscode-languageserver/node';
import type { Sheet } from '../../analysis/file/sheet';
import type { CssEntry } from '../reference/css';
import { loadCssData } from '../reference/load-css';

const sassRules: Readonly<Record<string, string>> = {
  '@use': 'Loads a module, whose members are then reached through its namespace.',
  '@forward': 'Loads a module, and offers its members to whoever uses this one.',
  '@mixin': 'Defines styles that can be included elsewhere.',
  '@include': 'Puts the styles of a mixin here.',
  '@content': 'Puts here the block that was given to this mixin.',
  '@function': 'Defines a function.',
  '@return': 'Ends the function with a value.',
  '@extend': 'Gives this rule the styles of another selector.',
  '@at-root': 'Puts rules at the top of the document, not inside their parents.',
  '@if': 'Runs a block if a condition is neither false nor null.',
  '@else': 'Runs a block if the conditions before it did not hold.',
  '@each': 'Runs a block for each item of a list or pair of a map.',
  '@for': 'Runs a block for each whole number in a range.',
  '@while': 'Runs a block for as long as a condition holds.',
  '@debug': 'Prints a value while compiling.',
  '@warn': 'Prints a warning with a stack trace.',
  '@error': 'Ends the compilation with a message.',
};

function itemOf({ name, description, isObsolete }: CssEntry, kind: CompletionItemKind): CompletionItem {
  const isRare = isObsolete || /^[@:]*-/.test(name);
  return {
    label: name,
    kind,
    documentation: description,
    tags: isObsolete ? [CompletionItemTag.Deprecated] : undefined,
    sortText: isRare ? `~${name}` : undefined,
  };
}

export function atRuleItems(): CompletionItem[] {
  const ofSass = Object.entries(sassRules).map(([name, description]) => ({ name, description }));
  return [...ofSass, ...loadCssData().atRules.filter(({ name }) => !(name in sassRules))].map((each) =>
    itemOf(each, CompletionItemKind.Keyword),
  );
}

export function propertyItems(): CompletionItem[] {
  return [...loadCssData().properties.values()].map((each) => ({
    ...itemOf(each, CompletionItemKind.Property),
    insertText: `${each.name}: `,
  }));
}

/** Custom properties belong to the page and not to a module, so those of every stylesheet are offered. */
export function customPropertyItems(sheets: readonly Sheet[]): CompletionItem[] {
  const names = sheets.flatMap(({ text }) => text.match(/(?<![\w&}$-])--[\w-]+(?=\s*:)/g) ?? []);
  return [...new Set(names)].map((label) => ({ label, kind: CompletionItemKind.Variable }));
}

export function pseudoItems(): CompletionItem[] {
  return loadCssData().pseudos.map((each) => itemOf(each, CompletionItemKind.Function));
}

/** Undefined if CSS has no such property. */
export function valueItems(property: string): CompletionItem[] | undefined {
  const { properties, valuesOf } = loadCssData();
  if (!properties.has(property)) return undefined;
  return valuesOf(property).map((each) => {
    const item = itemOf(each, each.kind ?? CompletionItemKind.Value);
    return {
      ...item,
      label: each.name.replace('(', '()'),
      insertText: each.name,
      sortText: item.sortText ?? `2${each.name}`,
    };
  });
}
