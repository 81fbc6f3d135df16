import { type Builtin, builtin } from '../../evaluate/builtin';
import { ScriptError } from '../../source/errors';
import { gamutMapMethodNamed, toGamut as mapToGamut } from '../../value/color/gamut';
import { sassNull } from '../../value/singletons';
import { spaceArgument, unquotedText } from './arguments';

export const toSpace: Builtin = builtin('to-space($color, $space)', (value, space) => {
  const color = value.assertColor('color');
  return space === sassNull ? color : color.toSpace(spaceArgument(space), false);
});

export const toGamut: Builtin = builtin(
  'to-gamut($color, $space: null, $method: null)',
  (value, spaceName, methodName) => {
    const color = value.assertColor('color');
    const space = spaceName === sassNull ? color.space : spaceArgument(spaceName);
    if (methodName === sassNull) {
      throw new ScriptError(
        'color.to-gamut() requires a $method argument for forwards-compatibility with changes in the CSS spec. ' +
          'Suggestion:\n\n$method: local-minde',
        'method',
      );
    }
    const method = gamutMapMethodNamed(unquotedText(methodName, 'method'));
    return space.isBounded ? mapToGamut(color.toSpace(space), method).toSpace(color.space, false) : color;
  },
);
