import * as Char from '../source/characters';
import { identifierValue, toIdentifier } from '../source/identifiers';
import type { Parser } from './parser';

/** The one spelling that all ways of writing a member's name share. */
export function memberName(identifier: string): string {
  for (let index = 0; index < identifier.length; index++) {
    const code = identifier.charCodeAt(index);
    if (code === Char.UNDERSCORE || code === Char.BACKSLASH) {
      const name = identifier.includes('\\') ? toIdentifier(identifierValue(identifier)) : identifier;
      return name.replaceAll('_', '-');
    }
  }
  return identifier;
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
