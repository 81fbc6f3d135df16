// Plain CSS, from the data of VS Code's own language service. It is large, and so a bundle of its own.
import {
  getCSSLanguageService,
  getDefaultCSSDataProvider,
  type IPropertyData,
  TextDocument,
} from 'vscode-css-languageservice/lib/esm/cssLanguageService.js';
import type { CompletionItemKind } from 'vscode-languageserver/node';

export interface CssEntry {
  readonly name: string;
  readonly description: string | undefined;
  readonly isObsolete?: boolean;
  readonly kind?: CompletionItemKind;
}

export interface CssProperty extends CssEntry {
  readonly syntax: string | undefined;
  readonly reference: string | undefined;
}

const data = getDefaultCSSDataProvider();
const service = getCSSLanguageService({ clientCapabilities: {} });

function textOf(description: IPropertyData['description']): string | undefined {
  return typeof description === 'object' ? description.value : description;
}

function entryOf({ name, description, status }: Pick<IPropertyData, 'name' | 'description' | 'status'>): CssEntry {
  return { name, description: textOf(description), isObsolete: status === 'obsolete' };
}

export const properties: ReadonlyMap<string, CssProperty> = new Map(
  data
    .provideProperties()
    .map((each) => [each.name, { ...entryOf(each), syntax: each.syntax, reference: each.references?.[0]?.url }]),
);
export const atRules: readonly CssEntry[] = data.provideAtDirectives().map(entryOf);
export const pseudos: readonly CssEntry[] = [...data.providePseudoClasses(), ...data.providePseudoElements()].map(
  entryOf,
);

/** The keywords, colours and functions that a property takes. */
export function valuesOf(property: string): CssEntry[] {
  const text = `a{${property}: }`;
  const document = TextDocument.create('', 'css', 0, text);
  const { items } = service.doComplete(
    document,
    { line: 0, character: text.length - 1 },
    service.parseStylesheet(document),
  );
  return items.map(({ label, documentation, kind }) => ({
    name: label.replace(/\(.*/, '('),
    description: textOf(documentation),
    kind,
  }));
}
