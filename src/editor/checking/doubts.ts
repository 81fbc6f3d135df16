// Failures that may come from something that only the project's build knows. They are not shown as errors.
import type { MemberKind } from '../../analysis/file/outline';
import { GlobalName, type Sheet } from '../../analysis/file/sheet';
import { baseNameOf, stemOf } from '../../analysis/project/files';
import { memberName } from '../../syntax/member-names';
import { unknownValueMark } from '../compiler';
import type { Project } from '../project';
import type { Place } from './diagnostics';

const injectionAdvice = 'If your bundler adds it, give that code as the setting sassd.additionalData.';
export const templateDoubt = 'This may come from a template tag, which only the site generator can fill in.';

/** Why `message`, from a compilation of `entry`, may be no fault. Undefined if it is certain. */
export function doubtAbout(message: string, place: Place, entry: Sheet, project: Project): string | undefined {
  if (message.includes(unknownValueMark)) return 'This comes from a value of hugo:vars, which only Hugo knows.';
  // The word that stands for a tag is a row of x.
  if (isBesideTemplateTag(place) || (entry.isTemplate && /^Undefined|x{4}/.test(message))) return templateDoubt;
  if (message === "Can't find stylesheet to import.") return doubtAboutUrl(place, project);
  const needsSurroundings =
    /^The target selector was not found|^Top-level selectors may not|^Declarations may only/.test(message);
  if (needsSurroundings && entry.isPartial) return compiledAlone(entry);
  return doubtAboutName(message, place, entry, project);
}

function compiledAlone({ path }: Sheet): string {
  return `Nothing loads ${baseNameOf(path)}, so it was compiled alone.`;
}

export function isBesideTemplateTag({ sheet: { lines, isTemplate }, start }: Place): boolean {
  const line = lines.lineAt(start);
  return isTemplate && /\{[{%]/.test(lines.text.slice(lines.lineStart(line), lines.lineStart(line + 1)));
}

function doubtAboutUrl({ sheet, start }: Place, { workspace }: Project): string | undefined {
  const url = sheet.links.find((link) => link.end >= start)?.url ?? '';
  if (url.includes('*') || /^(?!sass:|pkg:|file:)[a-z][\w+.-]+:/i.test(url))
    return 'Only an importer of the build can resolve such a URL.';
  const hasNamesake = workspace.graph.sheets.some((each) => each !== sheet && stemOf(each.path) === stemOf(url));
  if (url.startsWith('.') || !workspace.configurationOf(sheet).mayResolve || !(hasNamesake || /^\W/.test(url)))
    return undefined;
  return "Your bundler's configuration may say where it is. If so, add to the setting sassd.loadPaths or to tsconfig.json.";
}

function doubtAboutName(message: string, place: Place, entry: Sheet, project: Project): string | undefined {
  const { workspace, names } = project;
  if (workspace.preludeOf(entry) !== undefined) return undefined;
  const { mayInject, hasBundler } = workspace.configurationOf(entry);
  const isComponent = entry.origin === 'component';
  const isBundled = isComponent || hasBundler || /\.module\.s[ac]ss$/.test(entry.path);
  const loaded = workspace.graph.reach([entry]);
  const strangers = workspace.graph.sheets.filter((each) => each.origin === 'file' && !loaded.has(each));

  const namespace = /^There is no module with (?:the )?namespace "(.*)"/.exec(message)?.[1];
  if (namespace !== undefined) {
    const mayBeAdded = workspace.builtin(`sass:${namespace}`)
      ? mayInject
      : mayInject || isComponent || ((isBundled || entry.isPartial) && strangers.length > 0);
    return mayBeAdded ? injectionAdvice : undefined;
  }

  const { outline } = place.sheet;
  const isUndefined = /^Undefined (?:variable|mixin)\./.test(message);
  const missing = isUndefined
    ? outline.occurrences.filter((each) => each.start >= place.start && each.kind !== 'namespace').slice(0, 1)
    : // A call of an unknown function is kept as CSS, and fails only where it is computed with.
      outline.occurrences.filter(
        (each) =>
          each.kind === 'function' &&
          memberName(message).includes(`${each.name}(`) &&
          names.definitionsOf(each).length === 0,
      );
  for (const { kind, name } of missing.filter((each) => each.namespace === undefined)) {
    const wanted = new GlobalName(kind as MemberKind, name);
    const definers = strangers.filter((each) => each.globalsNamed(wanted).length > 0);
    // A partial that no entry file leads to is likely there to be injected.
    const isUnclaimed = (sheet: Sheet): boolean =>
      [...workspace.graph.loadersOf(sheet)].every((each) => each.isPartial);
    const definer = isBundled || entry.isPartial ? definers[0] : definers.find(isUnclaimed);
    if (definer !== undefined && entry.isPartial)
      return `${baseNameOf(definer.path)} defines it. ${compiledAlone(entry)}`;
    if (definer !== undefined)
      return `${baseNameOf(definer.path)} defines it, but is not loaded here. ${injectionAdvice}`;
    if (isUndefined && (mayInject || isComponent)) return injectionAdvice;
  }
  return undefined;
}
