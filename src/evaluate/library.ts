import { isRemoved } from '../source/deprecations';
import type { Edition } from '../source/edition';
import { SourceFile } from '../source/source-file';
import { Span } from '../source/span';
import type { Builtin, BuiltinModuleDefinition } from './builtin';
import { BuiltinCallable, type Callable, type HostCallable } from './calls/callable';
import { Forwards } from './modules/forwards';
import { Globals } from './modules/globals';
import { type CallableKind, Cell, memberKinds } from './modules/members';
import { Module } from './modules/module';

/** The `sass:` modules, by name. */
export type BuiltinDefinitions = Readonly<Record<string, BuiltinModuleDefinition>>;

/** The built-in modules and global functions, as each edition has them. */
export class Builtins {
  private readonly callables = new Map<Builtin, Cell<Callable>>();
  private readonly modules = new Map<string, Module>();
  private readonly globals = new Map<Edition, Map<string, Cell<Callable>>>();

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
    return functions.get(name)?.value;
  }

  private createModule(url: string, definition: BuiltinModuleDefinition, edition: Edition): Module {
    const globals = new Globals();
    this.addAll(globals.cells.function, definition.functions, 'function', url, edition);
    this.addAll(globals.cells.mixin, definition.mixins ?? [], 'mixin', url, edition);
    const origin = new Span(new SourceFile('', url), 0, 0);
    for (const [name, value] of Object.entries(definition.variables ?? {})) {
      const cell = Cell.of('variable', name, 'builtin', value);
      cell.origin = origin;
      globals.cells.variable.set(name, cell);
    }
    for (const kind of memberKinds) globals.defined.push(...globals.cells[kind].values());
    globals.css.fix();
    globals.isSealed = true;
    return new Module(url, globals, new Forwards());
  }

  private addAll(
    members: Map<string, Cell<Callable>>,
    builtins: readonly Builtin[],
    kind: CallableKind,
    url: string,
    edition: Edition,
  ): void {
    for (const builtin of builtins) {
      if (builtin.removedWith !== undefined && isRemoved(builtin.removedWith, edition)) continue;
      const cell =
        this.callables.get(builtin) ?? Cell.of(kind, builtin.name, 'builtin', new BuiltinCallable(builtin, kind, url));
      this.callables.set(builtin, cell);
      members.set(builtin.name, cell);
    }
  }
}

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
