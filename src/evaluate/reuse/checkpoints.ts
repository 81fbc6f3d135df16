import type { Statement } from '../../syntax/tree/statements';
import type { Stylesheet } from '../../syntax/tree/stylesheet';
import type { Evaluation } from '../evaluation';
import type { Frame } from '../frame';
import { Configuration } from '../modules/configuration';
import type { Environment } from '../modules/environment';
import { EntrySnapshot } from './entry-snapshot';
import type { Journal, Recording } from './journal';
import type { Checkpoint, Continuations } from './records';
import { Replay } from './replay';
import { bytesPerCodeUnit, sizeOfEvents, sizeOfNodes, sizeOfVariables } from './size';

/** Below this much work, running statements again is as quick as restoring them. */
const minimumWork = 100;
/** The tree and prepared code of an entry file, for each of its code units. */
const entryBytesPerCodeUnit = 24;

/** Lets an entry file skip the opening statements that an earlier one shared with it, and saves its own. */
export class Checkpoints {
  /** How many statements the last checkpoint covers. */
  statementsDone = 0;
  private readonly stylesheet: Stylesheet;
  private next: Continuations;
  private recording: Recording = undefined as never;
  private workDone = 0;
  private nodesDone = 0;
  private variableBytes = 0;
  private holdsEntry = false;

  constructor(
    private readonly run: Evaluation,
    private readonly journal: Journal,
  ) {
    this.stylesheet = run.services.entry.stylesheet;
    this.next = journal.store.openings;
  }

  private get work(): number {
    return this.run.work + this.run.css.nodeCount;
  }

  /** Restores the furthest checkpoint that still holds, and gives the environment to go on in. */
  resume(top: Frame): Environment | undefined {
    let last: Checkpoint | undefined;
    for (let found = this.follow(top); found !== undefined; found = this.follow(top)) {
      found.usedIn = this.journal.compilation;
      this.statementsDone += found.statements.length;
      this.next = found.next;
      last = found;
    }
    last?.snapshot.restore(this.run.css);
    this.nodesDone = this.run.css.root.children.length;
    this.workDone = this.work;
    return last?.snapshot.env;
  }

  startRecording(frame: Frame): void {
    this.recording = this.journal.begin(this.run.services.entry, Configuration.empty, frame);
  }

  /** Saves a checkpoint after the last of a run of loads, and wherever enough work has been done to pay for one. */
  afterStatement(index: number): void {
    const { run, recording } = this;
    if (!recording.isRepeatable) return;
    const { children } = this.stylesheet;
    const length = EntrySnapshot.lengthOf(recording.frame.env, run.css);
    const endsLoads = isLoad(children[index]) && !isLoad(children[index + 1]) && recording.events.length > 0;
    if (endsLoads || this.work - this.workDone >= minimumWork + length / 2) this.save(index + 1, length);
  }

  private follow(top: Frame): Checkpoint | undefined {
    const start = this.statementsDone;
    if (start === this.stylesheet.children.length || this.next.size === 0) return undefined;
    return this.next
      .get(this.keyAt(start))
      ?.find(
        ({ statements, events }) =>
          statements.every((text, i) => text === this.stylesheet.children[start + i]?.span.text) &&
          new Replay(this.run, this.journal).attempt((replay) => replay.events(events, undefined, top)),
      );
  }

  private save(end: number, snapshotLength: number): void {
    const { run, recording, stylesheet } = this;
    const { env } = recording.frame;
    const nodes = run.css.root.children;
    const variableBytes = sizeOfVariables(env.globals.own.variable.values());
    const checkpoint: Checkpoint = {
      kind: 'checkpoint',
      statements: stylesheet.children.slice(this.statementsDone, end).map(({ span }) => span.text),
      events: recording.events,
      snapshot: new EntrySnapshot(env, run.css),
      next: new Map(),
      usedIn: this.journal.compilation,
      bytes:
        (this.holdsEntry ? 0 : entryBytesPerCodeUnit * stylesheet.file.text.length) +
        bytesPerCodeUnit * recording.importedLength +
        sizeOfEvents(recording.events) +
        sizeOfNodes(nodes, this.nodesDone) +
        Math.max(0, variableBytes - this.variableBytes) +
        64 * snapshotLength,
    };
    this.journal.store.addCheckpoint(this.next, this.keyAt(this.statementsDone), checkpoint);
    this.journal.hasRecorded = true;
    this.next = checkpoint.next;
    this.statementsDone = end;
    this.workDone = this.work;
    this.nodesDone = nodes.length;
    this.variableBytes = variableBytes;
    this.holdsEntry = true;
    recording.events = [];
    recording.importedLength = 0;
  }

  /** The same text may mean different things in different syntaxes, and loads may warn in a file without a URL. */
  private keyAt(index: number): string {
    const { text } = this.stylesheet.children[index].span;
    const { entry, entrySyntax } = this.run.services;
    return index === 0 ? `${entrySyntax} ${entry.url === undefined} ${text}` : text;
  }
}

function isLoad(statement: Statement | undefined): boolean {
  return statement?.kind === 'use' || statement?.kind === 'forward' || statement?.kind === 'import';
}
