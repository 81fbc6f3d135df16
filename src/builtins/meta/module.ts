import { type BuiltinModuleDefinition, builtin, globalAlias } from '../../evaluate/builtin';
import { isTruthy } from '../../value/singletons';
import { apply, call, contentExists, takesContent } from './calling';
import { css, load, loadCss } from './loading';
import {
  functionExists,
  getFunction,
  getMixin,
  getModule,
  globalVariableExists,
  mixinExists,
  moduleFunctions,
  moduleMixins,
  moduleVariables,
  variableExists,
} from './members';
import { calcArgs, calcName, featureExists, inspect, keywords, typeOf } from './values';

const ofValues = [featureExists, inspect, typeOf, keywords];
const ofMembers = [
  globalVariableExists,
  variableExists,
  functionExists,
  mixinExists,
  contentExists,
  moduleVariables,
  moduleFunctions,
  moduleMixins,
  getFunction,
  getMixin,
  getModule,
  load,
  call,
];

/** Reached only as a function value: the parser reads `if(...)` itself, so that one branch goes unevaluated. */
const eagerIf = builtin('if($condition, $if-true, $if-false)', (condition, ifTrue, ifFalse) =>
  isTruthy(condition) ? ifTrue : ifFalse,
);

export const metaModule: BuiltinModuleDefinition = {
  functions: [...ofValues, calcName, calcArgs, takesContent, ...ofMembers],
  mixins: [css, loadCss, apply],
  globals: [...[...ofValues, ...ofMembers].map((member) => globalAlias('meta', member)), eagerIf],
};
