import type { ClientCapabilities } from 'vscode-languageserver/node';
import type { Checker } from '../checking/checker';
import type { Compiler } from '../compiler';
import type { Project } from '../project';
import type { Prober } from '../values/prober';
import type { Surveyor } from '../values/survey';

/** What the answer to one request may draw on. */
export interface Context {
  readonly project: Project;
  readonly compiler: Compiler;
  readonly checker: Checker;
  readonly prober: Prober;
  readonly surveyor: Surveyor;
  readonly client: ClientCapabilities;
  /** Aborts when the request is cancelled. */
  readonly signal: AbortSignal;
}
