import type { Edition } from '../source/edition';
import { SassError } from '../source/errors';
import { SourceFile } from '../source/source-file';
import { parseExpression, parseUseRule, parseVariableDeclaration } from '../syntax/parse';

/** A typed line, and the text around it that makes it a statement which may stand ahead of `@use`. */
export interface ReplLine {
  readonly prefix: string;
  readonly text: string;
  readonly suffix: string;
  /** Where its value ends up. `@use` has none. */
  readonly variable: string | undefined;
  /** Whether the value is put in brackets, without which `1/2` would be divided on assignment. */
  readonly isWrapped: boolean;
}

/** A fault between two columns of the typed line. */
export class LineError extends Error {
  constructor(
    message: string,
    readonly start: number,
    readonly end: number,
  ) {
    super(message);
  }
}

const resultVariable = '$repl-result';

/** Reads a `@use` rule, a variable declaration or an expression. Throws `LineError`. */
export function parseLine(text: string, edition: Edition): ReplLine {
  const file = new SourceFile(text);
  const bare = { prefix: '', text, suffix: '', variable: undefined, isWrapped: false };
  try {
    if (text.startsWith('@')) {
      parseUseRule(file, edition);
      return bare;
    }
    const variable = /^(?:[\w-]+\.)?\$[\w\u0080-\uffff-]+(?=\s*:)/.exec(text)?.[0];
    if (variable !== undefined) {
      parseVariableDeclaration(file, edition);
      return { ...bare, variable };
    }
    const node = parseExpression(file, edition);
    const assigned = { ...bare, prefix: `${resultVariable}:`, variable: resultVariable };
    if (node.kind !== 'binary' || !node.allowsSlash) return assigned;
    return { ...assigned, prefix: `${resultVariable}: [`, suffix: ']', isWrapped: true };
  } catch (error) {
    throw error instanceof SassError ? new LineError(error.message, error.span.start, error.span.end) : error;
  }
}
