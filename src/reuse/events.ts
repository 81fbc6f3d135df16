import type { Message } from '../evaluate/messages/message-log';
import type { ConfigurationSource } from '../evaluate/modules/configuration';
import type { Module } from '../evaluate/modules/module';
import type { Load } from '../evaluate/tracking';
import type { TraceEntry } from '../source/errors';
import type { Span } from '../source/span';
import type { Offer } from './offer';

// A record holds, in order, all that some code learned from the outside and all that it did there.

/** Cells that were read, each before any write, or that were left with new values. */
export interface CellEvent {
  readonly kind: 'read' | 'write';
  /** Whether they belong to the module that was running. */
  readonly isOwn: boolean;
  /** For each in turn the cell, its value and its origin. */
  readonly cells: readonly unknown[];
}

export interface ModuleEvent extends Load {
  readonly kind: 'module';
  readonly module: Module;
  readonly member: string;
  readonly offer: Offer;
  /** `inherited` stands for that of the module which was being recorded. */
  readonly configuredBy: ConfigurationSource | 'inherited' | undefined;
  readonly wasFirst: boolean;
  readonly followsComments: boolean;
  readonly path: Path;
}

/** The Sass stack, down to the top level of the file that was running. */
export type Path = readonly TraceEntry[];

/** In the record of a module: what a file did that it imported at the top level. */
export interface ImportedEvents {
  readonly kind: 'inside';
  readonly url: string | undefined;
  /** Of the import. */
  readonly span: Span;
  readonly events: Event[];
}

export type Event =
  | CellEvent
  | ModuleEvent
  | { readonly kind: 'import'; readonly load: Load }
  | { readonly kind: 'message'; readonly message: Message; readonly path: Path }
  | ImportedEvents;

/** Whether the record of a whole module needs it. The state of the module itself is kept as it is. */
export function reachesOutside(event: Event): boolean {
  return (event.kind !== 'read' && event.kind !== 'write') || !event.isOwn;
}
