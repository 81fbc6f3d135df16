import {
  type DocumentSymbol,
  type DocumentSymbolParams,
  type SymbolInformation,
  SymbolKind,
  type WorkspaceSymbolParams,
} from 'vscode-languageserver/node';
import { mask } from '../../analysis/file/mask';
import { type Definition, type Extent, type NameKind, sigilOf } from '../../analysis/file/outline';
import type { Sheet } from '../../analysis/file/sheet';
import { baseNameOf } from '../../analysis/project/files';
import { memberName } from '../../syntax/member-names';
import { rangeOf } from '../project';
import { statementsIn } from '../values/rewriting';
import type { Context } from './context';
import { signatureOf } from './documentation';

interface Entry extends Extent {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly head: Extent;
  readonly detail?: string;
}

const symbolKinds: Readonly<Record<NameKind, SymbolKind>> = {
  variable: SymbolKind.Variable,
  function: SymbolKind.Function,
  mixin: SymbolKind.Method,
  placeholder: SymbolKind.Class,
  namespace: SymbolKind.Namespace,
};
const maxWorkspaceSymbols = 1000;

function labelOf(definition: Definition): string {
  return sigilOf(definition.kind) + definition.sheet.slice(definition);
}

export function documentSymbols(
  { textDocument: { uri } }: DocumentSymbolParams,
  { project, client }: Context,
): DocumentSymbol[] | SymbolInformation[] {
  const top: DocumentSymbol[] = [];
  const flat: SymbolInformation[] = [];
  for (const sheet of project.sheetsAt(uri)) {
    const open: { readonly end: number; readonly symbol: DocumentSymbol }[] = [];
    for (const { name, kind, detail, head, start, end } of entriesIn(sheet).sort(
      (a, b) => a.start - b.start || b.end - a.end,
    )) {
      while (open.length > 0 && open[open.length - 1].end < end) open.pop();
      const parent = open.at(-1)?.symbol;
      const symbol = {
        name,
        kind,
        detail,
        range: rangeOf(sheet, { start, end }),
        selectionRange: rangeOf(sheet, head),
        children: [],
      };
      (parent?.children ?? top).push(symbol);
      flat.push({ name, kind, containerName: parent?.name, location: { uri, range: symbol.range } });
      open.push({ end, symbol });
    }
  }
  return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ? top : flat;
}

function entriesIn(sheet: Sheet): Entry[] {
  const members = sheet.outline.definitions
    .filter(({ level, kind, start, end }) => level !== 'parameter' && kind !== 'placeholder' && start < end)
    .map((each): Entry => {
      const head = { start: each.start - sigilOf(each.kind).length, end: each.end };
      return {
        ...each.statement,
        name: labelOf(each),
        kind: symbolKinds[each.kind],
        head,
        detail: each.callable && signatureOf(each, ''),
      };
    });
  const masked = mask(sheet.text, sheet.syntax === 'indented');
  const rules = statementsIn(sheet).flatMap((rule): Entry[] => {
    const { start, end } = rule.span;
    const isAtRule =
      /^(?:media|supports|at-rule)$/.test(rule.kind) && 'children' in rule && rule.children !== undefined;
    if (rule.kind !== 'style-rule' && !isAtRule) return [];
    const text =
      rule.kind === 'style-rule'
        ? masked.slice(start, rule.selector.span.end)
        : (/^(?:#\{|[^{\n])*/.exec(masked.slice(start, end))?.[0] ?? '');
    const head = { start, end: start + text.trimEnd().length };
    const name = sheet.slice(head).replace(/\s+/g, ' ');
    return name === '' ? [] : [{ start, end, name, kind: isAtRule ? SymbolKind.Module : SymbolKind.Class, head }];
  });
  return [...members, ...rules];
}

/** The globals and placeholders whose names have the letters of the query in order, those that have it whole first. */
export async function workspaceSymbols(
  { query }: WorkspaceSymbolParams,
  { project }: Context,
): Promise<SymbolInformation[]> {
  await project.outlined();
  const { workspace } = project;
  const wanted = memberName(query.toLowerCase()).replace(/^[$%]|\s/g, '');
  const letters = new RegExp([...wanted].map((each) => each.replace(/\W/, '\\$&')).join('.*'), 'i');
  const rankOf = ({ name }: Definition): number => (name === wanted ? 0 : name.toLowerCase().includes(wanted) ? 1 : 2);
  return workspace.graph.sheets
    .filter(({ origin, path }) => (origin === 'file' || origin === 'component') && !workspace.isLibrary(path))
    .flatMap(({ outline }) =>
      [...outline.globals.values()].map(([first]) => first).filter(({ name }) => letters.test(name)),
    )
    .sort((a, b) => rankOf(a) - rankOf(b))
    .slice(0, maxWorkspaceSymbols)
    .map((each) => ({
      name: labelOf(each),
      kind: symbolKinds[each.kind],
      location: project.locationOf(each),
      containerName: baseNameOf(each.sheet.path),
    }));
}
