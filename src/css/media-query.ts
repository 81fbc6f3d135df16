import { CLOSE_PAREN, COMMA, OPEN_PAREN } from '../source/characters';
import { ScriptError } from '../source/errors';
import { limitMessage, limits } from '../source/limits';
import { Scanner } from '../source/scanner';
import type { SourceFile } from '../source/source-file';

/** One query of a `@media` rule, as in `only screen and (color)`. */
export class MediaQuery {
  /** Its expanded CSS, which is equal for equal queries. */
  readonly key: string;

  constructor(
    /** `not` or `only`, as written. */
    readonly modifier: string | undefined,
    readonly type: string | undefined,
    /** Each in parentheses, a negated one too: `(not (color))`. */
    readonly conditions: readonly string[],
    readonly operator: 'and' | 'or' = 'and',
  ) {
    this.key = this.spell(` ${operator} `);
  }

  toCss(compressed: boolean): string {
    return compressed && this.conditions.length > 1 ? this.spell(`${this.operator} `) : this.key;
  }

  private spell(separator: string): string {
    const { modifier, type, conditions } = this;
    const isNegation = conditions.length === 1 && conditions[0].startsWith('(not ');
    const tail = isNegation ? conditions[0].slice(1, -1) : conditions.join(separator);
    const rest = type === undefined ? tail : tail === '' ? type : `${type} and ${tail}`;
    return modifier === undefined ? rest : `${modifier} ${rest}`;
  }
}

/** Parses the whole of `file`, which is plain CSS (Media Queries 4, section 3). */
export function parseMediaQueries(file: SourceFile): MediaQuery[] {
  const scanner = new Scanner(file);
  const queries: MediaQuery[] = [];
  do {
    scanner.whitespace();
    queries.push(scanner.peek() === OPEN_PAREN ? readConditionQuery(scanner) : readTypeQuery(scanner));
    scanner.whitespace();
  } while (scanner.scanChar(COMMA));
  scanner.expectDone();
  return queries;
}

function readConditionQuery(scanner: Scanner): MediaQuery {
  const first = readCondition(scanner);
  scanner.whitespace();
  const operator = scanner.looksAtKeyword('or') ? 'or' : 'and';
  return new MediaQuery(undefined, undefined, readMoreConditions(scanner, first, operator), operator);
}

function readTypeQuery(scanner: Scanner): MediaQuery {
  let modifier: string | undefined;
  let type = scanner.identifier();
  if (type.toLowerCase() === 'not') {
    scanner.expectWhitespace();
    if (!scanner.looksAtIdentifier()) return new MediaQuery(undefined, undefined, [readNegated(scanner)]);
  }
  scanner.whitespace();
  if (scanner.looksAtIdentifier() && !scanner.looksAtKeyword('and')) {
    modifier = type;
    type = scanner.identifier();
    scanner.whitespace();
  }
  if (!scanKeyword(scanner, 'and')) return new MediaQuery(modifier, type, []);
  if (scanKeyword(scanner, 'not')) return new MediaQuery(modifier, type, [readNegated(scanner)]);
  return new MediaQuery(modifier, type, readMoreConditions(scanner, readCondition(scanner), 'and'));
}

function readMoreConditions(scanner: Scanner, first: string, operator: string): string[] {
  const conditions = [first];
  for (scanner.whitespace(); scanKeyword(scanner, operator); scanner.whitespace())
    conditions.push(readCondition(scanner));
  return conditions;
}

function scanKeyword(scanner: Scanner, keyword: string): boolean {
  if (!scanner.scanIdentifier(keyword)) return false;
  scanner.expectWhitespace();
  return true;
}

function readNegated(scanner: Scanner): string {
  return `(not ${readCondition(scanner)})`;
}

function readCondition(scanner: Scanner): string {
  scanner.expectChar(OPEN_PAREN, 'media condition in parentheses');
  const contents = scanner.declarationValue();
  scanner.expectChar(CLOSE_PAREN);
  return `(${contents})`;
}

/**
 * The queries that match where both lists do: none if they never do together, and undefined if CSS cannot say
 * so in one list.
 */
export function mergeMediaQueries(
  outer: readonly MediaQuery[],
  inner: readonly MediaQuery[],
): MediaQuery[] | undefined {
  if (outer.length * inner.length > limits.mediaQueryListLength) {
    throw new ScriptError(limitMessage('Media query list length', limits.mediaQueryListLength));
  }
  const merged: MediaQuery[] = [];
  for (const first of outer) {
    for (const second of inner) {
      const both = intersect(first, second);
      if (both === 'inexpressible') return undefined;
      if (both !== 'never') merged.push(both);
    }
  }
  return merged;
}

type Intersection = MediaQuery | 'never' | 'inexpressible';

function intersect(a: MediaQuery, b: MediaQuery): Intersection {
  if (a.operator === 'or' || b.operator === 'or') return 'inexpressible';
  if (isNegated(a)) return isNegated(b) ? intersectNegations(a, b) : subtract(b, a);
  if (isNegated(b)) return subtract(a, b);

  const conditions = a.conditions.concat(b.conditions);
  if (isForAllTypes(a)) {
    // `all and` is kept only where both have it, since then it is there for some browser's sake.
    const type = isForAllTypes(b) && a.type === undefined ? undefined : hasSameType(a, b) ? a.type : b.type;
    const isOuterSpelling = a.modifier?.toLowerCase() === b.modifier?.toLowerCase();
    return new MediaQuery(isOuterSpelling ? a.modifier : b.modifier, type, conditions);
  }
  if (isForAllTypes(b)) return new MediaQuery(a.modifier, a.type, conditions);
  return hasSameType(a, b) ? new MediaQuery(a.modifier ?? b.modifier, a.type, conditions) : 'never';
}

/** What matches both `query` and the `not` query `negation`. */
function subtract(query: MediaQuery, negation: MediaQuery): Intersection {
  if (hasSameType(query, negation)) return hasConditionsOf(query, negation) ? 'never' : 'inexpressible';
  return isForAllTypes(query) || isForAllTypes(negation) ? 'inexpressible' : query;
}

function intersectNegations(a: MediaQuery, b: MediaQuery): Intersection {
  const [longer, shorter] = a.conditions.length > b.conditions.length ? [a, b] : [b, a];
  if (!hasSameType(a, b) || !hasConditionsOf(longer, shorter)) return 'inexpressible';
  return new MediaQuery(a.modifier, a.type, longer.conditions);
}

function isNegated(query: MediaQuery): boolean {
  return query.modifier?.toLowerCase() === 'not';
}

function isForAllTypes(query: MediaQuery): boolean {
  return query.type === undefined || query.type.toLowerCase() === 'all';
}

function hasSameType(a: MediaQuery, b: MediaQuery): boolean {
  return a.type?.toLowerCase() === b.type?.toLowerCase();
}

function hasConditionsOf(query: MediaQuery, other: MediaQuery): boolean {
  return other.conditions.every((condition) => query.conditions.includes(condition));
}
