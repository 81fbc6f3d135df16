import type { Streams } from '../node/streams';
import type { Settings } from '../options/settings';
import type { Starter } from '../pool/job';

/** All that a command knows of where it was started. One process may run many, so none may ask `process`. */
export interface Invocation extends Streams {
  /** The working folder: absolute, or empty for the process's own. */
  readonly folder: string;
  readonly variables: NodeJS.ProcessEnv;
  readStdin(): Promise<Uint8Array>;
  /** Present if the process runs other commands too. */
  readonly sharing?: Sharing;
}

export interface Sharing {
  /** Aborted when nobody waits for the command any more. It then writes no further file. */
  readonly signal: AbortSignal;
  /** The command's share of the process's pool. */
  starterFor(settings: Settings): Starter;
}

/** Gives the exit code. Throws `NeedsOwnProcess`. */
export type RunCommand = (args: readonly string[], invocation: Invocation) => Promise<number>;

/** A command cannot share a process, and has done nothing yet. The message names what stands in the way. */
export class NeedsOwnProcess extends Error {}
