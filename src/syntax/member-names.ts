import * as Char from '../source/characters';
import type { Parser } from './parser';

/** In the name of a member, `_` and `-` are the same. */
export function memberName(identifier: string): string {
  return identifier.includes('_') ? identifier.replaceAll('_', '-') : identifier;
}

/** Reads `$name`, and gives the normalised name. */
export function parseVariableName(parser: Parser): string {
  parser.expectChar(Char.DOLLAR);
  return memberName(parser.identifier());
}

export function isPrivateName(name: string): boolean {
  return name.charCodeAt(0) === Char.MINUS || name === '\\2d ';
}

/** Fails, at the text from `start` on, unless another module may use the member called `name`. */
export function assertPublic(parser: Parser, name: string, start: number): void {
  if (!isPrivateName(name)) return;
  parser.fail("Private members can't be accessed from outside their modules.", start, parser.position);
}
