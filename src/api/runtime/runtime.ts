import type { Handlers, RequestInit } from '../../engine/handlers';
import type { OutboundMessage_CompileResponse } from '../../protocol/generated/embedded_sass_pb';
import type { Paths } from '../../source/paths';

export type Response = OutboundMessage_CompileResponse;

/** Where compilations run. There is one for all calls, so that they share reuse. */
export interface Runner {
  compile(request: RequestInit, handlers: Handlers): Response;
  compileAsync(request: RequestInit, handlers: Handlers, signal: AbortSignal | undefined): Promise<Response>;
  /** Prepares for `compileAsync`. */
  warmUp?(): void;
}

/** Carries a value into a callback and what that calls. It is the part of Node's `AsyncLocalStorage` that we use. */
export interface CallbackStorage<Value> {
  run<Result>(value: Value, callback: () => Result): Result;
  getStore(): Value | undefined;
  disable(): void;
}

/** What the API needs that differs between Node and a browser. */
export interface Runtime {
  /** The package that this copy of sassd stands in for. */
  readonly standsInFor: 'sass' | 'sass-embedded';
  readonly paths: Paths;
  createRunner(): Runner;
  createStorage<Value>(): CallbackStorage<Value>;
  /** Throws if there are no files. `feature` names what needs them. */
  expectFiles(feature: string): void;
  /** The folders of `SASS_PATH`. */
  sassPath(): string[];
  mainScriptFolder(): string | undefined;
  hasColors(): boolean;
  /** Adds a line break. */
  printError(text: string): void;
  /** A value of any kind, in short. */
  inspect(value: unknown): string;
}
