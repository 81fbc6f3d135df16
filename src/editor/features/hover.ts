import type { Hover, TextDocumentPositionParams } from 'vscode-languageserver/node';
import { covers, type Definition, type Extent, type Occurrence } from '../../analysis/file/outline';
import type { Sheet } from '../../analysis/file/sheet';
import { baseNameOf } from '../../analysis/project/files';
import type { Statement } from '../../syntax/tree/statements';
import { nodesIn } from '../../syntax/tree/walk';
import type { Edit } from '../edits';
import { type Cursor, rangeOf } from '../project';
import { loadCssData } from '../reference/load-css';
import { maxValues } from '../values/probe-module';
import { callOf, type Report, reportOf } from '../values/prober';
import { statementAfter, statementAt, statementBefore, statementsIn, wrapped } from '../values/rewriting';
import { cssOf } from '../values/rule-css';
import { isComputed } from '../values/survey';
import type { Context } from './context';
import { documentationOf, headOf, markupOf, type Section } from './documentation';
import { effectiveDefinitionsOf } from './navigation';

interface Shown {
  readonly extent: Extent;
  readonly sections: readonly Section[];
}

export async function hover(params: TextDocumentPositionParams, context: Context): Promise<Hover | null> {
  const cursor = context.project.cursorAt(params);
  if (cursor === undefined) return null;
  const { sheet, offset } = cursor;
  const found = sheet.outline.occurrenceAt(offset);
  // On the namespace of a member, it is the member that is of interest.
  const occurrence =
    found?.kind === 'namespace' && sheet.text[found.end] === '.' ? sheet.outline.occurrenceAt(found.end + 1) : found;
  const shown = (occurrence && (await ofName(occurrence, context))) ?? (await ofStatement(cursor, context));
  if (!shown?.sections.some(Boolean)) return null;
  return {
    contents: markupOf(shown.sections, context.client.textDocument?.hover?.contentFormat),
    range: rangeOf(sheet, shown.extent),
  };
}

async function ofName(occurrence: Occurrence, context: Context): Promise<Shown | undefined> {
  const { sheet, kind, namespace, role, start, end } = occurrence;
  const [definition] = await effectiveDefinitionsOf(occurrence, context.project);
  if (definition === undefined && kind === 'function') return undefined;
  const sigilStart = /[$%]/.test(sheet.text[start - 1]) ? start - 1 : start;
  const extent = {
    start: namespace && sheet.text[sigilStart - 1] === '.' ? sigilStart - namespace.length - 1 : sigilStart,
    end,
  };
  const head = definition && headOf(definition);
  const code = (text: string | undefined): Section => (text ? { language: 'scss', code: text } : undefined);
  const about = definition ? [...documentationFor(definition), originOf(definition, sheet)] : [];

  if (kind === 'variable') {
    const values = linesOf(await valuesOf(occurrence, extent, definition, context), `${sheet.slice(extent)}: `, ';');
    const addsNothing =
      values !== undefined &&
      (definition?.level === 'parameter' || values.endsWith(`${head};`) || role === 'declaration');
    return { extent, sections: [code(values), code(addsNothing ? undefined : head), ...about] };
  }
  const statement = kind === 'mixin' && role === 'use' ? statementAt(sheet, start) : undefined;
  const css =
    statement?.kind === 'include' && start < statement.arguments.span.start
      ? await cssSection(statement, sheet, context)
      : undefined;
  const results =
    kind === 'function' && role === 'use'
      ? linesOf(await valuesOf(occurrence, extent, undefined, context), '// → ', '')
      : undefined;
  return { extent, sections: [code([head, results].filter(Boolean).join('\n')), ...about, css] };
}

/** A parameter is described in the comment of its function or mixin. */
function documentationFor(definition: Definition): readonly Section[] {
  if (definition.level !== 'parameter') return documentationOf(definition).sections;
  const owner = definition.sheet.outline.definitions.find(({ callable }) => callable?.parameters.includes(definition));
  return [owner && documentationOf(owner).parameters.get(definition.name)];
}

function originOf({ sheet }: Definition, here: Sheet): Section {
  return sheet === here || sheet.path === 'sass:' || sheet.origin === 'prelude'
    ? undefined
    : `From \`${baseNameOf(sheet.path)}\``;
}

function linesOf(reports: readonly Report[], before: string, after: string): string | undefined {
  return (
    reports.map(({ text }, index) => (index < maxValues ? before + text + after : '// and more')).join('\n') ||
    undefined
  );
}

/** A mixin or a loop may give several values, and code that does not run gives none. */
async function valuesOf(
  occurrence: Occurrence,
  extent: Extent,
  definition: Definition | undefined,
  context: Context,
): Promise<Report[]> {
  const { prober, signal } = context;
  const { sheet, role } = occurrence;
  const edits = probeFor(occurrence, extent, context);
  const isRepeated =
    occurrence.isDeferred ||
    statementsIn(sheet).some(
      ({ kind, span }) => /^(?:each|for|while|include)$/.test(kind) && covers(span, extent.start),
    );
  const [there] = edits ? await prober.reports(sheet, edits, signal, isRepeated ? maxValues + 1 : 1) : [];
  if (
    there !== undefined ||
    definition?.level !== 'global' ||
    role !== 'use' ||
    sheet.text[occurrence.start - 1] !== '$'
  )
    return there ?? [];
  return prober.reportsBefore(sheet, extent.start, 'value', sheet.slice(extent), true, signal);
}

function probeFor({ sheet, role, definition }: Occurrence, extent: Extent, { project }: Context): Edit[] | undefined {
  const { stylesheet } = sheet.parsed;
  const report = reportOf('value', 0, sheet.slice(extent));
  if (role === 'use') {
    const node =
      stylesheet && nodesIn(stylesheet).findLast(({ span }) => span.start === extent.start && span.end >= extent.end);
    return node && isComputed(node, sheet, project) ? wrapped(sheet, node.span, callOf('value', 0)) : undefined;
  }
  const statement = role === 'declaration' || role === 'assignment' ? statementAt(sheet, extent.end) : undefined;
  if (statement?.kind === 'variable-declaration') return [statementAfter(sheet, statement.span, report)];
  const block = statement?.kind === 'include' ? statement.content : statement;
  const first = definition?.level === 'parameter' && block && 'children' in block ? block.children?.[0] : undefined;
  return first && [statementBefore(sheet, first.span, report)];
}

async function ofStatement({ sheet, offset }: Cursor, context: Context): Promise<Shown | undefined> {
  const statement = statementAt(sheet, offset);
  if (statement?.kind === 'declaration' && covers(statement.name.span, offset)) {
    const property = loadCssData().properties.get(statement.name.plain?.toLowerCase() ?? '');
    return {
      extent: statement.name.span,
      sections: [property?.description, property?.syntax && `Syntax: \`${property.syntax}\``, property?.reference],
    };
  }
  if (statement === undefined || !/^(?:style-rule|include|media|supports|at-root|at-rule)$/.test(statement.kind))
    return undefined;
  const { start } = statement.span;
  const head =
    statement.kind === 'style-rule'
      ? statement.selector.span.text.trimEnd()
      : /^[@+][\w-]*/.exec(statement.span.text)?.[0];
  const extent = { start, end: start + (head?.length ?? 0) };
  return head && covers(extent, offset)
    ? { extent, sections: [await cssSection(statement, sheet, context)] }
    : undefined;
}

async function cssSection(statement: Statement, sheet: Sheet, { prober, signal }: Context): Promise<Section> {
  const code = await cssOf(statement, sheet, prober, signal);
  return code === undefined ? undefined : { language: 'css', code };
}
