import { CssDeclaration } from '../../css/nodes';
import { SassError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { Expression } from '../../syntax/tree/expressions';
import { leadingText } from '../../syntax/tree/interpolation';
import type { Declaration } from '../../syntax/tree/statements';
import type { Value } from '../../value/value';
import { prepareExpression } from '../expressions/expression';
import { prepareText } from '../expressions/interpolation';
import { prepareOrigin } from '../expressions/variable';
import type { Step } from '../frame';
import type { CssBuilder } from '../output/css-builder';
import type { Scope } from '../scope';
import { prepareBlock } from './block';

export function prepareDeclaration(declaration: Declaration, scope: Scope): Step {
  const { value: expression, isVerbatim, span } = declaration;
  const { plain: plainName, span: nameSpan } = declaration.name;
  const evaluateName = plainName === undefined ? prepareText(declaration.name, scope, 'name') : undefined;
  const evaluate = expression && prepareExpression(expression, scope);
  const origin = expression?.kind === 'variable' ? prepareOrigin(expression, scope) : undefined;
  const nested = declaration.children && prepareBlock(declaration.children, scope.block());
  return (frame) => {
    const { css, tracksOrigins } = frame.run;
    checkDeclarationAllowed(css, span);
    const prefix = css.declarationName;
    if (prefix !== undefined && isVerbatim) throw cannotNest(declaration);
    const ownName = evaluateName === undefined ? (plainName as string) : evaluateName(frame);
    const name = prefix === undefined ? ownName : `${prefix}-${ownName}`;
    if (evaluate !== undefined) {
      const value = evaluate(frame);
      if (isWritten(name, value)) {
        const valueSpan = (expression as Expression).span;
        const valueOrigin = tracksOrigins && origin !== undefined ? origin(frame) : valueSpan;
        css.addLeaf(new CssDeclaration(name, nameSpan, value, valueSpan, valueOrigin, isVerbatim, span));
      }
    }
    if (nested !== undefined) {
      css.declarationName = name;
      nested(frame);
      css.declarationName = prefix;
    }
    return undefined;
  };
}

export function checkDeclarationAllowed(css: CssBuilder, span: Span): void {
  if (css.styleRule === undefined && !css.inUnknownAtRule && !css.inKeyframes) {
    throw new SassError('Declarations may only be used within style rules.', span);
  }
}

/** A blank value drops its declaration, but for `()`, which is an error, and a custom property, which may be empty. */
export function isWritten(name: string, value: Value): boolean {
  return !value.isBlank || value.listLength === 0 || name.startsWith('--');
}

function cannotNest({ name, span }: Declaration): SassError {
  const which = leadingText(name).startsWith('--') ? 'whose names begin with "--"' : 'parsed as raw CSS';
  return new SassError(`Declarations ${which} may not be nested.`, span);
}
