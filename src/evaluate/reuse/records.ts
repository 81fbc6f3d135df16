import type { LoadedStylesheet } from '../../load/loaded-stylesheet';
import type { TraceEntry } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Value } from '../../value/value';
import type { Message } from '../messages/reporter';
import type { ConfigurationSource } from '../modules/configuration';
import type { Cell } from '../modules/members';
import type { Module } from '../modules/module';
import type { EntrySnapshot } from './entry-snapshot';

// A record holds, in order, all that an evaluation learned from the outside and all that it did there. Its own
// variables, members and CSS need no events: the very objects are used again.

/** A URL led to a stylesheet. */
export interface Load {
  readonly url: string;
  readonly from: LoadedStylesheet;
  readonly source: LoadedStylesheet;
}

/** A URL led to a module. */
export interface ModuleLoad extends Load {
  readonly module: Module;
  readonly member: string;
  readonly configuredBy: ConfigurationSource | undefined;
  /** The names that the configuration offered. */
  readonly configured: readonly string[];
  /** Whether nothing had loaded the module before. */
  readonly wasFirst: boolean;
  /** Whether the outcome depends on `wasFirst`, as the place of comments does. */
  readonly orderMatters: boolean;
  readonly dropsComments: boolean;
}

export interface ModuleEvent {
  readonly kind: 'module';
  readonly load: ModuleLoad;
  /** Whether the configuration was the one that the recorded module had itself been given. */
  readonly inheritsConfiguration: boolean;
  /** The stack, down to the top level of what is recorded. */
  readonly path: readonly TraceEntry[];
  /** See `ModuleRecord.clock`; this one holds for the events that follow. */
  readonly clock: number;
}

export type Event =
  | ModuleEvent
  | { readonly kind: 'import'; readonly load: Load }
  | { readonly kind: 'message'; readonly message: Message; readonly path: readonly TraceEntry[] }
  /** Of a variable of a module that had finished loading. */
  | { readonly kind: 'read' | 'write'; readonly cell: Cell; readonly value: Value; readonly origin: Span };

export interface RecordedValue {
  readonly name: string;
  readonly value: Value;
  readonly origin: Span;
  readonly wasUsed: boolean;
}

interface Kept {
  readonly bytes: number;
  /** The number of the last compilation that used it. */
  usedIn: number;
  readonly events: readonly Event[];
}

/** How one module was evaluated. */
export interface ModuleRecord extends Kept {
  readonly kind: 'module';
  readonly source: LoadedStylesheet;
  readonly module: Module;
  readonly configuration: readonly RecordedValue[];
  readonly isExplicitlyConfigured: boolean;
  readonly dropsComments: boolean;
  /**
   * Reads are noted only of variables known to change, which few do. This is how many were known when recording
   * began: if one that became known later has changed, the record may have missed a read.
   */
  readonly clock: number;
}

/** The state of an entry file after some of its opening statements. */
export interface Checkpoint extends Kept {
  readonly kind: 'checkpoint';
  /** The text of each statement since the checkpoint before. */
  readonly statements: readonly string[];
  readonly snapshot: EntrySnapshot;
  readonly next: Continuations;
}

/** Checkpoints by the text of their first statement, the newest first. */
export type Continuations = Map<string, Checkpoint[]>;
