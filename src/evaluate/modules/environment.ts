import { ScriptError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { ForwardRule } from '../../syntax/tree/statements';
import type { Tracker } from '../tracking';
import { Forwards } from './forwards';
import type { Globals } from './globals';
import { type Cell, emptyTable, type MemberKind, type MemberTypes, memberKinds, overlay } from './members';
import type { Module } from './module';

export interface Use {
  readonly module: Module;
  readonly span: Span;
}

/** The names that the code of a stylesheet can reach beyond its local scopes. */
export class Environment {
  namespaces = new Map<string, Use>();
  /** The modules used `as *`. */
  unqualified: Use[] = [];
  forwards = new Forwards();
  /** Every module that is used or forwarded, in order. */
  upstream: Module[] = [];

  constructor(readonly globals: Globals) {}

  use(run: Tracker, module: Module, namespace: string | undefined, span: Span): void {
    if (namespace === undefined) {
      checkNoVariableClash(this, run, module);
      if (!this.unqualified.some((use) => use.module === module)) this.unqualified.push({ module, span });
    } else {
      const original = this.namespaces.get(namespace);
      if (original !== undefined) {
        throw new ScriptError(`There's already a module with namespace "${namespace}".`, undefined, {
          label: 'new @use',
          secondary: [{ span: original.span, label: 'original @use' }],
        });
      }
      this.namespaces.set(namespace, { module, span });
    }
    this.upstream.push(module);
  }

  /** Stands in for a later environment in which every name means the same. */
  takeOver({ namespaces, unqualified, forwards, upstream }: Environment): void {
    Object.assign(this, { namespaces, unqualified, forwards, upstream });
  }

  forward(module: Module, rule: ForwardRule): void {
    this.forwards.add(module, rule);
    this.upstream.push(module);
  }

  /** Makes what an imported stylesheet forwards visible at the top level, in place of members of the same names. */
  importForwards(run: Tracker, forwards: Forwards, span: Span): void {
    const { table } = forwards;
    if (table === undefined) return;
    const { globals } = this;
    globals.imported ??= emptyTable();
    overlay(globals.imported, table);
    run.write(globals.imports, [...(run.read(globals.imports) ?? []), ...forwards.rules], span);
    let hidesAny = false;
    for (const kind of memberKinds) {
      for (const name of table[kind].keys()) {
        const own: Cell<unknown> | undefined = globals.cells[kind].get(name);
        if (own === undefined || run.read(own) === undefined) continue;
        run.write(own, undefined, span);
        hidesAny = true;
      }
    }
    if (hidesAny) globals.defined = globals.defined.filter(({ value }) => value !== undefined);
    this.forwards.adopt(forwards);
  }

  moduleAt(namespace: string): Module {
    const use = this.namespaces.get(namespace);
    if (use === undefined) throw new ScriptError(`There is no module with namespace "${namespace}".`);
    return use.module;
  }

  /** What a name without a namespace means. */
  read<Kind extends MemberKind>(run: Tracker, kind: Kind, name: string): MemberTypes[Kind] | undefined {
    const own = run.read(this.globals.cell(kind, name));
    if (own !== undefined) return own;
    const borrowed = this.findBorrowed(run, kind, name);
    return borrowed && run.read(borrowed);
  }

  /** The member of another module that a name means unless this one has its own. */
  findBorrowed<Kind extends MemberKind>(run: Tracker, kind: Kind, name: string): Cell<MemberTypes[Kind]> | undefined {
    return findImported(this, run, kind, name) ?? findUnqualified(this, kind, name)?.find(kind, name);
  }

  /** The variable that a top-level or `!global` assignment reaches, which may be new. */
  variableToAssign(run: Tracker, name: string): Cell {
    const own = this.globals.cell('variable', name);
    const imported = findImported(this, run, 'variable', name);
    // With nothing to borrow, the assignment does not depend on what the variable held.
    if (imported === undefined && !this.unqualified.some(({ module }) => module.find('variable', name))) return own;
    if (run.read(own) !== undefined) return own;
    return imported ?? (findUnqualified(this, 'variable', name)?.variableToAssign(name) as Cell);
  }
}

function findImported<Kind extends MemberKind>(
  env: Environment,
  run: Tracker,
  kind: Kind,
  name: string,
): Cell<MemberTypes[Kind]> | undefined {
  return run.read(env.globals.imports) && env.globals.imported?.[kind].get(name);
}

/** The one module used `as *` that has this member. */
function findUnqualified(env: Environment, kind: MemberKind, name: string): Module | undefined {
  let found: Module | undefined;
  for (let i = 0; i < env.unqualified.length; i++) {
    const { module } = env.unqualified[i];
    const member = module.find(kind, name);
    if (member === undefined) continue;
    if (found === undefined) found = module;
    else if (found.find(kind, name) !== member) throw ambiguity(env, kind, name);
  }
  return found;
}

function ambiguity(env: Environment, kind: MemberKind, name: string): ScriptError {
  return new ScriptError(`This ${kind} is available from multiple global modules.`, undefined, {
    label: `${kind} use`,
    secondary: env.unqualified
      .filter(({ module }) => module.find(kind, name) !== undefined)
      .map(({ span }) => ({ span, label: `includes ${kind}` })),
  });
}

function checkNoVariableClash(env: Environment, run: Tracker, module: Module): void {
  for (const { name } of run.variablesOf(env.globals)) {
    if (module.find('variable', name) !== undefined) {
      throw new ScriptError(`This module and the new module both define a variable named "$${name}".`);
    }
  }
}
