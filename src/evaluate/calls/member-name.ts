import { identifierValue, toIdentifier } from '../../source/identifiers';
import type { Span } from '../../source/span';
import type { SassString } from '../../value/string';
import type { Frame } from '../frame';
import type { Scope } from '../scope';

const plainIdentifier = /^(?:--|-?[A-Za-z_\u0080-\uffff])[\w\u0080-\uffff-]*$/;

/** The name of a member or argument that a string stands for. Warns where escapes will come to mean otherwise. */
export function memberNameOf(string: SassString, frame: Frame, scope: Scope, span: Span): string {
  const { text, quoted } = string;
  if (plainIdentifier.test(text) || (!quoted && text !== '' && toIdentifier(identifierValue(text)) === text))
    return text;
  const message = (): string =>
    `${string} is not a plain identifier, and Sass 3 will read it differently as a name or reject it.\n` +
    'Write the name as an unquoted identifier, with escapes where it needs them.';
  frame.run.warn(frame, scope.source, 'meta-escape', message, span);
  return text;
}
