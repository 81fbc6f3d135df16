import type { Frame } from '../evaluate/frame';
import type { Program } from '../evaluate/program';
import type { Statement } from '../syntax/tree/statements';
import type { ModuleRun } from './module-run';
import { modeOf } from './offer';
import { Opening } from './opening';
import type { Passage } from './passage';
import type { Recording } from './recording';
import { type CssMark, cssSince, markCss, mayRecur, type Segment } from './segment';
import type { Shelf, ShelvedSegment } from './shelf';
import { bytesPer, sizeOfNodes } from './size';

/** A segment ends once it has done this much work. Shorter ones would cost more to record than they could save. */
const segmentWork = 250;

/** One run of the top level of a file, in which each segment is either replayed or recorded. */
export class FileRun {
  private readonly statements: readonly Statement[];
  private readonly shelf: Shelf;
  private readonly isEntry: boolean;
  private readonly isNewVersion: boolean;
  /** An entry file is not among the loaded trees, so its first segment answers for it. */
  private treeBytes: number;

  constructor(
    private readonly recording: Recording,
    private readonly module: ModuleRun,
    private readonly program: Program,
    private frame: Frame,
  ) {
    const { source } = program;
    const outline = recording.versions.outlineOf(source);
    this.statements = source.stylesheet.children;
    this.isEntry = outline.isEntry;
    this.shelf = module.home.nextShelf(source, outline);
    this.isNewVersion = this.shelf.open(outline);
    this.treeBytes = this.isEntry ? bytesPer.keptCodeUnit * source.stylesheet.file.text.length : 0;
  }

  /** Leaves a passage of this file open, for whatever its loader does next in its frame. */
  run(): void {
    const { recording, program, statements } = this;
    recording.openPassage(this.frame, false);
    // Prepared code takes more room than its tree, and is the first thing to do without.
    const { room, limit } = this.module.home.budget;
    program.begin(this.frame, room > limit / 2);
    let index = 0;
    for (const end = headerLength(statements); index < end; index++) program.runStatement(this.frame, index);
    // An imported file without `@use` or `@forward` runs in the environment of its importer.
    if (this.frame.env !== this.frame.caller?.env) {
      const env = this.shelf.intern(this.frame.env);
      if (env !== this.frame.env) this.frame = this.frame.within(env);
    }
    if (this.isEntry) index = this.runOpening(index);
    this.runStatements(index, statements.length);
    recording.ensurePassage(this.frame);
    program.end(this.frame);
    if (this.isNewVersion && !this.isEntry) this.shelf.dropOutdated(recording.compilation);
  }

  /** Gives the index to go on at. */
  private runOpening(start: number): number {
    const { recording, module, frame } = this;
    const { source } = this.program;
    const end = this.statements.findLastIndex(isImport) + 1;
    if (end === 0 || frame.env.forwards.rules.length > 0) return start;
    // Openings have the shelf that a second run of the entry file would get.
    const outline = recording.versions.outlineOf(source);
    const shelf = module.home.nextShelf(source, outline);
    shelf.open(outline);
    const opening = new Opening(recording, module, shelf, source, frame, start, end);
    if (!opening.replay()) {
      this.runStatements(start, end);
      opening.keep();
    }
    return end;
  }

  /** No segment reaches past an import, so none reaches past `end`. */
  private runStatements(start: number, end: number): void {
    for (let index = start; index < end; ) {
      if (isImport(this.statements[index])) {
        this.recording.ensurePassage(this.frame);
        this.program.runStatement(this.frame, index++);
      } else index = this.replayAt(index) ?? this.runUnrecordedFrom(index) ?? this.recordFrom(index);
    }
  }

  /** Gives the index to go on at, if some segment holds. */
  private replayAt(index: number): number | undefined {
    const { recording, shelf } = this;
    const candidates = shelf.startingAt(index);
    if (candidates === undefined || !recording.mayReplay) return undefined;
    recording.closePassage();
    for (const kept of candidates) {
      const { segment } = kept;
      if (!shelf.covers(kept, index) || !recording.versions.readAlike(segment.source, this.program.source)) continue;
      if (kept.usedIn === recording.compilation && !mayRecur(segment)) continue;
      if (!recording.replay.segment(segment, this.frame)) continue;
      this.module.add(segment.events, segment.outsideBytes);
      this.use(kept);
      return index + segment.end - segment.start;
    }
    return undefined;
  }

  /** Gives the index to go on at, if there is no room for a segment from `start`. */
  private runUnrecordedFrom(start: number): number | undefined {
    if (!this.shelf.isFullAt(start, this.recording.compilation)) return undefined;
    this.recording.ensurePassage(this.frame);
    let end = start;
    do this.program.runStatement(this.frame, end++);
    while (this.continuesAt(end));
    return end;
  }

  /** Runs statements as one segment, and gives the index to go on at. */
  private recordFrom(start: number): number {
    const { recording, statements, frame, shelf } = this;
    const passage = recording.openPassage(frame, true);
    const mark = markCss(frame.run.css);
    let end = start;
    let workBefore: number;
    do {
      const { span } = statements[end];
      passage.textLength += span.end - span.start;
      workBefore = recording.work;
      this.program.runStatement(frame, end++);
    } while (passage.isSegment && recording.work - passage.startWork < segmentWork && this.continuesAt(end));
    // A statement that is dear or unrepeatable should not share the fate of those before it.
    const standsOut = !passage.isSegment || recording.work - workBefore >= segmentWork;
    if (standsOut && end - start > 1) shelf.cutBefore(end - 1, this.program.source);
    recording.closePassage();
    // The cheap statements of an entry file are mostly those that are being edited, or that no other entry file has.
    const pays = !this.isEntry || recording.work - passage.startWork >= segmentWork;
    if (passage.isSegment && pays) this.keep(passage, start, end, mark);
    return end;
  }

  private continuesAt(index: number): boolean {
    const statement = this.statements[index];
    return statement !== undefined && !isImport(statement) && this.shelf.startingAt(index) === undefined;
  }

  private keep(passage: Passage, start: number, end: number, mark: CssMark): void {
    const { run, env } = this.frame;
    const { events, own, outside, defaults = [], taken } = passage;
    const css = cssSince(run.css, mark);
    const codeBytes = this.treeBytes + bytesPer.codeUnit * passage.textLength;
    const cssBytes = sizeOfNodes(css.nodes);
    const bytes = bytesPer.record + codeBytes + own.bytes + outside.bytes + cssBytes;
    if (!this.module.home.budget.admits(bytes)) return;
    const { source } = this.program;
    const mode = modeOf(run);
    const segment: Segment = {
      source,
      start,
      end,
      env,
      mode,
      events,
      outsideBytes: outside.bytes,
      defaults,
      taken,
      css,
      cssBytes,
    };
    passage.answerFor(own);
    passage.answerFor(outside);
    this.treeBytes = 0;
    this.recording.hasRecorded = true;
    this.use(this.shelf.add(segment, bytes));
  }

  private use(kept: ShelvedSegment): void {
    kept.usedIn = this.recording.compilation;
    kept.generation = this.module.home.globals.generation;
    this.module.shelvedNodes += kept.segment.css.nodeCount;
    this.module.shelvedBytes += kept.segment.cssBytes;
  }
}

/** Up to the last `@use` or `@forward`, before which only variables and comments may stand. */
function headerLength(statements: readonly Statement[]): number {
  let length = statements.length;
  while (length > 0 && statements[length - 1].kind !== 'use' && statements[length - 1].kind !== 'forward') length--;
  return length;
}

function isImport(statement: Statement): boolean {
  return statement.kind === 'import' && statement.imports.some(({ kind }) => kind === 'sass-import');
}
