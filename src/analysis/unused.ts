// Dead code: what nothing in the workspace refers to. Where that is in doubt, it counts as used.

import { fits, spelledOutIn } from './computed-names';
import {
  type ComputedName,
  covers,
  type Definition,
  keyOf,
  type MemberKind,
  type Occurrence,
  sigilOf,
} from './file/outline';
import type { Sheet } from './file/sheet';
import type { Member, Names } from './names';
import { folderOf, stemOf } from './project/files';

export interface Unused {
  readonly sheet: Sheet;
  /** Undefined for a partial as a whole, whose members are then not listed. */
  readonly definition: Definition | undefined;
  readonly message: string;
}

/** What is unused in `sheets`. The workspace is complete. */
export function findUnused(names: Names, sheets: readonly Sheet[]): Unused[] {
  const usage = new Usage(names, sheets);
  return sheets.flatMap((sheet): Unused[] => {
    if (usage.isUnloaded(sheet)) return [{ sheet, definition: undefined, message: 'Nothing loads this partial.' }];
    return sheet.outline.occurrences.flatMap((occurrence) => {
      const { definition, role } = occurrence;
      if (role !== 'declaration' || definition === undefined || !usage.isUnused(occurrence, definition)) return [];
      return {
        sheet,
        definition,
        message: `The ${definition.kind} ${sigilOf(definition.kind)}${sheet.slice(definition)} is never used.`,
      };
    });
  });
}

class Usage {
  private readonly all: readonly Sheet[];
  private readonly used = new Set<Definition>();
  /** By `keyOf`, the names that lead nowhere. Something that the workspace does not show may bring them to any global. */
  private readonly unresolved = new Set<string>();
  private readonly extended = new Set<string>();
  /** The computed names whose place says nothing of what they may mean. */
  private readonly anywhere: ComputedName[] = [];
  private readonly missingUrls: string[] = [];

  constructor(
    private readonly names: Names,
    asked: readonly Sheet[],
  ) {
    const { graph } = names.workspace;
    this.all = graph.sheets.filter((sheet) => sheet.origin !== 'builtin');
    // A prefix can change how a name starts, and never how it ends.
    const askedNames = asked.flatMap((sheet) => [
      ...sheet.outline.definitions.filter((each) => each.level !== 'parameter').map((each) => each.name),
      ...this.offeredIfUnloaded(sheet).map(([name]) => name),
    ]);
    const endLength = askedNames.reduce((least, name) => Math.min(least, name.length), 8);
    const ends = new Set(askedNames.map((name) => name.slice(-endLength)));
    for (const sheet of this.all) {
      for (const each of sheet.outline.occurrences)
        if (each.kind === 'placeholder' || ends.has(each.name.slice(-endLength))) this.noteOccurrence(each);
      for (const each of sheet.outline.computedNames) this.noteComputed(each, sheet);
      for (const { url, to } of graph.edgesFrom(sheet))
        if (to === undefined && !url.startsWith('sass:')) this.missingUrls.push(url);
    }
  }

  isUnloaded(sheet: Sheet): boolean {
    if (!this.lacksLoader(sheet)) return false;
    const [stem, folder] = [stemOf(sheet.path), stemOf(folderOf(sheet.path))];
    const mayMean = (url: string): boolean =>
      url.includes('*') || stemOf(url) === stem || (stem === 'index' && stemOf(url) === folder);
    const path = sheet.path.replaceAll('_', '-').replaceAll('/-', '/');
    const mayCompute = ({ kind, leading }: ComputedName): boolean =>
      kind === 'url' && path.includes(leading.replaceAll('/-', '/').replace(/^(?:[^\w/][^/]*\/|-)*/, ''));
    if (this.missingUrls.some(mayMean) || this.anywhere.some(mayCompute)) return false;
    return !this.offeredIfUnloaded(sheet).some(([name, { kind }]) => this.unresolved.has(keyOf(kind, name)));
  }

  isUnused(declaration: Occurrence, definition: Definition): boolean {
    const { sheet, kind, name, level } = definition;
    // `$_` is the custom for a result that is not wanted.
    if (level === 'parameter' || kind === 'namespace' || name === '-') return false;
    if (kind === 'placeholder') return !this.mayBeExtended(definition);
    if (kind === 'variable' && this.changesGlobals(definition, new Set())) return false;
    if (level === 'local' && this.isNamedInScope(definition)) return false;
    if (level === 'local' && !definition.mayBeGlobal) return true;
    if (this.unresolved.has(keyOf(kind, name)) || this.names.realms.of(sheet).some((realm) => realm.hasGaps))
      return false;
    if (
      this.anywhere.some(
        (computed) =>
          (computed.kind === kind && fits(computed, name)) ||
          (computed.kind === 'called' && this.isSpelledOut(definition)),
      )
    )
      return false;
    return !this.names.definitionsOf(declaration).some((each) => this.used.has(each));
  }

  /** A bundler may inject a partial that nothing loads, and with it what that forwards and imports. */
  private offeredIfUnloaded(sheet: Sheet): Member[] {
    if (!this.lacksLoader(sheet)) return [];
    return (['variable', 'function', 'mixin'] as const).flatMap((kind) => [...this.names.membersOf(sheet, kind)]);
  }

  private lacksLoader(sheet: Sheet): boolean {
    return sheet.isPartial && this.names.workspace.graph.edgesTo(sheet).length === 0;
  }

  private noteOccurrence(occurrence: Occurrence): void {
    const { kind, name, role, namespace } = occurrence;
    if (role === 'declaration' || role === 'keyword' || kind === 'namespace') return;
    if (role === 'assignment' && namespace === undefined) return;
    if (kind === 'placeholder') {
      this.extended.add(name);
      return;
    }
    const definitions = this.names.definitionsOf(occurrence);
    if (definitions.length === 0) this.unresolved.add(keyOf(kind, name));
    for (const each of definitions) this.used.add(each);
  }

  private noteComputed(computed: ComputedName, sheet: Sheet): void {
    const { names } = this;
    const { kind, namespace, url, start } = computed;
    const modules =
      url !== undefined
        ? [names.moduleAt(sheet, url)]
        : namespace !== undefined
          ? names.modulesNamed(sheet, namespace)
          : [];
    if (kind === 'placeholder' || kind === 'url' || kind === 'called' || modules.length === 0) {
      this.anywhere.push(computed);
      // Under a prefix, the name that is computed is not the one that was declared.
      if (kind !== 'variable' && kind !== 'function' && kind !== 'mixin') return;
      for (const module of names.usesIn(sheet).flatMap((use) => names.moduleAt(use.sheet, use.url) ?? []))
        this.noteFitting(computed, names.membersOf(module, kind));
      this.noteFitting(computed, names.visibleAt(sheet, start, kind));
    } else
      for (const module of modules) if (module) this.noteFitting(computed, names.membersOf(module, kind as MemberKind));
  }

  private noteFitting(computed: ComputedName, members: Iterable<Member>): void {
    for (const [name, definition] of members) if (fits(computed, name)) this.used.add(definition);
  }

  private mayBeExtended({ sheet, name, statement }: Definition): boolean {
    if (
      this.extended.has(name) ||
      this.anywhere.some(
        (each) => each.kind === 'placeholder' && (name.startsWith(each.leading) || each.leading.startsWith(name)),
      )
    )
      return true;
    const hasSuffixes = /&[\w#-]/.test(sheet.slice(statement));
    return (
      (hasSuffixes && [...this.extended].some((each) => each.startsWith(name))) ||
      this.names.realms.of(sheet).some((realm) => realm.hasGaps)
    );
  }

  /** By name alone, because a loop may read a local above its declaration. */
  private isNamedInScope({ sheet, kind, name, scope }: Definition): boolean {
    const { occurrences, computedNames } = sheet.outline;
    if (
      scope === undefined ||
      computedNames.some((each) => each.kind === kind && covers(scope, each.start) && fits(each, name))
    )
      return true;
    return occurrences.some(
      (each) => each.name === name && each.kind === kind && each.role === 'use' && covers(scope, each.start),
    );
  }

  /** Whether the name is written without a call, as in the string that `meta.call()` may be given. */
  private isSpelledOut(definition: Definition): boolean {
    return definition.kind === 'function' && spelledOutIn(this.all, definition) !== undefined;
  }

  /** Whether running the definition may assign to a global, so that it is needed for that alone. */
  private changesGlobals(definition: Definition, visited: Set<Definition>): boolean {
    const { sheet, statement } = definition;
    if (visited.has(definition) || !sheet.slice(statement).includes('(')) return false;
    visited.add(definition);
    return sheet.outline.occurrences.some((each) => {
      if (each.start <= definition.start || each.start >= statement.end) return false;
      if (each.role === 'declaration') return each.definition?.level === 'global';
      if (each.role === 'assignment') return each.namespace !== undefined;
      if (each.kind !== 'function') return false;
      return (
        each.name === 'call' ||
        each.name === 'load' ||
        this.names.definitionsOf(each).some((callee) => this.changesGlobals(callee, visited))
      );
    });
  }
}
