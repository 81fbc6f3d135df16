// The value of a variable, found by compiling a copy of the buffer in which a host function is told of it.
import { type Hover, MarkupKind, type Position } from 'vscode-languageserver/node';
import type { Handlers } from '../engine/handlers';
import { Span } from '../source/span';
import type { ParameterList } from '../syntax/tree/callables';
import type { Statement } from '../syntax/tree/statements';
import type { Stylesheet } from '../syntax/tree/stylesheet';
import { type Node, nodesIn } from '../syntax/tree/walk';
import { rangeOfSpan } from './diagnostics';
import type { FileKey } from './file-key';
import type { Project } from './project';

interface Probe {
  /** The variable under the cursor, with its namespace. */
  readonly variable: Span;
  /** The whole buffer, rewritten. */
  readonly text: string;
}

const reporter = 'sassd-hover';
const maxValues = 8;
const maxValueLength = 2000;

/** Null where there is no variable, or its code does not run. A mixin or a loop may give several values. */
export async function hoverAt(
  file: FileKey,
  position: Position,
  entries: readonly FileKey[],
  project: Project,
  signal: AbortSignal,
): Promise<Hover | null> {
  const stylesheet = project.parse(file)?.stylesheet;
  if (stylesheet === undefined) return null;
  const offset = stylesheet.file.lineStart(position.line) + position.character;
  const probe = probeAt(stylesheet, offset, project.syntaxOf(file) === 'indented');
  if (probe === undefined) return null;

  const values = new Set<string>();
  const enough = new AbortController();
  const functionCall: Handlers['functionCall'] = ({ arguments: [value, { value: inspected }] }) => {
    if (inspected.case === 'string') values.add(inspected.value.text);
    if (values.size > maxValues) enough.abort();
    return { result: { case: 'success', value } };
  };
  const request = { silent: true, globalFunctions: [`${reporter}($value, $inspected)`] };
  const stop = AbortSignal.any([signal, enough.signal]);
  for (const entry of entries) {
    await project.compile(entry, request, { functionCall }, stop, new Map([[file, probe.text]]));
    if (values.size > 0 || stop.aborted) break;
  }
  if (values.size === 0) return null;

  const shorten = (text: string): string => (text.length > maxValueLength ? `${text.slice(0, maxValueLength)}…` : text);
  const lines = [...values].map((text, index) =>
    index < maxValues ? `${probe.variable.text}: ${shorten(text)};` : '// and more',
  );
  return {
    contents: { kind: MarkupKind.Markdown, value: `\`\`\`scss\n${lines.join('\n')}\n\`\`\`` },
    range: rangeOfSpan(probe.variable),
  };
}

function probeAt(stylesheet: Stylesheet, offset: number, isIndented: boolean): Probe | undefined {
  const { file } = stylesheet;
  const lineStart = file.lineStart(file.lineAt(offset));
  const line = file.text.slice(lineStart, file.lineStart(file.lineAt(offset) + 1));
  const variable = [...line.matchAll(/(?:(?<![\w-])[a-z_][\w-]*\.)?\$[\w\u0080-\uffff-]+/gi)]
    .map(({ index, 0: text }) => new Span(file, lineStart + index, lineStart + index + text.length))
    .findLast((span) => span.start <= offset && offset <= span.end);
  if (variable === undefined) return undefined;

  const report = (span: Span): string => `${reporter}(${span.text}, inspect(${span.text}))`;
  const splice = (start: number, end: number, text: string): string =>
    file.text.slice(0, start) + text + file.text.slice(end);
  const separatorAt = ({ start }: Span): string =>
    isIndented ? `\n${file.text.slice(start - file.columnAt(start), start)}` : ';';
  const statement = `$${reporter}: ${report(variable)}`;

  const node = nodesIn(stylesheet).findLast(
    ({ span }) => span.start <= offset && offset <= span.end && span.end > variable.start,
  );
  if (node?.kind === 'variable') {
    const { span } = node;
    // After a sign the call would be read as one name with it, and after a word the parenthesis as a call.
    const call = '+-'.includes(file.text[span.start - 1]) ? `(${report(span)})` : ` ${report(span)}`;
    return { variable: span, text: splice(span.start, span.end, call) };
  }
  if (node?.kind === 'variable-declaration' && node.span.start === variable.start) {
    return { variable, text: splice(node.span.end, node.span.end, separatorAt(node.span) + statement) };
  }
  const first = node && blockThatBinds(node, variable)?.[0];
  return first && { variable, text: splice(first.span.start, first.span.start, statement + separatorAt(first.span)) };
}

/** The statements that see `variable`, if it is a parameter or a loop variable in the head of `node`. */
function blockThatBinds(node: Node, variable: Span): readonly Statement[] | undefined {
  const declares = ({ span }: ParameterList): boolean => span.contains(variable);
  switch (node.kind) {
    case 'each':
      return variable.end <= node.list.span.start ? node.children : undefined;
    case 'for':
      return variable.end <= node.from.span.start ? node.children : undefined;
    case 'function':
    case 'mixin':
      return 'parameters' in node && declares(node.parameters) ? node.children : undefined;
    case 'include':
      return node.content && declares(node.content.parameters) ? node.content.children : undefined;
    default:
      return undefined;
  }
}
