import * as Char from '../../source/characters';
import { identifierValue } from '../../source/identifiers';
import { parseExpression } from '../expressions/lists';
import { assertPublic, parseVariableName } from '../member-names';
import type { Parser } from '../parser';
import type { VariableDeclaration } from '../tree/statements';
import { expectStatementEnd } from './blocks';

/** Parses from the `$` on. `start` is where the namespace starts, if there is one. */
export function parseVariableDeclaration(
  parser: Parser,
  namespace: string | undefined,
  start: number,
): VariableDeclaration {
  const name = parseVariableName(parser);
  if (namespace !== undefined) assertPublic(parser, name, start);
  if (parser.isPlainCss) parser.fail("Sass variables aren't allowed in plain CSS.", start, parser.position);
  parser.whitespace();
  parser.expectChar(Char.COLON);
  parser.whitespace();
  const value = parseExpression(parser);
  let isDefault = false;
  let isGlobal = false;
  while (parser.codes[parser.position] === Char.BANG) {
    const flagStart = parser.position++;
    const flag = parser.identifier();
    if (flag !== 'default' && flag !== 'global') parser.fail('Invalid flag name.', flagStart, parser.position);
    if (flag === 'global' && namespace !== undefined) {
      parser.fail("!global isn't allowed for variables in other modules.", flagStart, parser.position);
    }
    if (flag === 'default' ? isDefault : isGlobal) reportRepeatedFlag(parser, flag, flagStart);
    if (flag === 'default') isDefault = true;
    else isGlobal = true;
    parser.whitespaceInLine();
  }
  expectStatementEnd(parser, 'variable declaration');
  const span = parser.spanFrom(start);
  if (isGlobal && !parser.globalVariables.has(name)) parser.globalVariables.set(name, span);
  return { kind: 'variable-declaration', namespace, name, value, isDefault, isGlobal, span };
}

function reportRepeatedFlag(parser: Parser, flag: string, start: number): void {
  const span = parser.spanFrom(start);
  if (parser.lacks('duplicate-var-flags')) parser.failAt(`Only one !${flag} is allowed per declaration.`, span);
  parser.deprecate('duplicate-var-flags', `!${flag} is written more than once.\nEdition 2 makes this an error.`, span);
}

/** Parses `namespace.$name: value`. */
export function parseModuleVariableDeclaration(parser: Parser): VariableDeclaration {
  const start = parser.position;
  const namespace = identifierValue(parser.identifier());
  parser.expectChar(Char.DOT);
  return parseVariableDeclaration(parser, namespace, start);
}

export function looksAtModuleVariable(parser: Parser): boolean {
  const next = parser.codes[parser.endOfName(parser.position)];
  if ((next !== Char.DOT && next !== Char.BACKSLASH) || !parser.looksAtIdentifier()) return false;
  const start = parser.position;
  parser.identifier();
  const isVariable = parser.text.startsWith('.$', parser.position);
  parser.position = start;
  return isVariable;
}
