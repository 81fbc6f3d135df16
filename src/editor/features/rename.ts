import {
  LSPErrorCodes,
  type Range,
  type RenameParams,
  ResponseError,
  type TextDocumentPositionParams,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { mayBeComputed, spelledOutIn } from '../../analysis/computed-names';
import { identifier } from '../../analysis/file/mask';
import { type Definition, type Occurrence, sigilOf } from '../../analysis/file/outline';
import type { Sheet } from '../../analysis/file/sheet';
import { baseNameOf } from '../../analysis/project/files';
import { findReferences, type References } from '../../analysis/references';
import { isPrivateName, memberName } from '../../syntax/member-names';
import { type Project, rangeOf, rangeOfName } from '../project';
import type { Context } from './context';
import { occurrenceAt } from './navigation';

const wholeIdentifier = new RegExp(`^${identifier}$`);

function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}

function placeOf({ path, lines }: Sheet, offset: number): string {
  return `in ${baseNameOf(path)}, line ${lines.lineAt(offset) + 1}`;
}

/** Under a prefix of `@forward`, only the rest of the name is offered. */
export async function prepareRename(params: TextDocumentPositionParams, { project }: Context): Promise<Range | null> {
  await project.indexed;
  const occurrence = occurrenceAt(params, project);
  if (occurrence === undefined) return null;
  const { name } = renameable(occurrence, project);
  return name === occurrence.name
    ? rangeOfName(occurrence)
    : rangeOf(occurrence.sheet, { start: occurrence.end - name.length, end: occurrence.end });
}

export async function rename(params: RenameParams, { project }: Context): Promise<WorkspaceEdit | null> {
  await project.indexed;
  const start = occurrenceAt(params, project);
  if (start === undefined) return null;
  const references = renameable(start, project);
  const prefixOf = ({ name }: Occurrence): string => name.slice(0, name.length - references.name.length);
  const typed = params.newName.startsWith(sigilOf(start.kind))
    ? params.newName.slice(sigilOf(start.kind).length)
    : params.newName;
  const newName = memberName(typed).startsWith(prefixOf(start)) ? typed.slice(prefixOf(start).length) : typed;
  if (!wholeIdentifier.test(newName) || (start.kind !== 'variable' && newName.startsWith('--')))
    throw refusal(`"${params.newName}" is no valid name.`);

  const changes: Record<string, TextEdit[]> = {};
  const isMember = start.kind !== 'placeholder' && start.kind !== 'namespace';
  for (const each of references.occurrences) {
    checkMeaningStays(each, prefixOf(each) + (isMember ? memberName(newName) : newName), references, project);
    const uri = project.uriOf(each.sheet.path);
    // A namespace that comes from the URL is not written anywhere.
    const isImplicit = each.start === each.end;
    changes[uri] ??= [];
    changes[uri].push({
      range: rangeOf(each.sheet, {
        start: isImplicit ? each.start : each.start + prefixOf(each).length,
        end: each.end,
      }),
      newText: isImplicit ? ` as ${newName}` : newName,
    });
  }
  if (
    isMember &&
    isPrivateName(memberName(newName)) &&
    !isPrivateName(references.name) &&
    isUsedFromOutside(references, project)
  ) {
    throw refusal(`${typed} would be private, but other modules use it.`);
  }
  return { changes };
}

function renameable(start: Occurrence, project: Project): References {
  const references = findReferences(project.names, start);
  const label = sigilOf(start.kind) + start.name;
  if (references.definitions.size === 0)
    throw refusal(`${label} cannot be renamed, because its definition was not found.`);
  for (const { sheet } of [...references.definitions, ...references.occurrences]) {
    if (sheet.origin === 'builtin') throw refusal(`${label} is built into Sass.`);
    if (sheet.origin === 'prelude')
      throw refusal(`${label} is also written in the code that the bundler adds to each file.`);
    if (project.workspace.isLibrary(sheet.path)) throw refusal(`${label} belongs to a library, in ${sheet.path}.`);
  }
  const global = [...references.definitions].find(({ level, kind }) => level === 'global' && kind !== 'placeholder');
  const own = project.workspace.graph.sheets.filter(
    ({ origin, path }) => origin !== 'builtin' && !project.workspace.isLibrary(path),
  );
  const word = global && mayBeComputed(own, global) && spelledOutIn(own, global);
  if (word) throw refusal(`${label} may be looked up at run time by the name ${placeOf(word.sheet, word.offset)}.`);
  return references;
}

/** Refuses a name that is taken at that place, which would change what this or the other one means. */
function checkMeaningStays(
  occurrence: Occurrence,
  name: string,
  { definitions }: References,
  { names }: Project,
): void {
  const { sheet, kind, role, start, namespace, callee, url, definition } = occurrence;
  const isOther = (each: Definition): boolean => !definitions.has(each);
  const isBare = namespace === undefined && callee === undefined && url === undefined;
  const isWithin = (each: Occurrence): boolean => each.start > start && each.start < (definition?.scope?.end ?? 0);
  const local =
    isBare &&
    sheet.outline.definitions.find(
      (each) =>
        each.kind === kind &&
        each.name === name &&
        each.level !== 'global' &&
        each.scope &&
        each.scope.start <= start &&
        start <= each.scope.end &&
        isOther(each),
    );
  // A local may hide a global, unless its scope still needs that.
  const hidden =
    role === 'declaration' &&
    sheet.outline.occurrences.find(
      (each) =>
        each.kind === kind &&
        each.name === name &&
        each.namespace === undefined &&
        each.role !== 'keyword' &&
        isWithin(each) &&
        names.definitionsOf(each).every(isOther),
    );
  const isLocal = definition !== undefined && definition.level !== 'global' && !definition.mayBeGlobal;
  const global = !isLocal && names.definitionsOf({ ...occurrence, name, definition: undefined }).find(isOther);
  const taken = local || hidden || global;
  if (!taken) return;
  const place = taken.sheet.origin === 'builtin' ? 'by Sass itself' : placeOf(taken.sheet, taken.start);
  throw refusal(`The name ${sigilOf(kind)}${name} is taken, ${place}.`);
}

function isUsedFromOutside({ definitions, occurrences }: References, { names }: Project): boolean {
  const homes = new Set(
    [...definitions].flatMap(({ sheet }) => names.realms.of(sheet).flatMap((realm) => [...realm.sheets])),
  );
  return occurrences.some(
    (each) =>
      each.role !== 'keyword' && (each.namespace !== undefined || each.url !== undefined || !homes.has(each.sheet)),
  );
}
