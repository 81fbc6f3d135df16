import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver/node';
import { baseNameOf, stemOf } from '../../analysis/project/files';
import { hasStylesheetExtension } from '../../load/resolve-file';
import type { Cursor, Project } from '../project';
import { builtinUrls } from '../reference/builtins';
import type { Offer } from './completion';

/** The next segment of the URL that starts at `urlStart`. */
export function urlItems(
  { sheet, offset }: Cursor,
  urlStart: number,
  allowsBuiltins: boolean,
  { workspace }: Project,
): Offer {
  const typed = sheet.slice({ start: urlStart, end: offset });
  const written = /^.*\/|^pkg:|^~/.exec(typed)?.[0] ?? '';
  const [folder = ''] = workspace.foldersOf(sheet);
  const path = written.replace(/^pkg:/, '');
  const beside = written.startsWith('pkg:') ? [] : [`${folder}/${path}`];
  const items = new Map<string, CompletionItem>();
  const add = (label: string, kind: CompletionItemKind, rank: number): void => {
    if (!items.has(label)) items.set(label, { label, kind, sortText: `${rank}${label}` });
  };

  for (const place of [...beside, ...workspace.resolver.placesOf(path, folder)]) {
    const { files, folders } = workspace.files.entriesIn(place);
    const rank = beside.includes(place) ? 0 : 2;
    for (const name of files.filter(hasStylesheetExtension)) {
      if (written !== '' || place !== beside[0] || name !== baseNameOf(sheet.path))
        add(stemOf(name), CompletionItemKind.File, rank);
    }
    for (const name of folders)
      if (!name.startsWith('.') && name !== 'node_modules') add(name, CompletionItemKind.Folder, rank);
  }
  if (written === '') {
    for (const url of allowsBuiltins ? builtinUrls : []) add(url, CompletionItemKind.Module, 1);
    for (const { pattern } of workspace.configurationOf(sheet).aliases)
      add(pattern.replace(/\/?\*.*/, ''), CompletionItemKind.Folder, 1);
    items.delete('');
  }
  return { start: urlStart + written.length, items: [...items.values()] };
}
