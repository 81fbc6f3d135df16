// `if()`: https://drafts.csswg.org/css-values-5/#if-notation, with Sass's own `sass()` test.

import * as Char from '../../source/characters';
import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Parser } from '../parser';
import { parseInterpolatedIdentifier, readInterpolation } from '../text/interpolated';
import { InterpolationBuilder } from '../text/interpolation-builder';
import { MAY_BE_EMPTY, MULTILINE, NORMALIZE_ESCAPES, PAST_SEMICOLON, parseLooseValue } from '../text/unparsed';
import type { ArgumentList } from '../tree/callables';
import type { IfCondition } from '../tree/conditions';
import type { CssIfBranch, Expression } from '../tree/expressions';
import { type Interpolation, plainInterpolation } from '../tree/interpolation';
import { parseArguments } from './arguments';
import { ACROSS_LINES, parseExpression } from './lists';

type Logic = 'and' | 'or';

const LEGACY_IF_MESSAGE =
  'if($condition, $if-true, $if-false) is deprecated.\n\n' +
  'Write if(sass($condition): $if-true; else: $if-false) instead.\n\n' +
  'More info: https://sass-lang.com/d/if-function';

/** Parses the parentheses of an `if()` as the arguments of the legacy function or, failing that, as branches. */
export function parseEitherIf(parser: Parser, start: number): Expression {
  // `sass(...):` can only be a branch, which spares the commonest modern form a failed attempt.
  const args = looksAtSassBranch(parser) ? undefined : parser.attempt(parseLegacyArguments);
  if (args === undefined || args instanceof SassError) return parseCssIf(parser, start);
  const span = parser.spanFrom(start);
  parser.deprecate('if-function', LEGACY_IF_MESSAGE, span);
  return { kind: 'legacy-if', arguments: args, span };
}

function looksAtSassBranch(parser: Parser): boolean {
  const text = parser.text;
  let at = parser.position + 1;
  while (Char.isWhitespace(text.charCodeAt(at))) at++;
  if (!text.startsWith('sass(', at)) return false;
  at += 5;
  for (let depth = 1; depth > 0; at++) {
    const code = text.charCodeAt(at);
    if (at - parser.position > 200 || at >= text.length || code === Char.BACKSLASH) return false;
    if (code === Char.OPEN_PAREN) depth++;
    else if (code === Char.CLOSE_PAREN) depth--;
  }
  return text.charCodeAt(at) === Char.COLON;
}

function parseLegacyArguments(parser: Parser): ArgumentList {
  return parseArguments(parser, 'function');
}

export function parseCssIf(parser: Parser, start: number): Expression {
  parser.expectChar(Char.OPEN_PAREN);
  parser.whitespace();
  const branches: CssIfBranch[] = [];
  do {
    const condition = parser.scanIdentifier('else') ? undefined : parseCondition(parser);
    parser.whitespace();
    parser.expectChar(Char.COLON);
    parser.whitespace();
    branches.push({ condition, value: parseExpression(parser, ACROSS_LINES) });
    if (!parser.scanChar(Char.SEMICOLON)) break;
    parser.whitespace();
  } while (parser.peek() !== Char.CLOSE_PAREN);
  parser.expectChar(Char.CLOSE_PAREN);
  return { kind: 'css-if', branches, span: parser.spanFrom(start) };
}

function parseCondition(parser: Parser): IfCondition {
  const start = parser.position;
  if (scanKeyword(parser, 'not', 'not')) {
    return { kind: 'not', condition: parseGroup(parser), span: parser.spanFrom(start) };
  }
  const groups = [parseGroup(parser)];
  // What stands between the groups. Once two are merely adjacent, a substitution may hide the operator.
  const joints: string[] = [];
  let operator: Logic | undefined;
  let substitution: IfCondition | undefined;
  let checkedCount = 0;
  for (;;) {
    parser.whitespace();
    const last = groups[groups.length - 1];
    const explicit = scanLogic(parser, operator, substitution !== undefined);
    let next: IfCondition | undefined;
    if (explicit !== undefined) {
      operator = explicit;
      next = parseGroup(parser);
    } else {
      const followsSubstitution = isSubstitution(last) && !endsCondition(parser.peek());
      next = followsSubstitution ? parseGroup(parser) : scanSubstitution(parser);
      if (next === undefined) break;
      substitution ??= followsSubstitution ? last : next;
    }
    groups.push(next);
    joints.push(explicit === undefined ? ' ' : ` ${explicit} `);
    if (substitution !== undefined) {
      assertNoSassTest(groups.slice(checkedCount), substitution);
      checkedCount = groups.length;
    }
  }
  if (groups.length === 1) return groups[0];
  const span = groups[0].span.expand(groups[groups.length - 1].span);
  if (substitution === undefined) return { kind: 'operation', operator: operator as Logic, operands: groups, span };
  const out = new InterpolationBuilder();
  groups.forEach((group, index) => {
    writeCondition(out, group);
    out.text += joints[index] ?? '';
  });
  return { kind: 'raw', text: out.build(span), span };
}

function endsCondition(code: number): boolean {
  return code === Char.CLOSE_PAREN || code === Char.COLON || code === Char.END;
}

function scanLogic(parser: Parser, earlier: Logic | undefined, isRaw: boolean): Logic | undefined {
  if (earlier !== 'or' && scanKeyword(parser, 'and', 'and')) return 'and';
  // The reference's message names "and" for both.
  return earlier !== 'and' && scanKeyword(parser, 'or', isRaw ? 'or' : 'and') ? 'or' : undefined;
}

function scanKeyword(parser: Parser, keyword: string, nameInMessage: string): boolean {
  if (!parser.scanIdentifier(keyword)) return false;
  if (parser.peek() === Char.OPEN_PAREN) failForMissingSpace(parser, nameInMessage);
  parser.whitespace();
  return true;
}

function failForMissingSpace(parser: Parser, keyword: string): never {
  return parser.fail(`Whitespace is required between "${keyword}" and "("`);
}

function parseGroup(parser: Parser): IfCondition {
  const start = parser.position;
  if (parser.scanChar(Char.OPEN_PAREN)) {
    parser.enter();
    parser.whitespace();
    const condition = parseCondition(parser);
    parser.whitespace();
    parser.expectChar(Char.CLOSE_PAREN);
    parser.leave();
    return { kind: 'parenthesized', condition, span: parser.spanFrom(start) };
  }
  if (parser.scanIdentifier('sass', true)) {
    parser.expectChar(Char.OPEN_PAREN);
    parser.whitespace();
    const expression = parseExpression(parser, ACROSS_LINES);
    parser.expectChar(Char.CLOSE_PAREN);
    if (parser.isPlainCss) parser.fail("sass() conditions aren't allowed in plain CSS", start, parser.position);
    return { kind: 'sass', expression, span: parser.spanFrom(start) };
  }
  const name = parseInterpolatedIdentifier(parser, 'normalized');
  if (parser.peek() !== Char.OPEN_PAREN) {
    if (name.plain === undefined && name.parts.length === 1) return { kind: 'raw', text: name, span: name.span };
  } else if (name.plain !== undefined && /^(?:and|or|not)$/i.test(name.plain)) {
    failForMissingSpace(parser, name.plain);
  }
  parser.expectChar(Char.OPEN_PAREN);
  parser.whitespace();
  return finishFunction(parser, name);
}

function finishFunction(parser: Parser, name: Interpolation): IfCondition {
  const args = parseLooseValue(parser, MAY_BE_EMPTY | PAST_SEMICOLON | MULTILINE | NORMALIZE_ESCAPES);
  parser.expectChar(Char.CLOSE_PAREN);
  return { kind: 'function', name, arguments: args, span: parser.spanFrom(name.span.start) };
}

/** Whether the browser or the compiler replaces it with arbitrary tokens. */
function isSubstitution(group: IfCondition): boolean {
  return group.kind === 'raw' || (group.kind === 'function' && /^(?:if$|var$|attr$|--)/i.test(group.name.plain ?? ''));
}

function scanSubstitution(parser: Parser): IfCondition | undefined {
  const start = parser.position;
  if (parser.peek() === Char.HASH) {
    const out = new InterpolationBuilder();
    readInterpolation(parser, out);
    const span = parser.spanFrom(start);
    return { kind: 'raw', text: out.build(span), span };
  }
  const name = scanSubstitutionName(parser);
  if (name !== undefined && parser.scanChar(Char.OPEN_PAREN)) return finishFunction(parser, name);
  parser.rewind(start);
  return undefined;
}

function scanSubstitutionName(parser: Parser): Interpolation | undefined {
  const start = parser.position;
  if (parser.text.startsWith('--', start)) return parseInterpolatedIdentifier(parser, 'normalized');
  const name = ['if', 'var', 'attr'].find((each) => parser.scanIdentifier(each));
  return name === undefined ? undefined : plainInterpolation(name, parser.spanFrom(start));
}

function assertNoSassTest(groups: readonly IfCondition[], substitution: IfCondition): void {
  const span = findSassTest(groups);
  if (span === undefined) return;
  throw new SassError(
    'if() conditions with arbitrary substitutions may not contain sass() expressions.',
    substitution.span,
    {
      label: 'arbitrary substitution',
      secondary: [{ span, label: 'sass() expression' }],
    },
  );
}

function findSassTest(conditions: readonly IfCondition[]): Span | undefined {
  for (const condition of conditions) {
    if (condition.kind === 'sass') return condition.span;
    if (condition.kind === 'function' || condition.kind === 'raw') continue;
    const span = findSassTest(condition.kind === 'operation' ? condition.operands : [condition.condition]);
    if (span !== undefined) return span;
  }
  return undefined;
}

/** Writes `condition` as CSS, with its expressions left in. */
function writeCondition(out: InterpolationBuilder, condition: IfCondition): void {
  switch (condition.kind) {
    case 'parenthesized':
      out.text += '(';
      writeCondition(out, condition.condition);
      out.text += ')';
      break;
    case 'not':
      out.text += 'not ';
      writeCondition(out, condition.condition);
      break;
    case 'operation':
      condition.operands.forEach((operand, index) => {
        if (index > 0) out.text += ` ${condition.operator} `;
        writeCondition(out, operand);
      });
      break;
    case 'function':
      out.addInterpolation(condition.name);
      out.text += '(';
      out.addInterpolation(condition.arguments);
      out.text += ')';
      break;
    case 'raw':
      out.addInterpolation(condition.text);
      break;
  }
}
