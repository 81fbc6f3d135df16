import type { Span } from '../../source/span';
import type { SassString } from '../../value/string';
import type { Frame } from '../frame';
import type { Scope } from '../scope';

const plainIdentifier = /^(?:--|-?[A-Za-z_\u0080-\uffff])[\w\u0080-\uffff-]*$/;
const escapedIdentifier =
  /^(?:--|-?(?:[A-Za-z_\u0080-\uffff]|ESCAPE))(?:[\w\u0080-\uffff-]|ESCAPE)*$/.source.replaceAll(
    'ESCAPE',
    // An escape as the parser normalises it: hexadecimal only for what cannot be written otherwise.
    String.raw`\\(?:(?:1?[0-9a-f]|3[0-9]|7f|[ef][0-9a-f]{3}|[0-9a-f]{5,6}) |[^\w\u0080-\uffff\n])`,
  );

/** The name of a member or argument that a string stands for. Warns where escapes will come to mean otherwise. */
export function memberNameOf(string: SassString, frame: Frame, scope: Scope, span: Span): string {
  const { text, quoted } = string;
  if (plainIdentifier.test(text) || (!quoted && new RegExp(escapedIdentifier).test(text))) return text;
  const message = (): string =>
    `${string} is not a plain identifier, and Sass 3 will read it differently as a name or reject it.\n` +
    'Write the name as an unquoted identifier, with escapes where it needs them.';
  frame.run.warn(frame, scope.source, 'meta-escape', message, span);
  return text;
}
