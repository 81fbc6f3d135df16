import * as Char from '../source/characters';
import { Scanner } from '../source/scanner';
import type { SourceFile } from '../source/source-file';

/** Which of the surrounding rules `@at-root` leaves. */
export class AtRootQuery {
  constructor(
    /** True for `with`, false for `without`. */
    private readonly keepsNames: boolean,
    /** In lower case. */
    private readonly names: readonly string[],
  ) {}

  /** Whether it leaves at-rules called `name`, which is in lower case. `rule` stands for style rules. */
  excludes(name: string): boolean {
    return (this.names.includes('all') || this.names.includes(name)) !== this.keepsNames;
  }
}

/** What an `@at-root` without a query does. */
export const defaultAtRootQuery = new AtRootQuery(false, ['rule']);

/** Parses an evaluated query such as `(without: media rule)`. */
export function parseAtRootQuery(file: SourceFile): AtRootQuery {
  const scanner = new Scanner(file);
  scanner.expectChar(Char.OPEN_PAREN);
  scanner.whitespace();
  const keepsNames = scanner.scanIdentifier('with');
  if (!keepsNames) scanner.expectIdentifier('without', '"with" or "without"');
  scanner.whitespace();
  scanner.expectChar(Char.COLON);
  scanner.whitespace();
  const names: string[] = [];
  do {
    names.push(scanner.identifier().toLowerCase());
    scanner.whitespace();
  } while (scanner.looksAtIdentifier());
  scanner.expectChar(Char.CLOSE_PAREN);
  scanner.expectDone();
  return new AtRootQuery(keepsNames, names);
}
