import type { DeprecationId } from '../../source/deprecations';
import type { Edition } from '../../source/edition';
import type { ErrorDetails } from '../../source/errors';
import type { SourceFile, Syntax } from '../../source/source-file';
import type { Span } from '../../source/span';
import type { Statement } from './statements';

/** Something that the parser found, for the evaluator to report when it runs the stylesheet. */
export interface ParseWarning {
  /** Undefined for a plain warning. */
  readonly deprecation: DeprecationId | undefined;
  readonly message: string;
  readonly span: Span;
  /** Labels, where it points at several places. */
  readonly details?: ErrorDetails;
}

export interface Stylesheet {
  readonly file: SourceFile;
  readonly syntax: Syntax;
  readonly edition: Edition;
  readonly isPlainCss: boolean;
  readonly children: readonly Statement[];
  readonly warnings: readonly ParseWarning[];
  /** Each name assigned with `!global` anywhere in the file, and its first such declaration. */
  readonly globalVariables: ReadonlyMap<string, Span>;
  readonly span: Span;
}
