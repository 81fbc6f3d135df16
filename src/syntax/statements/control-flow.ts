import * as Char from '../../source/characters';
import { ACROSS_LINES, parseExpression, UNTIL_FOR_KEYWORD } from '../expressions/lists';
import { parseVariableName } from '../member-names';
import { IN_CONTROL_FLOW, type Parser } from '../parser';
import type { EachRule, ForRule, IfClause, IfRule, Statement, WhileRule } from '../tree/statements';
import { type ChildParser, parseBlock } from './blocks';

export function parseIf(parser: Parser, start: number, parseChild: ChildParser): IfRule {
  const width = parser.indentation.current;
  const clauses = [parseClause(parser, parseChild)];
  let otherwise: readonly Statement[] | undefined;
  while (otherwise === undefined && (parser.isIndented ? scanIndentedElse(parser, width) : scanElse(parser))) {
    parser.whitespaceInLine();
    if (parser.scanIdentifier('if')) clauses.push(parseClause(parser, parseChild));
    else otherwise = parseBlock(parser, parseChild, IN_CONTROL_FLOW);
  }
  return { kind: 'if', clauses, otherwise, span: parser.spanFrom(start) };
}

function parseClause(parser: Parser, parseChild: ChildParser): IfClause {
  parser.whitespace();
  return { condition: parseExpression(parser), children: parseBlock(parser, parseChild, IN_CONTROL_FLOW) };
}

function scanElse(parser: Parser): boolean {
  const start = parser.position;
  parser.whitespace();
  const at = parser.position;
  if (parser.scanChar(Char.AT)) {
    if (parser.scanIdentifier('else', true)) return true;
    if (!parser.lacks('elseif') && parser.scanIdentifier('elseif', true)) {
      parser.deprecate('elseif', '@elseif is not part of edition 2.\n\nWrite @else if instead.', parser.spanFrom(at));
      parser.position -= 'if'.length;
      return true;
    }
  }
  parser.position = start;
  return false;
}

function scanIndentedElse(parser: Parser, width: number): boolean {
  const indentation = parser.indentation;
  if (indentation.peek() !== width) return false;
  const start = parser.position;
  parser.position = indentation.nextStart;
  if (parser.scanChar(Char.AT) && parser.scanIdentifier('else')) {
    indentation.current = width;
    return true;
  }
  parser.position = start;
  return false;
}

export function parseEach(parser: Parser, start: number, parseChild: ChildParser): EachRule {
  const variables: string[] = [];
  do {
    parser.whitespace();
    variables.push(parseVariableName(parser));
    parser.whitespace();
  } while (parser.scanChar(Char.COMMA));
  parser.expectIdentifier('in');
  parser.whitespace();
  const list = parseExpression(parser);
  const children = parseBlock(parser, parseChild, IN_CONTROL_FLOW);
  return { kind: 'each', variables, list, children, span: parser.spanFrom(start) };
}

export function parseFor(parser: Parser, start: number, parseChild: ChildParser): ForRule {
  parser.whitespace();
  const variable = parseVariableName(parser);
  parser.whitespace();
  parser.expectIdentifier('from');
  parser.whitespace();
  const from = parseExpression(parser, ACROSS_LINES | UNTIL_FOR_KEYWORD);
  const isExclusive = parser.scanIdentifier('to');
  if (!isExclusive && !parser.scanIdentifier('through')) parser.fail('Expected "to" or "through".');
  parser.whitespace();
  const to = parseExpression(parser);
  const children = parseBlock(parser, parseChild, IN_CONTROL_FLOW);
  return { kind: 'for', variable, from, to, isExclusive, children, span: parser.spanFrom(start) };
}

export function parseWhile(parser: Parser, start: number, parseChild: ChildParser): WhileRule {
  const { condition, children } = parseClause(parser, parseChild);
  return { kind: 'while', condition, children, span: parser.spanFrom(start) };
}
