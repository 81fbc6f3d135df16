import type { Deprecation } from './deprecations';
import type { SourceSpan } from './source-span';

export type LoggerWarnOptions = ({ deprecation: true; deprecationType: Deprecation } | { deprecation: false }) & {
  span?: SourceSpan;
  /** The Sass stack trace, as text. */
  stack?: string;
};

/** Receives warnings and `@debug` messages. What it has no method for goes to standard error. */
export interface Logger {
  warn?(message: string, options: LoggerWarnOptions): void;
  debug?(message: string, options: { span: SourceSpan }): void;
}

export const Logger: { readonly silent: Logger } = {
  /** Drops every message. */
  silent: { warn: () => undefined, debug: () => undefined },
};
