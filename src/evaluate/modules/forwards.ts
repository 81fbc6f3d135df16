import { ScriptError } from '../../source/errors';
import type { ForwardRule } from '../../syntax/tree/statements';
import {
  type Cell,
  copyTable,
  displayName,
  emptyTable,
  type MemberKind,
  type MemberTable,
  memberKinds,
  normalizeName,
  overlay,
} from './members';
import type { Module } from './module';

export interface Forward {
  readonly module: Module;
  readonly rule: ForwardRule;
}

/** Whether `rule` passes on the member that its users know as `name`. */
export function isShown(rule: ForwardRule, kind: MemberKind, name: string): boolean {
  const list = kind === 'variable' ? 'variables' : 'callables';
  return (rule.shown?.[list].has(name) ?? true) && !rule.hidden?.[list].has(name);
}

/** Whether `rule` passes on every member under its own name. */
export function forwardsEverything({ prefix, shown, hidden }: ForwardRule): boolean {
  return prefix === undefined && shown === undefined && hidden === undefined;
}

/** The name that the forwarded module itself has for `name`, if the prefix fits. */
function withoutPrefix(rule: ForwardRule, name: string): string | undefined {
  if (rule.prefix === undefined) return name;
  return name.startsWith(normalizeName(rule.prefix)) ? name.slice(rule.prefix.length) : undefined;
}

/** What a stylesheet forwards, as one flat table. A lone plain `@forward` shares the table of its module. */
export class Forwards {
  table: MemberTable | undefined = undefined;
  readonly rules: Forward[] = [];
  private ownsTable = false;

  add(module: Module, rule: ForwardRule): void {
    const added = throughRule(module.exports, rule);
    if (this.table === undefined) this.table = added;
    else for (const kind of memberKinds) this.merge(added, kind);
    this.rules.push({ module, rule });
  }

  /** Takes over what an imported stylesheet forwards, which hides earlier members of the same names. */
  adopt(imported: Forwards): void {
    if (imported.table === undefined) return;
    if (this.table === undefined) this.table = imported.table;
    else overlay(this.writableTable(), imported.table);
    for (const forward of imported.rules) this.rules.push(forward);
  }

  /** The variable that an assignment to `name` reaches: the one furthest upstream, even if it is shadowed. */
  variableToAssign(name: string): Cell | undefined {
    if (!this.table?.variable.has(name)) return undefined;
    for (let i = this.rules.length - 1; i >= 0; i--) {
      const { module, rule } = this.rules[i];
      const inner = isShown(rule, 'variable', name) ? withoutPrefix(rule, name) : undefined;
      const cell = inner === undefined ? undefined : module.variableToAssign(inner);
      if (cell !== undefined) return cell;
    }
    return undefined;
  }

  isConfigurable(name: string): boolean {
    return this.rules.some(({ module, rule }) => {
      const inner = isShown(rule, 'variable', name) ? withoutPrefix(rule, name) : undefined;
      return inner !== undefined && module.isConfigurable(inner);
    });
  }

  private merge(added: MemberTable, kind: MemberKind): void {
    if (added[kind].size === 0) return;
    const members: Map<string, unknown> = this.writableTable()[kind];
    added[kind].forEach((member, name) => {
      const existing = members.get(name);
      if (existing === undefined) members.set(name, member);
      else if (existing !== member) throw this.conflict(kind, name);
    });
  }

  private writableTable(): MemberTable {
    if (!this.ownsTable) this.table = copyTable(this.table as MemberTable);
    this.ownsTable = true;
    return this.table as MemberTable;
  }

  private conflict(kind: MemberKind, name: string): ScriptError {
    const original = this.rules.find(({ module, rule }) => throughRule(module.exports, rule)[kind].has(name));
    return new ScriptError(`Two forwarded modules both define a ${kind} named ${displayName(kind, name)}.`, undefined, {
      label: 'new @forward',
      secondary: original && [{ span: original.rule.span, label: 'original @forward' }],
    });
  }
}

function throughRule(exports: MemberTable, rule: ForwardRule): MemberTable {
  if (forwardsEverything(rule)) return exports;
  const prefix = normalizeName(rule.prefix ?? '');
  const table = emptyTable();
  for (const kind of memberKinds) {
    const members: Map<string, unknown> = table[kind];
    exports[kind].forEach((member, name) => {
      if (isShown(rule, kind, prefix + name)) members.set(prefix + name, member);
    });
  }
  return table;
}
