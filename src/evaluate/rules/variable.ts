import { isRemoved } from '../../source/deprecations';
import { placed, SassError, ScriptError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { VariableDeclaration } from '../../syntax/tree/statements';
import { sassNull } from '../../value/singletons';
import type { Value } from '../../value/value';
import { prepareWithoutSlash } from '../expressions/slash';
import { type OriginFinder, prepareOrigin } from '../expressions/variable';
import type { Evaluator, Frame, Step } from '../frame';
import { assignAt, findNestedForward, placeOfVariable, valueAt } from '../locals';
import { GlobalSite } from '../modules/global-site';
import type { Cell } from '../modules/members';
import type { Place, Scope } from '../scope';

export function prepareVariableDeclaration(declaration: VariableDeclaration, scope: Scope): Step {
  const value = prepareWithoutSlash(declaration.value, scope);
  if (scope.isTopLevel && declaration.namespace === undefined && !declaration.isGlobal) {
    return topLevelAssignment(declaration, value, prepareOrigin(declaration.value, scope));
  }
  const isLocal = declaration.namespace === undefined && !declaration.isGlobal;
  const hasValue = declaration.isDefault ? prepareIsSet(declaration, scope) : undefined;
  const assign = isLocal ? localAssignment(declaration, value, scope) : globalAssignment(declaration, value, scope);
  return hasValue === undefined ? assign : (frame) => (hasValue(frame) ? undefined : assign(frame));
}

function topLevelAssignment(
  { name, isDefault, span }: VariableDeclaration,
  value: Evaluator,
  origin: OriginFinder,
): Step {
  return (frame) => {
    try {
      if (!isDefault || !keepsTopLevelValue(frame, name)) assignGlobal(frame, name, value(frame), origin(frame));
      return undefined;
    } catch (error) {
      throw placed(error, span);
    }
  };
}

/** The first half of a top-level `!default`: applies the configuration, and tells whether there is now a value. */
function keepsTopLevelValue(frame: Frame, name: string): boolean {
  const { run, env } = frame;
  const configured = run.takeConfigured(env.globals, name);
  if (configured !== undefined && configured.value !== sassNull) {
    assignGlobal(frame, name, configured.value, configured.origin);
    return true;
  }
  return isSet(env.read(run, 'variable', name));
}

function isSet(value: Value | undefined): boolean {
  return value !== undefined && value !== sassNull;
}

/** Does what `$name: null !default` does at the top level. */
export function declareIfAbsent(frame: Frame, name: string, span: Span): void {
  try {
    if (!keepsTopLevelValue(frame, name)) assignGlobal(frame, name, sassNull, span);
  } catch (error) {
    throw frame.traced(error, span);
  }
}

function assignGlobal({ run, env }: Frame, name: string, value: Value, origin: Span): void {
  const cell = env.variableToAssign(run, name);
  checkAssignable(cell);
  run.write(cell, value, origin);
}

function checkAssignable(cell: Cell): void {
  if (cell.owner === 'builtin') throw new ScriptError('Cannot modify built-in variable.');
}

/** Whether the variable that a `!default` declaration names has a value other than null. */
function prepareIsSet({ name, namespace, span }: VariableDeclaration, scope: Scope): (frame: Frame) => boolean {
  if (scope.isTopLevel && namespace === undefined) return (frame) => keepsTopLevelValue(frame, name);
  const places = namespace === undefined ? scope.placesOf('variable', name) : [];
  const global = new GlobalSite('variable', name, namespace, span);
  return (frame) => {
    const place = placeOfVariable(frame, places, name);
    if (place !== undefined) return valueAt(frame, place, name) !== sassNull;
    const forwarded = findNestedForward(frame, places, 'variable', name);
    return isSet(forwarded === undefined ? global.read(frame) : frame.run.read(forwarded));
  };
}

function globalAssignment(declaration: VariableDeclaration, value: Evaluator, scope: Scope): Step {
  const { name, namespace, span } = declaration;
  const origin = prepareOrigin(declaration.value, scope);
  return (frame) => {
    try {
      if (namespace === undefined) {
        if (frame.env.read(frame.run, 'variable', name) === undefined) reportNewGlobal(declaration, frame, scope);
        assignGlobal(frame, name, value(frame), origin(frame));
        return undefined;
      }
      const result = value(frame);
      const cell = frame.env.moduleAt(namespace).variableToAssign(name);
      if (cell === undefined) throw new ScriptError('Undefined variable.');
      checkAssignable(cell);
      frame.run.write(cell, result, origin(frame));
      return undefined;
    } catch (error) {
      throw placed(error, span);
    }
  };
}

function reportNewGlobal({ name, span }: VariableDeclaration, frame: Frame, scope: Scope): void {
  if (isRemoved('new-global', scope.edition))
    throw new SassError('!global assignments may not declare new variables.', span);
  const advice = scope.isTopLevel ? 'At the top level, leave the flag out.' : `Add $${name}: null at the top level.`;
  const message = `Declaring a variable with !global is deprecated, and an error in Sass 2.\n${advice}`;
  frame.run.warn(frame, scope.source, 'new-global', message, span);
}

function localAssignment(declaration: VariableDeclaration, value: Evaluator, scope: Scope): Step {
  const { name } = declaration;
  // Nothing that a function assigns locally reaches a source map.
  const origin = scope.layout.kind === 'function' ? undefined : prepareOrigin(declaration.value, scope);
  const places = scope.placesOf('variable', name);
  const certain = places.length > 0 && places[places.length - 1].isCertain ? places[places.length - 1] : undefined;
  const fallback = certain ?? scope.declare('variable', name);
  const isOnlyPlace =
    places.length === 0 ||
    (places.length === 1 && places[0].slot === fallback.slot && places[0].hops === fallback.hops);
  if (isOnlyPlace && !fallback.isTable && (certain !== undefined || !scope.isSemiGlobal)) {
    if (certain === undefined && !declaration.isDefault) scope.settle(name);
    if (fallback.hops === 0) return slotAssignment(fallback.slot, value, origin);
  }
  return searchingAssignment(declaration, value, origin, places, fallback, scope.isSemiGlobal);
}

function slotAssignment(slot: number, value: Evaluator, origin: OriginFinder | undefined): Step {
  return (frame) => {
    const result = value(frame);
    if (origin !== undefined && frame.origins !== undefined) frame.origins[slot] = origin(frame);
    frame.slots[slot] = result;
    return undefined;
  };
}

/** Assigns to the innermost variable of that name that exists, or else declares one at `fallback`. */
function searchingAssignment(
  { name, value: expression }: VariableDeclaration,
  value: Evaluator,
  origin: OriginFinder | undefined,
  places: readonly Place[],
  fallback: Place,
  reachesGlobals: boolean,
): Step {
  return (frame) => {
    const result = value(frame);
    const source = origin?.(frame) ?? expression.span;
    const place = placeOfVariable(frame, places, name);
    let cell: Cell | undefined;
    if (place === undefined) {
      cell = findNestedForward(frame, places, 'variable', name);
      if (reachesGlobals) cell ??= existingGlobal(frame, name);
    }
    if (cell === undefined) assignAt(frame, place ?? fallback, name, result, source);
    else frame.run.write(cell, result, source);
    return undefined;
  };
}

function existingGlobal({ run, env }: Frame, name: string): Cell | undefined {
  const cell = env.globals.cell('variable', name);
  return run.read(cell) === undefined ? undefined : cell;
}
