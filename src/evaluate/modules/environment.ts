import { ScriptError } from '../../source/errors';
import type { Span } from '../../source/span';
import type { ForwardRule } from '../../syntax/tree/statements';
import { Forwards } from './forwards';
import type { Globals } from './globals';
import { type Cell, emptyTable, type MemberKind, type MemberTypes, overlay } from './members';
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

  use(module: Module, namespace: string | undefined, span: Span): void {
    if (namespace === undefined) {
      this.checkNoVariableClash(module);
      if (!this.unqualified.some((use) => use.module === module)) this.unqualified.push({ module, span });
      this.globals.version++;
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

  forward(module: Module, rule: ForwardRule): void {
    this.forwards.add(module, rule);
    this.upstream.push(module);
  }

  /** Makes what an imported stylesheet forwards visible at the top level, in place of members of the same names. */
  importForwards(forwards: Forwards): void {
    if (forwards.table === undefined) return;
    const { globals } = this;
    globals.imported ??= emptyTable();
    overlay(globals.imported, forwards.table);
    globals.hide(forwards.table);
    this.forwards.adopt(forwards);
  }

  moduleAt(namespace: string): Module {
    const use = this.namespaces.get(namespace);
    if (use === undefined) throw new ScriptError(`There is no module with namespace "${namespace}".`);
    return use.module;
  }

  find<Kind extends MemberKind>(kind: Kind, name: string, namespace?: string): MemberTypes[Kind] | undefined {
    if (namespace !== undefined) return this.moduleAt(namespace).find(kind, name);
    const { own, imported } = this.globals;
    return own[kind].get(name) ?? imported?.[kind].get(name) ?? this.findUnqualified(kind, name)?.find(kind, name);
  }

  /** The existing variable that a top-level or `!global` assignment reaches. */
  variableToAssign(name: string): Cell | undefined {
    const { own, imported } = this.globals;
    return (
      own.variable.get(name) ??
      imported?.variable.get(name) ??
      this.findUnqualified('variable', name)?.variableToAssign(name)
    );
  }

  /** The one module used `as *` that has this member. */
  private findUnqualified(kind: MemberKind, name: string): Module | undefined {
    let found: Module | undefined;
    for (let i = 0; i < this.unqualified.length; i++) {
      const { module } = this.unqualified[i];
      const member = module.find(kind, name);
      if (member === undefined) continue;
      if (found === undefined) found = module;
      else if (found.find(kind, name) !== member) throw this.ambiguity(kind, name);
    }
    return found;
  }

  private ambiguity(kind: MemberKind, name: string): ScriptError {
    return new ScriptError(`This ${kind} is available from multiple global modules.`, undefined, {
      label: `${kind} use`,
      secondary: this.unqualified
        .filter(({ module }) => module.find(kind, name) !== undefined)
        .map(({ span }) => ({ span, label: `includes ${kind}` })),
    });
  }

  private checkNoVariableClash(module: Module): void {
    for (const name of this.globals.own.variable.keys()) {
      if (module.find('variable', name) !== undefined) {
        throw new ScriptError(`This module and the new module both define a variable named "$${name}".`);
      }
    }
  }
}
