import { CssComment } from '../../css/nodes';
import type { LoudComment } from '../../syntax/tree/statements';
import { prepareText } from '../expressions/interpolation';
import type { Step } from '../frame';
import type { Scope } from '../scope';
import { doNothing } from './block';

export function prepareComment({ text, span }: LoudComment, scope: Scope): Step {
  if (scope.layout.kind === 'function') return doNothing;
  const evaluate = prepareText(text, scope, 'css');
  return (frame) => {
    if (frame.run.dropsComments) return undefined;
    const written = evaluate(frame);
    // The indented syntax lets a comment end without its delimiter.
    frame.run.css.addLeaf(new CssComment(written.endsWith('*/') ? written : `${written} */`, span));
    return undefined;
  };
}
