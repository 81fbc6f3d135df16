// From the compiler's errors and log events to diagnostics at places that the user can act on.
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver/node';
import type { Extent } from '../../analysis/file/outline';
import type { Sheet } from '../../analysis/file/sheet';
import { isBelow } from '../../analysis/project/files';
import { LogEventType, type SourceSpan } from '../../protocol/generated/embedded_sass_pb';
import { nodesIn } from '../../syntax/tree/walk';
import type { Outcome } from '../compiler';
import { type Project, rangeOf } from '../project';
import { doubtAbout } from './doubts';

/** A failure or a log event, as the protocol gives them. */
export interface Message {
  readonly message: string;
  readonly span?: SourceSpan;
  readonly stackTrace: string;
  /** Absent for a failure. */
  readonly type?: LogEventType;
  readonly deprecationType?: string;
}

export interface Place extends Extent {
  readonly sheet: Sheet;
}

export interface PlacedDiagnostic extends Place {
  readonly diagnostic: Diagnostic;
}

interface Frame extends Place {
  /** A stack trace tells only where each call starts. */
  readonly hasEnd: boolean;
  readonly member: string;
}

const maxRelatedFrames = 50;
const kindsInTraces = new Set(['function', 'include', 'content', 'use', 'forward', 'sass-import', 'warn']);

export function placed(
  place: Place,
  severity: DiagnosticSeverity,
  message: string,
  deprecation?: string,
): PlacedDiagnostic {
  const { sheet, start, end } = place;
  const marks = deprecation && { code: deprecation, tags: [DiagnosticTag.Deprecated] };
  return {
    sheet,
    start,
    end,
    diagnostic: { range: rangeOf(sheet, place), severity, source: 'sassd', message, ...marks },
  };
}

/** Places the messages of one compilation of `entry`. */
export class Placer {
  constructor(
    private readonly entry: Sheet,
    private readonly outcome: Outcome,
    private readonly project: Project,
  ) {}

  /** At the innermost frame that is the user's own. */
  place(message: Message): PlacedDiagnostic[] {
    const { workspace } = this.project;
    const frames = this.framesOf(message);
    const isFailure = message.type === undefined;
    // Nothing can be done about a library's deprecations and debugging.
    if (!isFailure && message.type !== LogEventType.WARNING && !this.isOwn(frames[0].sheet)) return [];

    const own = frames.find((frame) => this.isOwn(frame.sheet)) ?? frames[frames.length - 1];
    // A failure in a closed file would go unnoticed, so it is repeated in the buffer that leads there.
    const visible =
      isFailure && !workspace.isOpen(own.sheet.path)
        ? frames.find((frame) => workspace.isOpen(frame.sheet.path))
        : undefined;
    const doubt = isFailure ? doubtAbout(message.message, frames[0], this.entry, this.project) : undefined;
    const relatedInformation = frames.slice(0, maxRelatedFrames).map((frame) => ({
      location: { uri: this.project.uriOf(frame.sheet.path), range: rangeOf(frame.sheet, frame) },
      message: frame.member,
    }));
    return (visible ? [own, visible] : [own]).map((frame) => {
      const text = doubt ? `${message.message}\n${doubt}` : message.message;
      const result = placed(
        withEnd(frame),
        doubt ? DiagnosticSeverity.Warning : severityOf(message),
        text,
        message.deprecationType,
      );
      if (frames.length > 1) result.diagnostic.relatedInformation = relatedInformation;
      return result;
    });
  }

  /** Whether `sheet` is the user's code rather than a library's. */
  private isOwn(sheet: Sheet): boolean {
    const { workspace, settings } = this.project;
    if (sheet === this.entry) return true;
    if (workspace.isLibrary(sheet.path)) return false;
    const isApart = (folder: string): boolean => isBelow(folder, sheet.path) && !isBelow(folder, this.entry.path);
    return (
      workspace.isOpen(sheet.path) ||
      !settings.loadPaths.some((path) => isApart(workspace.identityOf(workspace.files.paths.absolute(path))))
    );
  }

  /** Innermost first, and never empty. */
  private framesOf({ span, stackTrace }: Message): Frame[] {
    const { workspace } = this.project;
    const frames = [...stackTrace.matchAll(/^(.+?) (\d+):(\d+) {2,}(.+)$/gm)].flatMap(
      ([, location, line, column, member]) => {
        const isUrl = /^[a-z][\w+.-]+:/i.test(location);
        const file = isUrl
          ? this.project.fileOf(location)
          : workspace.identityOf(workspace.files.paths.absolute(location));
        const start = { line: Number(line) - 1, column: Number(column) - 1 };
        return this.frameAt(file, start, undefined, member);
      },
    );
    const [exact] =
      span?.url && span.start
        ? this.frameAt(this.project.fileOf(span.url), span.start, span.end ?? span.start, frames[0]?.member)
        : [];
    if (exact !== undefined)
      frames.splice(0, frames[0]?.sheet === exact.sheet && frames[0].start === exact.start ? 1 : 0, exact);
    const { start } = this.entry.extent;
    return frames.length > 0
      ? frames
      : [{ sheet: this.entry, start, end: start, hasEnd: true, member: 'root stylesheet' }];
  }

  private frameAt(
    file: string,
    start: LineAndColumn,
    end: LineAndColumn | undefined,
    member = 'root stylesheet',
  ): Frame[] {
    const isEntry = file === this.entry.path;
    const sheet = isEntry ? this.entry : this.project.workspace.sheetsOf(file)[0];
    if (sheet === undefined) return [];
    const { source, shift } = isEntry ? this.outcome : { source: sheet.lines, shift: 0 };
    // What lies in the prelude is shown at the start.
    const offsetOf = ({ line, column }: LineAndColumn): number =>
      Math.max(source.lineStart(line) + column - shift, sheet.extent.start);
    return [{ sheet, start: offsetOf(start), end: offsetOf(end ?? start), hasEnd: end !== undefined, member }];
  }
}

interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

function severityOf({ type }: Message): DiagnosticSeverity {
  if (type === undefined) return DiagnosticSeverity.Error;
  return type === LogEventType.DEBUG ? DiagnosticSeverity.Information : DiagnosticSeverity.Warning;
}

function withEnd(frame: Frame): Place {
  const stylesheet = frame.hasEnd ? undefined : frame.sheet.parsed.stylesheet;
  const node =
    stylesheet && nodesIn(stylesheet).find(({ kind, span }) => span.start === frame.start && kindsInTraces.has(kind));
  return node ? { ...frame, end: (node.kind === 'include' ? node.spanWithoutContent : node.span).end } : frame;
}
