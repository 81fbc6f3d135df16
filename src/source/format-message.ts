import type { DeprecationId } from './deprecations';
import type { SassError, TraceEntry } from './errors';
import { blue, type DrawingOptions, drawExcerpt, paint } from './excerpt';
import type { Paths } from './paths';
import type { LabelledSpan, Span } from './span';

/** A warning or the output of `@debug`. */
export interface LogMessage {
  readonly type: 'warning' | 'deprecation' | 'debug';
  readonly message: string;
  readonly deprecation?: DeprecationId;
  /** Absent for `@warn`, whose place is the first entry of its trace, and for warnings about options. */
  readonly span?: Span;
  readonly label?: string;
  readonly secondary?: readonly LabelledSpan[];
  readonly trace?: readonly TraceEntry[];
}

const bold = 1;
const yellow = 33;

/** The error as a user sees it: message, source excerpt, stack and any hint. There is no final line break. */
export function formatError(error: SassError, options: DrawingOptions = {}): string {
  const { label, secondary = [], hint } = error.details;
  let text = `Error: ${error.message}`;
  if (hasPlace(error)) {
    text += `\n${drawExcerpt(error.span, label, secondary, options)}\n${indentedTrace(traceOf(error), '  ', options)}`;
  }
  return hint === undefined ? text : `${text}\n\n${hint}`;
}

/** A warning or `@debug` message as a user sees it, with a final line break. */
export function formatLogEvent(event: LogMessage, options: DrawingOptions = {}): string {
  const { message, span, trace } = event;
  if (event.type === 'debug') {
    const place = span === undefined ? '' : `${sourceName(span, options.paths)}:${span.file.lineAt(span.start) + 1} `;
    return `${place}${options.color ? paint('Debug', bold, options) : 'DEBUG'}: ${message}\n`;
  }
  const title = event.type === 'deprecation' ? 'Deprecation Warning' : 'Warning';
  let text = options.color ? paint(`\x1b[${bold}m${title}`, yellow, options) : title.toUpperCase();
  if (event.deprecation !== undefined) text += ` [${paint(event.deprecation, blue, options)}]`;
  text += `: ${message}\n`;
  if (span !== undefined) text += `\n${drawExcerpt(span, event.label, event.secondary ?? [], options)}\n`;
  return trace === undefined || trace.length === 0 ? text : `${text}${indentedTrace(trace, '    ', options)}\n`;
}

/** One line for each entry, innermost first: the place, at least two spaces, the member and a line break. */
export function formatTrace(trace: readonly TraceEntry[], paths?: Paths): string {
  const names = new Map<string | undefined, string>();
  const places = trace.map(({ span }) => {
    const { file, start } = span;
    const name = names.get(file.url) ?? sourceName(span, paths);
    names.set(file.url, name);
    return `${name} ${file.lineAt(start) + 1}:${file.columnAt(start) + 1}`;
  });
  const width = places.reduce((widest, place) => Math.max(widest, place.length), 0);
  return trace.map(({ member }, index) => `${places[index].padEnd(width)}  ${member}\n`).join('');
}

/** The stack of `error`. One that arose outside evaluation is at the root; one about the request has none. */
export function traceOf(error: SassError): readonly TraceEntry[] {
  return hasPlace(error) ? (error.trace ?? [{ span: error.span, member: 'root stylesheet' }]) : [];
}

/** The whole lines that `span` touches, as the protocol sends them. */
export function spanContext({ file, start, end }: Span): string {
  const endLine = file.lineAt(end);
  if (endLine === 0 || file.lineStart(endLine) !== end) {
    return file.text.slice(file.lineStart(file.lineAt(start)), file.lineStart(endLine + 1));
  }
  // The span ends just after a line break.
  if (start < end) return file.text.slice(file.lineStart(file.lineAt(start)), end);
  return endLine === file.lineCount - 1 ? '' : file.text.slice(end, file.lineStart(endLine + 1));
}

/** An error about the request, such as a missing entry file, points into an empty source. */
function hasPlace(error: SassError): boolean {
  return (
    error.span.file.text !== '' || error.details.isPlaced === true || Boolean(error.trace && error.trace.length > 1)
  );
}

function sourceName({ file }: Span, paths: Paths | undefined): string {
  return file.url === undefined ? '-' : (paths?.prettyUrl(file.url) ?? file.url);
}

function indentedTrace(trace: readonly TraceEntry[], indentation: string, { paths }: DrawingOptions): string {
  return indentation + formatTrace(trace, paths).trimEnd().replaceAll('\n', `\n${indentation}`);
}
