import * as Char from '../source/characters';
import type { Edition } from '../source/edition';
import { SassError } from '../source/errors';
import { SourceFile, type Syntax } from '../source/source-file';
import { isStackOverflow, stackMessage } from '../source/stack-overflow';
import { parseExpression as parseExpressionAt } from './expressions/lists';
import { Parser } from './parser';
import { parseTopLevel } from './statements/blocks';
import { parseParameters } from './statements/callables';
import { parseUse } from './statements/modules';
import { parseTopLevelStatement } from './statements/statement';
import { parseModuleVariableDeclaration, parseVariableDeclaration as parseVariableAt } from './statements/variables';
import type { ParameterList } from './tree/callables';
import type { Expression } from './tree/expressions';
import type { UseRule, VariableDeclaration } from './tree/statements';
import type { Stylesheet } from './tree/stylesheet';

/** Throws `SassError` at the first syntax error. */
export function parseStylesheet(file: SourceFile, syntax: Syntax, edition: Edition): Stylesheet {
  return parseWholeStylesheet(new Parser(file, syntax, edition));
}

function parseWholeStylesheet(parser: Parser): Stylesheet {
  parser.scanChar(Char.BYTE_ORDER_MARK);
  const children = withinStack(parser, () => parseTopLevel(parser, parseTopLevelStatement));
  const { file, syntax, edition, isPlainCss, warnings, globalVariables } = parser;
  return { file, syntax, edition, isPlainCss, children, warnings, globalVariables, span: parser.spanFrom(0) };
}

/** The stack of a caller's own thread may run out before `limits.nesting` is reached. */
function withinStack<Result>(parser: Parser, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return parser.fail(stackMessage, parser.position);
  }
}

export interface RecoveredStylesheet {
  /** With placeholders for the faulty statements. Undefined if the text ends in the middle of one. */
  readonly stylesheet: Stylesheet | undefined;
  /** The first is `parseStylesheet`'s. */
  readonly errors: readonly SassError[];
}

/** Goes on at the next statement after each syntax error. */
export function parseStylesheetWithRecovery(file: SourceFile, syntax: Syntax, edition: Edition): RecoveredStylesheet {
  const errors: SassError[] = [];
  const parser = new Parser(file, syntax, edition);
  parser.recoveredErrors = errors;
  try {
    return { stylesheet: parseWholeStylesheet(parser), errors };
  } catch (error) {
    if (!(error instanceof SassError)) throw error;
    return { stylesheet: undefined, errors: [...errors, error] };
  }
}

export interface Signature {
  /** As spelled. */
  readonly name: string;
  readonly parameters: ParameterList;
}

/** Parses the signature of a host's function or mixin, such as `scale($size, $by: 2)`. */
export function parseSignature(text: string): Signature {
  const parser = new Parser(new SourceFile(text), 'scss', 1);
  try {
    const name = parser.identifier();
    const parameters = withinStack(parser, () => parseParameters(parser, 0));
    parser.expectDone();
    return { name, parameters };
  } catch (error) {
    throw error instanceof SassError
      ? new SassError(`Invalid signature "${text}": ${error.message}`, error.span, { isPlaced: true })
      : error;
  }
}

/** Parses the signature of a built-in. Its spans lie in a definition of it at `url`, for errors to show. */
export function parseBuiltinSignature(
  text: string,
  keyword: '@function' | '@mixin',
  url: string | undefined,
): Signature {
  const parser = new Parser(new SourceFile(`${keyword} ${text} {`, url), 'scss', 1);
  const start = keyword.length + 1;
  parser.position = start;
  return { name: parser.identifier(), parameters: parseParameters(parser, start) };
}

/** Parses a piece of SCSS on its own, such as a line typed at the interactive prompt. */
function parseFragment<Node>(file: SourceFile, edition: Edition, parse: (parser: Parser) => Node): Node {
  const parser = new Parser(file, 'scss', edition);
  const node = withinStack(parser, () => parse(parser));
  parser.expectDone();
  return node;
}

export function parseExpression(file: SourceFile, edition: Edition): Expression {
  return parseFragment(file, edition, parseExpressionAt);
}

export function parseVariableDeclaration(file: SourceFile, edition: Edition): VariableDeclaration {
  return parseFragment(file, edition, (parser) =>
    parser.looksAtIdentifier() ? parseModuleVariableDeclaration(parser) : parseVariableAt(parser, undefined, 0),
  );
}

export function parseUseRule(file: SourceFile, edition: Edition): UseRule {
  return parseFragment(file, edition, (parser) => {
    parser.expectChar(Char.AT, '@-rule');
    parser.expectIdentifier('use');
    return parseUse(parser, 0);
  });
}
