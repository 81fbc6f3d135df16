// From the compiler's errors and log events to diagnostics at places that the user can act on.
import { resolve } from 'node:path';
import {
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type Position,
  type Range,
} from 'vscode-languageserver/node';
import { LogEventType, type SourceSpan } from '../protocol/generated/embedded_sass_pb';
import type { Span } from '../source/span';
import { nodesIn } from '../syntax/tree/walk';
import { type FileKey, keyOf } from './file-key';
import type { Project } from './project';

/** A failure or a log event, as the protocol gives them. */
export interface Message {
  readonly message: string;
  readonly span?: SourceSpan;
  readonly stackTrace: string;
  /** Absent for a failure. */
  readonly type?: LogEventType;
  readonly deprecationType?: string;
}

export interface PlacedDiagnostic {
  readonly file: FileKey;
  readonly diagnostic: Diagnostic;
}

/** A stack trace tells only where each call starts. */
interface Frame {
  readonly file: FileKey;
  readonly start: Position;
  readonly end?: Position;
  readonly member: string;
}

const maxRelatedFrames = 50;
const kindsInTraces = new Set(['function', 'include', 'content', 'use', 'forward', 'sass-import', 'warn']);

/** Places `message`, from a compilation of `entry`, at the innermost frame that is the user's own. */
export function placeMessage(message: Message, entry: FileKey, project: Project): PlacedDiagnostic[] {
  const frames = framesOf(message, entry);
  const isFailure = message.type === undefined;
  // Nothing can be done about a library's deprecations and debugging.
  if (!isFailure && message.type !== LogEventType.WARNING && !project.isOwn(frames[0].file, entry)) return [];

  const own = frames.find((frame) => project.isOwn(frame.file, entry)) ?? frames[frames.length - 1];
  // A failure in a closed file would go unnoticed, so it is repeated in the buffer that leads there.
  const visible =
    isFailure && !project.isOpen(own.file) ? frames.find((frame) => project.isOpen(frame.file)) : undefined;
  const related = frames.length > 1 ? frames.slice(0, maxRelatedFrames) : [];
  return (visible ? [own, visible] : [own]).map((frame) => ({
    file: frame.file,
    diagnostic: {
      range: rangeOfFrame(frame, project),
      severity: severityOf(message),
      source: 'sassd',
      message: message.message,
      ...(message.deprecationType && { code: message.deprecationType, tags: [DiagnosticTag.Deprecated] }),
      ...(related.length > 0 && {
        relatedInformation: related.map(({ file, start, end = start, member }) => ({
          location: { uri: project.clientUri(file), range: { start, end } },
          message: member,
        })),
      }),
    },
  }));
}

export function rangeOfSpan({ file, start, end }: Span): Range {
  const at = (offset: number): Position => ({ line: file.lineAt(offset), character: file.columnAt(offset) });
  return { start: at(start), end: at(end) };
}

function severityOf({ type }: Message): DiagnosticSeverity {
  if (type === undefined) return DiagnosticSeverity.Error;
  return type === LogEventType.DEBUG ? DiagnosticSeverity.Information : DiagnosticSeverity.Warning;
}

/** Innermost first, and never empty. */
function framesOf({ span, stackTrace }: Message, entry: FileKey): Frame[] {
  const frames = [...stackTrace.matchAll(/^(.+?) (\d+):(\d+) {2,}(.+)$/gm)].map(
    ([, location, line, column, member]): Frame => ({
      file: /^[a-z][\w+.-]+:/i.test(location) ? keyOf(location) : resolve(location),
      start: { line: Number(line) - 1, character: Number(column) - 1 },
      member,
    }),
  );
  if (span?.url && span.start) {
    const { start, end = start } = span;
    const exact: Frame = {
      file: keyOf(span.url),
      start: { line: start.line, character: start.column },
      end: { line: end.line, character: end.column },
      member: frames[0]?.member ?? 'root stylesheet',
    };
    const [top] = frames;
    const isTop = top?.file === exact.file && top.start.line === start.line && top.start.character === start.column;
    frames.splice(0, isTop ? 1 : 0, exact);
  }
  const origin = { line: 0, character: 0 };
  return frames.length > 0 ? frames : [{ file: entry, start: origin, end: origin, member: 'root stylesheet' }];
}

function rangeOfFrame({ file, start, end }: Frame, project: Project): Range {
  const stylesheet = end === undefined ? project.parse(file)?.stylesheet : undefined;
  if (stylesheet === undefined) return { start, end: end ?? start };
  const offset = stylesheet.file.lineStart(start.line) + start.character;
  const node = nodesIn(stylesheet).find(({ kind, span }) => span.start === offset && kindsInTraces.has(kind));
  if (node === undefined) return { start, end: start };
  return rangeOfSpan(node.kind === 'include' ? node.spanWithoutContent : node.span);
}
