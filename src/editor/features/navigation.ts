import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type DocumentLink,
  type DocumentLinkParams,
  type Location,
  type ReferenceParams,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { mask, stringFiller } from '../../analysis/file/mask';
import { covers, type Definition, type Occurrence } from '../../analysis/file/outline';
import type { Sheet } from '../../analysis/file/sheet';
import { findReferences } from '../../analysis/references';
import { type Project, rangeOf, rangeOfName } from '../project';
import type { Context } from './context';

export function occurrenceAt(params: TextDocumentPositionParams, project: Project): Occurrence | undefined {
  const cursor = project.cursorAt(params);
  return cursor?.sheet.outline.occurrenceAt(cursor.offset);
}

/** What a file and those that it loads can answer does not wait for the rest of the workspace. */
export async function effectiveDefinitionsOf(occurrence: Occurrence, project: Project): Promise<readonly Definition[]> {
  const found = project.names.effectiveDefinitionsOf(occurrence);
  if (found.length > 0 || project.workspace.isComplete) return found;
  await project.indexed;
  return project.names.effectiveDefinitionsOf(occurrence);
}

export async function definition(params: TextDocumentPositionParams, { project }: Context): Promise<Location[] | null> {
  const cursor = project.cursorAt(params);
  if (cursor === undefined) return null;
  const { sheet, offset } = cursor;
  const startOf = (module: Sheet): Location[] =>
    module.origin === 'file' ? [{ uri: project.uriOf(module.path), range: rangeOf(module, { start: 0, end: 0 }) }] : [];
  const link = sheet.links.findIndex(({ start, end }) => covers({ start: start - 1, end }, offset));
  const target = project.workspace.graph.edgesFrom(sheet)[link]?.to;
  if (target !== undefined) return startOf(target.sheet);

  const occurrence = sheet.outline.occurrenceAt(offset);
  if (occurrence === undefined) return null;
  if (occurrence.kind === 'namespace') return project.names.modulesNamed(sheet, occurrence.name).flatMap(startOf);
  const found = await effectiveDefinitionsOf(occurrence, project);
  return found.filter(isWritten).map((each) => project.locationOf(each));
}

/** Whether it is in a file that can be opened. */
function isWritten({ sheet }: Occurrence | Definition): boolean {
  return sheet.origin === 'file' || sheet.origin === 'component';
}

export async function references(params: ReferenceParams, { project }: Context): Promise<Location[] | null> {
  await project.indexed;
  const occurrence = occurrenceAt(params, project);
  if (occurrence === undefined) return null;
  return findReferences(project.names, occurrence)
    .occurrences.filter(
      (each) => isWritten(each) && (each.role !== 'declaration' || params.context?.includeDeclaration),
    )
    .map((each) => project.locationOf(each));
}

export function highlights(params: TextDocumentPositionParams, { project }: Context): DocumentHighlight[] | null {
  const occurrence = occurrenceAt(params, project);
  if (occurrence === undefined) return null;
  return findReferences(project.names, occurrence, [occurrence.sheet])
    .occurrences.filter(({ start, end }) => start < end)
    .map((each) => ({
      range: rangeOfName(each),
      kind: ['declaration', 'assignment', 'configuration'].includes(each.role)
        ? DocumentHighlightKind.Write
        : DocumentHighlightKind.Read,
    }));
}

const plainUrl = new RegExp(String.raw`(\burl\(\s*["']?|@import\s*["'])(${stringFiller}+)(?=["')])`, 'g');

/** To the stylesheets that are loaded, and to the files and pages in `url()` and in a plain `@import`. */
export function links({ textDocument }: DocumentLinkParams, { project }: Context): DocumentLink[] {
  const { workspace } = project;
  return project.sheetsAt(textDocument.uri).flatMap((sheet) => {
    const loads = workspace.graph
      .edgesFrom(sheet)
      .flatMap(({ to }, index) =>
        to?.sheet.origin === 'file'
          ? { range: rangeOf(sheet, sheet.links[index]), target: project.uriOf(to.sheet.path) }
          : [],
      );
    const others = [...mask(sheet.text, sheet.syntax === 'indented').matchAll(plainUrl)].flatMap(
      ({ index, 1: opening, 2: contents }) => {
        const extent = { start: index + opening.length, end: index + opening.length + contents.length };
        const url = sheet.slice(extent);
        if (sheet.links.some(({ start }) => start === extent.start)) return [];
        const range = rangeOf(sheet, extent);
        if (/^https?:\/\//.test(url)) return { range, target: url };
        const path = workspace.files.paths.absolute(url.replace(/[?#].*/, ''), workspace.foldersOf(sheet)[0]);
        return !url.includes(':') && workspace.files.disk.isFile(path)
          ? { range, target: project.uriOf(workspace.identityOf(path)) }
          : [];
      },
    );
    return [...loads, ...others];
  });
}
