import { type Builtin, builtin, type CallContext } from '../../evaluate/builtin';
import { evaluatorOf } from '../../evaluate/calls/builtin-call';
import { type Callable, PlainCssFunction } from '../../evaluate/calls/callable';
import { findInScopes } from '../../evaluate/calls/lookup';
import { memberNameOf } from '../../evaluate/calls/member-name';
import { hasGlobal, hasVariable } from '../../evaluate/locals';
import { type CallableKind, type Cell, normalizeName } from '../../evaluate/modules/members';
import type { Module } from '../../evaluate/modules/module';
import { follows } from '../../source/edition';
import { ScriptError } from '../../source/errors';
import { identifierValue, toIdentifier } from '../../source/identifiers';
import { SassFunction, SassMixin, SassModule } from '../../value/first-class';
import { SassMap } from '../../value/map';
import { isTruthy, sassBoolean, sassNull } from '../../value/singletons';
import { SassString } from '../../value/string';
import type { Value } from '../../value/value';

/** The member name that a string argument stands for. */
export function nameIn(context: CallContext, name: SassString): string {
  const { frame, site } = evaluatorOf(context);
  return normalizeName(memberNameOf(name, frame, site.scope, site.span));
}

/** The module that a `$module` argument names or is. */
export function moduleIn(context: CallContext, module: Value): Module {
  if (module instanceof SassModule) return module.target as Module;
  if (!(module instanceof SassString)) {
    throw new ScriptError(`${module} is neither a string nor a module reference.`, 'module');
  }
  const { frame, site } = evaluatorOf(context);
  const namespace = identifierValue(memberNameOf(module, frame, site.scope, site.span));
  const use = toIdentifier(namespace) === module.text ? frame.env.namespaces.get(namespace) : undefined;
  if (use === undefined) throw new ScriptError(`There is no module with namespace "${module.text}".`);
  return use.module;
}

/** What a name means where the call stands, or in `module` unless that is null. */
export function findCallable(
  context: CallContext,
  kind: CallableKind,
  name: string,
  module: Value,
): Callable | undefined {
  const { frame, site } = evaluatorOf(context);
  if (module !== sassNull) {
    const cell = moduleIn(context, module).find(kind, name);
    return cell && frame.run.read(cell);
  }
  return (
    findInScopes(frame, site.scope.placesOf(kind, name), kind, name) ??
    frame.env.read(frame.run, kind, name) ??
    frame.run.services.library.find(kind, name, context.edition)
  );
}

export const globalVariableExists = builtin('global-variable-exists($name, $module: null)', function (name, module) {
  const variable = nameIn(this, name.assertString('name'));
  if (module !== sassNull) return sassBoolean(moduleIn(this, module).find('variable', variable) !== undefined);
  const { frame, site } = evaluatorOf(this);
  return sassBoolean(hasGlobal(frame, site.scope, variable));
});

export const variableExists = builtin('variable-exists($name)', function (name) {
  const variable = nameIn(this, name.assertString('name'));
  const { frame, site } = evaluatorOf(this);
  return sassBoolean(hasVariable(frame, site.scope, variable));
});

function exists(kind: CallableKind): Builtin {
  return builtin(`${kind}-exists($name, $module: null)`, function (name, module) {
    return sassBoolean(findCallable(this, kind, nameIn(this, name.assertString('name')), module) !== undefined);
  });
}

export const functionExists = exists('function');
export const mixinExists = exists('mixin');

export const getFunction = builtin('get-function($name, $css: false, $module: null)', function (name, css, module) {
  const string = name.assertString('name');
  const normalized = nameIn(this, string);
  if (isTruthy(css)) {
    if (module === sassNull) return new SassFunction(new PlainCssFunction(string.text));
    moduleIn(this, module); // A bad $module is reported ahead of the conflict.
    throw new ScriptError('$css and $module may not both be passed at once.');
  }
  const callable = findCallable(this, 'function', normalized, module);
  if (callable === undefined) throw new ScriptError(`Function not found: ${name}`);
  return new SassFunction(escaping(this, callable));
});

export const getMixin = builtin('get-mixin($name, $module: null)', function (name, module) {
  const callable = findCallable(this, 'mixin', nameIn(this, name.assertString('name')), module);
  if (callable === undefined) throw new ScriptError(`Mixin not found: ${name}`);
  return new SassMixin(escaping(this, callable));
});

export const getModule = builtin('get-module($module)', function (module) {
  return new SassModule(moduleIn(this, module));
});

function escaping(context: CallContext, callable: Callable): Callable {
  if (callable.kind !== 'user') return callable;
  callable.isValue = true;
  // A local callable keeps locals alive, which a later compilation could not set back.
  if (callable.outer !== undefined) context.markUnrepeatable();
  return callable;
}

export const moduleVariables = builtin('module-variables($module)', function (module) {
  return byName(this, moduleIn(this, module).exports.variable, (value) => value);
});

export const moduleFunctions = builtin('module-functions($module)', function (module) {
  return byName(this, moduleIn(this, module).exports.function, (each) => new SassFunction(escaping(this, each)));
});

export const moduleMixins = builtin('module-mixins($module)', function (module) {
  return byName(this, moduleIn(this, module).exports.mixin, (each) => new SassMixin(escaping(this, each)));
});

function byName<Member>(
  context: CallContext,
  members: ReadonlyMap<string, Cell<Member>>,
  toValue: (member: Member) => Value,
): SassMap {
  const keys = Array.from(
    members.keys(),
    (name) => new SassString(name, !follows('unquoted-meta-names', context.edition)),
  );
  const { run } = evaluatorOf(context).frame;
  return SassMap.of(
    keys,
    Array.from(members.values(), (cell) => toValue(run.read(cell) as Member)),
  );
}
