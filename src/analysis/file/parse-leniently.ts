import type { Edition } from '../../source/edition';
import type { SassError } from '../../source/errors';
import { SourceFile, type Syntax } from '../../source/source-file';
import { parseStylesheetWithRecovery, type RecoveredStylesheet } from '../../syntax/parse';
import type { Stylesheet } from '../../syntax/tree/stylesheet';
import { mask } from './mask';

export interface Parsed {
  /** Its text is longer than the one given if that breaks off. Undefined for a text that is beyond repair. */
  readonly stylesheet: Stylesheet | undefined;
  readonly errors: readonly SassError[];
}

export function parseLeniently(text: string, syntax: Syntax, edition: Edition): Parsed {
  const parse = (source: string): RecoveredStylesheet =>
    parseStylesheetWithRecovery(new SourceFile(source), syntax, edition);
  const { stylesheet, errors } = parse(text);
  return { stylesheet: stylesheet ?? parse(text + endingFor(text, syntax)).stylesheet, errors };
}

/** Closes whatever is open. What it has too much of is skipped as further errors. */
function endingFor(text: string, syntax: Syntax): string {
  if (syntax === 'indented') return '\n/**/\n;\n\n';
  const masked = mask(text, false);
  const unclosed = masked.split('{').length - masked.split('}').length;
  return `\n/**/;${'}'.repeat(Math.max(unclosed, 0) + 2)}\n`;
}
