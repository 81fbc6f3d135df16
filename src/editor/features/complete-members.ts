import {
  type CompletionItem,
  CompletionItemKind,
  CompletionItemTag,
  type MarkupKind,
} from 'vscode-languageserver/node';
import { type Definition, type MemberKind, type NameKind, sigilOf } from '../../analysis/file/outline';
import type { Sheet } from '../../analysis/file/sheet';
import type { Member, Names } from '../../analysis/names';
import { memberName } from '../../syntax/member-names';
import type { Cursor } from '../project';
import type { Context } from './context';
import { documentationOf, headOf, markupOf } from './documentation';
import type { OpenCall } from './surroundings';

const itemKinds: Readonly<Record<NameKind, CompletionItemKind>> = {
  variable: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  mixin: CompletionItemKind.Method,
  placeholder: CompletionItemKind.Class,
  namespace: CompletionItemKind.Module,
};
const maxDetailLength = 120;
/** A definition lasts until its file changes, and thousands may be in sight. */
const knownItems = new WeakMap<Definition, CompletionItem>();

/** The items for what stylesheets define, as seen from the cursor. */
export class MemberItems {
  private readonly names: Names;
  private readonly sheet: Sheet;

  constructor(
    private readonly cursor: Cursor,
    private readonly context: Context,
  ) {
    this.names = context.project.names;
    this.sheet = cursor.sheet;
  }

  visible(kind: MemberKind): CompletionItem[] {
    return this.itemsOf(this.names.visibleAt(this.sheet, this.cursor.offset, kind));
  }

  /** As a string for `sass:meta` has them. */
  namesOnly(kind: MemberKind): CompletionItem[] {
    return this.visible(kind).map((item) => ({ ...item, label: item.label.replace('$', '') }));
  }

  inNamespace(namespace: string, kind: MemberKind): CompletionItem[] {
    return this.names
      .modulesNamed(this.sheet, namespace)
      .flatMap((module) => this.itemsOf(this.names.membersOf(module, kind)));
  }

  namespaces(): CompletionItem[] {
    return this.itemsOf(
      this.names
        .usesIn(this.sheet)
        .flatMap(({ namespace }): Member[] => (namespace ? [[namespace.name, namespace]] : [])),
    );
  }

  placeholders(): CompletionItem[] {
    const sheets = [...this.names.realms.upstreamOf(this.sheet)].filter(({ text }) => text.includes('%'));
    const definitions = sheets.flatMap(({ outline }) =>
      outline.definitions.filter(({ kind }) => kind === 'placeholder'),
    );
    return this.itemsOf(definitions.map((each) => [each.name, each]));
  }

  /** The parameters that have no argument yet. */
  keywords({ callee, arguments: given }: OpenCall): CompletionItem[] {
    const written = given.slice(0, -1).map((each) => /^\s*\$([^\s:]+)\s*:/.exec(this.sheet.slice(each))?.[1]);
    const positionals = written.filter((name) => name === undefined).length;
    const definitions = callee ? this.names.effectiveDefinitionsOf(callee) : [];
    const parameters = definitions.flatMap(({ callable }) => callable?.parameters.slice(positionals) ?? []);
    const open = parameters.filter(({ name }) => !written.some((each) => each && memberName(each) === name));
    return this.itemsOf(open.map((each) => [each.name, each])).map(asKeyword);
  }

  /** In the `with` of the rule that is being typed. */
  configurable(): CompletionItem[] {
    const module = this.loadedModule();
    const variables = module ? [...this.names.membersOf(module, 'variable')] : [];
    const hasDefault = ([, { sheet, name }]: Member): boolean =>
      sheet.outline.globals.get(`variable ${name}`)?.some((each) => each.isDefault) === true;
    return this.itemsOf(variables.filter(hasDefault)).map(asKeyword);
  }

  /** After the `show` or `hide` of the rule that is being typed. */
  forwarded(): CompletionItem[] {
    const module = this.loadedModule();
    const prefix = this.sheet.outline.forwards.findLast(({ start }) => start < this.cursor.offset)?.prefix ?? '';
    const members = module
      ? (['variable', 'function', 'mixin'] as const).flatMap((kind) => [...this.names.membersOf(module, kind)])
      : [];
    return this.itemsOf(members.map(([name, definition]) => [prefix + name, definition]));
  }

  private loadedModule(): Sheet | undefined {
    const link = this.sheet.links.findLast(({ end }) => end < this.cursor.offset);
    return link && this.names.moduleAt(this.sheet, link.url);
  }

  private itemsOf(members: Iterable<Member>): CompletionItem[] {
    const formats = this.context.client.textDocument?.completion?.completionItem?.documentationFormat;
    const items = new Map<string, CompletionItem>();
    for (const [name, definition] of members) {
      const { sheet, kind } = definition;
      // The name that is being typed may look like a declaration.
      if (
        items.has(kind + name) ||
        (sheet === this.sheet && definition.start <= this.cursor.offset && this.cursor.offset <= definition.end)
      )
        continue;
      const plain = knownItems.get(definition) ?? itemOf(definition, formats);
      knownItems.set(definition, plain);
      const prefix = name.slice(0, name.length - definition.name.length);
      items.set(kind + name, prefix ? { ...plain, label: sigilOf(kind) + prefix + sheet.slice(definition) } : plain);
    }
    return [...items.values()];
  }
}

function itemOf(definition: Definition, formats: readonly MarkupKind[] | undefined): CompletionItem {
  const { sheet, kind, name, level } = definition;
  const { sections, isDeprecated } = documentationOf(definition);
  const label = sigilOf(kind) + (kind === 'namespace' ? name : sheet.slice(definition));
  return {
    label,
    kind: itemKinds[kind],
    detail: headOf(definition).replace(/\s+/g, ' ').slice(0, maxDetailLength),
    documentation: sections.length > 0 ? markupOf(sections, formats) : undefined,
    tags: isDeprecated ? [CompletionItemTag.Deprecated] : undefined,
    sortText: level !== 'global' ? `1${label}` : isDeprecated ? `~${label}` : undefined,
  };
}

function asKeyword(item: CompletionItem): CompletionItem {
  return { ...item, kind: CompletionItemKind.Field, insertText: `${item.label}: `, sortText: `0${item.label}` };
}
