// The values that a whole file computes, from one compilation, for its swatches and inlay hints.
import type { Color } from 'vscode-languageserver/node';
import { covers, type Extent } from '../../analysis/file/outline';
import type { Sheet } from '../../analysis/file/sheet';
import type { Expression } from '../../syntax/tree/expressions';
import { type Node, nodesIn } from '../../syntax/tree/walk';
import type { Edit } from '../edits';
import type { Project } from '../project';
import { callOf, type Prober, reportOf } from './prober';
import { statementAfter, wrapped } from './rewriting';

/** Only what has the same value each time that it runs. */
export interface Survey {
  /** Variables and calls. */
  readonly colors: readonly (Extent & { readonly color: Color })[];
  /** The values of declarations, outside functions and mixins. */
  readonly values: readonly (Extent & { readonly text: string })[];
}

/** Keeps the survey of each sheet until anything changes. */
export class Surveyor {
  private readonly surveys = new Map<Sheet, Promise<Survey>>();
  private version = -1;
  private running = new AbortController();

  constructor(
    private readonly project: Project,
    private readonly prober: Prober,
  ) {}

  async of(sheet: Sheet): Promise<Survey> {
    await this.project.indexed;
    for (;;) {
      this.dropIfStale();
      const { version } = this;
      const survey = this.surveys.get(sheet) ?? this.survey(sheet, this.running.signal);
      this.surveys.set(sheet, survey);
      await survey;
      if (version === this.project.workspace.version) return survey;
    }
  }

  dropIfStale(): void {
    if (this.version === this.project.workspace.version) return;
    this.version = this.project.workspace.version;
    this.running.abort();
    this.running = new AbortController();
    this.surveys.clear();
  }

  private async survey(sheet: Sheet, signal: AbortSignal): Promise<Survey> {
    const { stylesheet } = sheet.parsed;
    const nodes = stylesheet ? nodesIn(stylesheet) : [];
    const callables = nodes.filter((node) => 'parameters' in node);
    const sites: { readonly extent: Extent; readonly isSwatch: boolean }[] = [];
    const edits: Edit[] = [];
    const addSite = ({ start, end }: Extent, isSwatch: boolean): number =>
      sites.push({ extent: { start, end }, isSwatch }) - 1;

    for (const node of nodes) {
      const owner = callables.findLast(({ span }) => covers(span, node.span.start));
      if (owner?.kind === 'function') continue;
      if (isComputed(node, sheet, this.project))
        edits.push(...wrapped(sheet, node.span, callOf('swatch', addSite(node.span, true))));
      if (owner !== undefined) continue;
      if (
        node.kind === 'variable-declaration' &&
        node.value.kind !== 'map' &&
        (node.isDefault || !isLiteral(node.value))
      ) {
        const variable = `${node.namespace ? `${node.namespace}.` : ''}$${node.name}`;
        edits.push(statementAfter(sheet, node.span, reportOf('value', addSite(node.value.span, false), variable)));
      } else if (node.kind === 'declaration' && node.value && !node.isVerbatim && !isLiteral(node.value)) {
        const hasCommas = node.value.kind === 'list' && node.value.separator === 'comma';
        const call = callOf('value', addSite(node.value.span, false));
        edits.push(...wrapped(sheet, node.value.span, hasCommas ? `${call}(` : call, hasCommas ? '))' : ')'));
      }
    }
    const reports = sites.length > 0 ? await this.prober.reports(sheet, edits, signal) : [];
    const steady = sites.flatMap((site, index) =>
      reports[index]?.length === 1 ? { ...site, ...reports[index][0] } : [],
    );
    return {
      colors: steady.flatMap(({ isSwatch, extent, color }) => (isSwatch && color ? { ...extent, color } : [])),
      values: steady.flatMap(({ isSwatch, extent, text }) => (isSwatch ? [] : { ...extent, text })),
    };
  }
}

/** Whether it is a variable, or a call that Sass evaluates and that means the same inside another call. */
export function isComputed(node: Node, sheet: Sheet, { names }: Project): boolean {
  if (node.kind === 'variable') return true;
  if (node.kind !== 'function' || !('originalName' in node) || !('arguments' in node)) return false;
  if (node.namespace !== undefined) return true;
  const called = /^(?:min|max|round|abs)$/.test(node.name) ? undefined : sheet.outline.occurrenceAt(node.span.start);
  return called !== undefined && names.definitionsOf(called).length > 0;
}

/** Whether it reads as its value does. */
function isLiteral(expression: Expression): boolean {
  switch (expression.kind) {
    case 'list':
      return expression.items.every(isLiteral);
    case 'string':
      return expression.text.plain !== undefined;
    case 'binary':
      return expression.allowsSlash;
    default:
      return ['number', 'color', 'boolean', 'null'].includes(expression.kind);
  }
}
