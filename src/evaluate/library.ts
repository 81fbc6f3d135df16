import { isRemoved } from '../source/deprecations';
import type { Edition } from '../source/edition';
import { SourceFile } from '../source/source-file';
import { Span } from '../source/span';
import type { Builtin, BuiltinModuleDefinition } from './builtin';
import { BuiltinCallable, type Callable, type HostCallable } from './calls/callable';
import { Forwards } from './modules/forwards';
import { Globals } from './modules/globals';
import { type CallableKind, Cell } from './modules/members';
import { Module } from './modules/module';

/** The `sass:` modules, by name. */
export type BuiltinDefinitions = Readonly<Record<string, BuiltinModuleDefinition>>;

/** The built-in modules and global functions, as each edition has them. */
export class Builtins {
  private readonly callables = new Map<Builtin, BuiltinCallable>();
  private readonly modules = new Map<string, Module>();
  private readonly globals = new Map<Edition, Map<string, Callable>>();

  constructor(private readonly definitions: BuiltinDefinitions) {}

  module(url: string, edition: Edition): Module | undefined {
    const name = url.slice('sass:'.length);
    if (!url.startsWith('sass:') || !Object.hasOwn(this.definitions, name)) return undefined;
    let module = this.modules.get(name + edition);
    if (module === undefined) {
      module = this.createModule(url, this.definitions[name], edition);
      this.modules.set(name + edition, module);
    }
    return module;
  }

  globalFunction(name: string, edition: Edition): Callable | undefined {
    let functions = this.globals.get(edition);
    if (functions === undefined) {
      functions = new Map();
      for (const [module, definition] of Object.entries(this.definitions)) {
        this.addAll(functions, definition.globals, 'function', `sass:${module}`, edition);
      }
      this.globals.set(edition, functions);
    }
    return functions.get(name);
  }

  private createModule(url: string, definition: BuiltinModuleDefinition, edition: Edition): Module {
    const globals = new Globals();
    this.addAll(globals.own.function, definition.functions, 'function', url, edition);
    this.addAll(globals.own.mixin, definition.mixins ?? [], 'mixin', url, edition);
    const origin = new Span(new SourceFile('', url), 0, 0);
    for (const [name, value] of Object.entries(definition.variables ?? {})) {
      globals.own.variable.set(name, new Cell(value, origin, builtinOwner));
    }
    return new Module(url, globals, new Forwards(), undefined);
  }

  private addAll(
    members: Map<string, Callable>,
    builtins: readonly Builtin[],
    kind: CallableKind,
    url: string,
    edition: Edition,
  ): void {
    for (const builtin of builtins) {
      if (builtin.removedWith !== undefined && isRemoved(builtin.removedWith, edition)) continue;
      const callable = this.callables.get(builtin) ?? new BuiltinCallable(builtin, kind, url);
      this.callables.set(builtin, callable);
      members.set(builtin.name, callable);
    }
  }
}

/** The owner of the variables of built-in modules, which cannot be assigned. */
export const builtinOwner = { isSealed: true } as const;

/** Every callable that no stylesheet defines: the built-in ones, and the host's global ones. */
export class Library {
  constructor(
    readonly builtins: Builtins,
    private readonly hosted: Readonly<Record<CallableKind, ReadonlyMap<string, HostCallable>>>,
  ) {}

  find(kind: CallableKind, name: string, edition: Edition): Callable | undefined {
    return (
      (kind === 'function' ? this.builtins.globalFunction(name, edition) : undefined) ?? this.hosted[kind].get(name)
    );
  }
}
