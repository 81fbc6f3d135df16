// Quick fixes for deprecations. Each is offered only if it leaves the CSS as it is.
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Diagnostic,
  type TextEdit,
} from 'vscode-languageserver/node';
import type { Extent } from '../../analysis/file/outline';
import { joinEdits } from '../edits';
import type { Context } from '../features/context';
import { offsetAt, rangeOf } from '../project';
import { callFixes, isPlainAlias } from './call-fixes';
import { type Finding, type Fix, Subject } from './fix';
import { divisionFix, divisionsOf, syntaxFixes } from './syntax-fixes';
import { Verifier } from './verifier';

export const fixAllKind = CodeActionKind.SourceFixAll;
const fixAllTitle = 'Fix all deprecations in this file';
const maxQuickFixes = 10;

/** One thing to mend, and the ways to do it. Several deprecations may be reported for it. */
interface Repair extends Extent {
  readonly id: string;
  readonly alternatives: readonly Fix[];
  readonly diagnostics: Diagnostic[];
}

export async function codeActions(
  { textDocument: { uri }, range, context: asked }: CodeActionParams,
  context: Context,
): Promise<CodeAction[]> {
  const { project, checker } = context;
  const wants = (kind: string): boolean =>
    asked?.only?.some((each) => kind === each || kind.startsWith(`${each}.`)) ?? true;
  const isForAll = asked?.only !== undefined && wants(fixAllKind);
  const actions: CodeAction[] = [];
  const allEdits: TextEdit[] = [];
  let offersAll = isForAll;

  for (const sheet of project.sheetsAt(uri).filter(({ path }) => !project.workspace.isLibrary(path))) {
    const reported = (await checker.diagnosticsOf(sheet)).filter(({ diagnostic }) => diagnostic.code !== undefined);
    const cursor = { start: offsetAt(sheet, range.start), end: offsetAt(sheet, range.end) };
    // A global function is deprecated also where it does not run.
    const isOnCall = sheet.outline.occurrenceAt(cursor.start)?.kind === 'function';
    if (!isForAll && !isOnCall && !reported.some((each) => touches(each, cursor))) continue;
    const subject = new Subject(sheet, project.names);
    const verifier = new Verifier(subject, context);
    const repairs = repairsFor(
      reported.map(({ start, end, diagnostic }) => [
        { start, end, id: String(diagnostic.code), message: diagnostic.message as string },
        diagnostic,
      ]),
      subject,
    );
    const editsOf = (fixes: readonly Fix[]): TextEdit[] =>
      joinEdits([...subject.usesFor(fixes), ...fixes.flatMap((fix) => fix.edits)]).map((edit) => ({
        range: rangeOf(sheet, edit),
        newText: edit.text,
      }));

    const handled = new Set<Repair>();
    const here = wants(CodeActionKind.QuickFix) ? repairs.filter((each) => touches(each, cursor)) : [];
    for (const repair of here.slice(0, maxQuickFixes)) {
      if (handled.has(repair)) continue;
      // The divisions of one chain are mended together.
      const group =
        repair.id === 'slash-div'
          ? repairs.filter((each) => each.id === repair.id && (each.start === repair.start || touches(each, repair)))
          : [repair];
      for (const each of group) handled.add(each);
      const fixes = await verifier.choose(group.map((each) => each.alternatives));
      if (fixes.length === 0) continue;
      const diagnostics = group.flatMap((each) => each.diagnostics);
      actions.push({
        title: fixes[0].title,
        kind: CodeActionKind.QuickFix,
        diagnostics,
        isPreferred: true,
        edit: { changes: { [uri]: editsOf(fixes) } },
      });
    }
    // Moving to modules is a decision, and not a thing to do on saving.
    const routine = repairs.filter(({ id }) => id !== 'import');
    offersAll ||= actions.length > 0 && (routine.length > 1 || asked?.only === undefined);
    if (offersAll) allEdits.push(...editsOf(await verifier.choose(routine.map((each) => each.alternatives))));
  }
  if (allEdits.length > 0)
    actions.push({
      title: fixAllTitle,
      kind: wants(fixAllKind) ? fixAllKind : CodeActionKind.QuickFix,
      edit: { changes: { [uri]: allEdits } },
    });
  return actions;
}

function touches(a: Extent, b: Extent): boolean {
  return a.start <= b.end && b.start <= a.end;
}

function repairsFor(reported: readonly (readonly [Finding, Diagnostic])[], subject: Subject): Repair[] {
  const repairs = new Map<string, Repair>();
  const add = ({ start, end }: Extent, id: string, alternatives: readonly Fix[], diagnostic?: Diagnostic): void => {
    if (alternatives.length === 0) return;
    // Two deprecations with the same cure, such as both of `darken()`, are one repair.
    const key = JSON.stringify(alternatives[0].edits.map((edit) => [edit.start, edit.end, edit.text]));
    const repair = repairs.get(key) ?? { start, end, id, alternatives, diagnostics: [] };
    repairs.set(key, repair);
    if (diagnostic) repair.diagnostics.push(diagnostic);
  };
  for (const [finding, diagnostic] of reported) {
    const { id } = finding;
    const call = subject.nodeAt('function', finding);
    if (id === 'slash-div')
      for (const each of divisionsOf(finding, subject)) add(each.span, id, [divisionFix(each, subject)], diagnostic);
    else
      add(
        finding,
        id,
        call && 'arguments' in call ? callFixes(call, finding, subject) : syntaxFixes(finding, subject),
        diagnostic,
      );
  }
  for (const node of subject.nodes) {
    if (node.kind !== 'function' || !('arguments' in node) || !isPlainAlias(node, subject)) continue;
    const { start, end } = node.span;
    add(node.span, 'global-builtin', callFixes(node, { start, end, id: 'global-builtin', message: '' }, subject));
  }
  return [...repairs.values()];
}
