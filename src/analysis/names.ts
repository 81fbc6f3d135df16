// Which definitions a name means, across `@use`, `@forward` and `@import`.
import { isPrivateName } from '../syntax/member-names';
import { covers, type Definition, type Forward, type MemberKind, type Occurrence, type Use } from './file/outline';
import { GlobalName, type Sheet } from './file/sheet';
import type { Workspace } from './project/workspace';
import { type Realm, Realms } from './realms';

/** A `@use` rule, and the sheet that it is written in. */
export interface UseInEffect extends Use {
  readonly sheet: Sheet;
}

/** A definition, and the name that it goes by in some place. */
export type Member = readonly [name: string, definition: Definition];

/** Answers for one version of a workspace. Several definitions for a name are one member, or stand for each other. */
export class Names {
  readonly version: number;
  readonly realms: Realms;
  private readonly answers = new Map<object, Map<string, readonly Definition[]>>();
  private readonly uses = new Map<Sheet, readonly UseInEffect[]>();

  constructor(readonly workspace: Workspace) {
    this.version = workspace.version;
    this.realms = new Realms(workspace);
  }

  definitionsOf(occurrence: Occurrence): readonly Definition[] {
    const { sheet, kind, name, definition, url } = occurrence;
    if (kind === 'namespace')
      return definition ? [definition] : this.usesNamed(sheet, name).flatMap((use) => use.namespace ?? []);
    if (kind === 'placeholder') return this.placeholdersFor(sheet, name);
    if (occurrence.callee) return this.parametersFor(occurrence.callee, name, new Set());
    if (url !== undefined) return this.namedInModuleRule(occurrence, kind, url);
    if (occurrence.namespace !== undefined) {
      return this.modulesNamed(sheet, occurrence.namespace).flatMap((module) => this.exportOf(module, kind, name));
    }
    if (definition?.filledBy) {
      const keywords = this.definitionsOf(definition.filledBy).flatMap(
        (mixin) => mixin.callable?.contentKeywords ?? [],
      );
      return [definition, ...keywords.filter((keyword) => keyword.name === name)];
    }
    if (definition !== undefined && definition.level !== 'global') {
      return definition.mayBeGlobal ? [...new Set([definition, ...this.globalsFor(sheet, kind, name)])] : [definition];
    }
    const globals = this.globalsFor(sheet, kind, name);
    if (globals.length > 0 || kind !== 'function') return globals;
    return this.workspace.builtin('sass:')?.globalsNamed(new GlobalName(kind, name)) ?? [];
  }

  /** Of `definitionsOf`, the one that is in effect there: for each entry file that makes a difference. */
  effectiveDefinitionsOf(occurrence: Occurrence): readonly Definition[] {
    const { sheet, definition, role } = occurrence;
    if (definition !== undefined && (role === 'declaration' || !definition.mayBeGlobal)) return [definition];
    const all = this.definitionsOf(occurrence);
    if (all.length < 2 || occurrence.kind === 'placeholder' || occurrence.callee || all[0].sheet.origin === 'builtin')
      return all;
    const isInModule = occurrence.namespace !== undefined || occurrence.url !== undefined;
    const found = isInModule
      ? [
          role === 'configuration'
            ? all.find((each) => each.isDefault)
            : lastInEffect(all.filter((each) => each.kind === all[0].kind)),
        ]
      : this.realms.of(sheet).map((realm) => {
          const inRealm = this.definedIn(realm, occurrence.kind as MemberKind, occurrence.name);
          const earlier = occurrence.isDeferred ? [] : inRealm.filter((each) => realm.isBefore(each, occurrence));
          return lastInEffect(earlier) ?? (occurrence.isDeferred || !definition ? lastInEffect(inRealm) : undefined);
        });
    const distinct = [...new Set(found.filter((each) => each !== undefined))];
    return distinct.length > 0 ? distinct : [definition ?? all[0]];
  }

  /** What can be named without a namespace at `offset`. The first for each name hides the others. */
  *visibleAt(sheet: Sheet, offset: number, kind: MemberKind): Generator<Member> {
    const isInScope = (each: Definition): boolean =>
      each.kind === kind &&
      each.level !== 'global' &&
      each.scope !== undefined &&
      covers(each.scope, offset) &&
      (each.level === 'parameter' || kind !== 'variable' ? each.end : each.statement.end) < offset;
    for (const local of sheet.outline.definitions.filter(isInScope).reverse()) yield [local.name, local];
    for (const realm of this.realms.of(sheet)) yield* this.membersIn(realm, kind, false, new Set());
    for (const module of this.modulesNamed(sheet, undefined)) yield* this.membersOf(module, kind);
    const globals = kind === 'function' ? this.workspace.builtin('sass:') : undefined;
    if (globals !== undefined) yield* this.membersOf(globals, kind);
  }

  /** The public members of a module. */
  *membersOf(module: Sheet, kind: MemberKind, path: ReadonlySet<Sheet> = new Set()): Generator<Member> {
    if (path.has(module)) return;
    for (const member of this.membersIn(this.realms.ofModule(module), kind, true, new Set([...path, module]))) {
      if (!isPrivateName(member[0])) yield member;
    }
  }

  /** An imported file without `@use` or `@forward` shares those of its importer, and an entry file its prelude's. */
  usesIn(sheet: Sheet): readonly UseInEffect[] {
    let uses = this.uses.get(sheet);
    if (uses === undefined) {
      const { graph } = this.workspace;
      const sharers = [
        ...graph.loadersOf(sheet, ({ rule, to }) => rule === 'import' && to !== undefined && !hasModuleRules(to.sheet)),
      ];
      const preludes = sharers.flatMap((each) => this.realms.preludeOf(each) ?? []);
      uses = [...sharers, ...preludes]
        .filter((each) => each === sheet || hasModuleRules(each))
        .flatMap((each) => each.outline.uses.map((use) => ({ ...use, sheet: each })));
      this.uses.set(sheet, uses);
    }
    return uses;
  }

  /** With `undefined`, those that are used `as *`. */
  modulesNamed(sheet: Sheet, namespace: string | undefined): Sheet[] {
    return [...new Set(this.usesNamed(sheet, namespace).flatMap((use) => this.moduleAt(use.sheet, use.url) ?? []))];
  }

  moduleAt(sheet: Sheet, url: string): Sheet | undefined {
    return this.workspace.graph.find(sheet, url, false)?.sheet;
  }

  private usesNamed(sheet: Sheet, namespace: string | undefined): UseInEffect[] {
    return this.usesIn(sheet).filter((use) => use.namespace?.name === namespace);
  }

  private globalsFor(sheet: Sheet, kind: MemberKind, name: string): readonly Definition[] {
    return this.remember(sheet.outline, `${kind} ${name}`, () => {
      const own = this.realms.of(sheet).flatMap((realm) => this.definedIn(realm, kind, name));
      // Declaring a variable that a module without a namespace has assigns to that module's.
      if (own.length > 0 && kind !== 'variable') return own;
      return [...own, ...this.modulesNamed(sheet, undefined).flatMap((module) => this.exportOf(module, kind, name))];
    });
  }

  /** In the order in which they run. What the root itself forwards is not visible inside it. */
  private definedIn(realm: Realm, kind: MemberKind, name: string): readonly Definition[] {
    return this.remember(realm, `${kind} ${name}`, () => {
      const wanted = new GlobalName(kind, name);
      const found: Definition[] = [];
      for (const { sheet, start, end } of realm.stretchesFor(wanted.key)) {
        if (start === 0 && sheet !== realm.root) found.push(...this.forwardedBy(sheet, kind, name));
        for (const each of sheet.globalsNamed(wanted)) if (start <= each.start && each.start < end) found.push(each);
      }
      return found;
    });
  }

  private exportOf(module: Sheet, kind: MemberKind, name: string): readonly Definition[] {
    if (isPrivateName(name)) return [];
    return this.remember(module, `${kind} ${name}`, () => {
      const own = this.definedIn(this.realms.ofModule(module), kind, name);
      return own.length > 0 ? own : this.forwardedBy(module, kind, name);
    });
  }

  private forwardedBy(sheet: Sheet, kind: MemberKind, name: string): readonly Definition[] {
    if (!hasForwards(sheet)) return [];
    return sheet.outline.forwards.flatMap((forward) =>
      lets(forward, kind, name) ? this.behind(forward, sheet, kind, name) : [],
    );
  }

  private behind({ url, prefix = '' }: Forward, sheet: Sheet, kind: MemberKind, name: string): readonly Definition[] {
    const module = name.startsWith(prefix) ? this.moduleAt(sheet, url) : undefined;
    return module ? this.exportOf(module, kind, name.slice(prefix.length)) : [];
  }

  private *membersIn(
    realm: Realm,
    kind: MemberKind,
    isFromOutside: boolean,
    path: ReadonlySet<Sheet>,
  ): Generator<Member> {
    for (const sheet of realm.sheets) {
      for (const definitions of sheet.outline.globals.values()) {
        if (definitions[0].kind === kind) yield [definitions[0].name, lastInEffect(definitions) ?? definitions[0]];
      }
    }
    for (const sheet of realm.sheets) {
      for (const forward of isFromOutside || sheet !== realm.root ? sheet.outline.forwards : []) {
        const module = this.moduleAt(sheet, forward.url);
        for (const [inner, definition] of module ? this.membersOf(module, kind, path) : []) {
          const name = (forward.prefix ?? '') + inner;
          if (lets(forward, kind, name)) yield [name, definition];
        }
      }
    }
  }

  private namedInModuleRule(
    { sheet, name, role, start }: Occurrence,
    kind: MemberKind,
    url: string,
  ): readonly Definition[] {
    if (role === 'configuration') {
      const module = this.moduleAt(sheet, url);
      return module
        ? [...this.definedIn(this.realms.ofModule(module), kind, name), ...this.forwardedBy(module, kind, name)]
        : [];
    }
    const forward = sheet.outline.forwards.findLast((each) => each.start < start) as Forward;
    return (kind === 'variable' ? [kind] : (['function', 'mixin'] as const)).flatMap((each) =>
      this.behind(forward, sheet, each, name),
    );
  }

  private parametersFor(callee: Occurrence, name: string, visited: Set<Occurrence>): Definition[] {
    if (visited.has(callee)) return [];
    visited.add(callee);
    return this.definitionsOf(callee).flatMap(({ callable }) => {
      const parameter = callable?.parameters.find((each) => each.name === name);
      return parameter ?? callable?.spreadsInto.flatMap((inner) => this.parametersFor(inner, name, visited)) ?? [];
    });
  }

  /** `@extend` reaches the rules of the modules upstream, and of all the files that share a scope with it. */
  private placeholdersFor(sheet: Sheet, name: string): readonly Definition[] {
    return this.remember(sheet.outline, `placeholder ${name}`, () => {
      const wanted = new GlobalName('placeholder', name);
      return [...this.realms.upstreamOf(sheet)].flatMap((each) => each.globalsNamed(wanted));
    });
  }

  /** A question that leads back to itself, as through modules that forward each other, finds nothing. */
  private remember(owner: object, key: string, find: () => readonly Definition[]): readonly Definition[] {
    let answers = this.answers.get(owner);
    if (answers === undefined) {
      answers = new Map();
      this.answers.set(owner, answers);
    }
    let answer = answers.get(key);
    if (answer === undefined) {
      answers.set(key, []);
      answer = find();
      if (answer.length > 1) answer = [...new Set(answer)];
      answers.set(key, answer);
    }
    return answer;
  }
}

function hasForwards(sheet: Sheet): boolean {
  return sheet.links.some(({ rule }) => rule === 'forward');
}

function hasModuleRules(sheet: Sheet): boolean {
  return sheet.links.some(({ rule }) => rule === 'use' || rule === 'forward');
}

function lets({ shown, hidden }: Forward, kind: MemberKind, name: string): boolean {
  const list = kind === 'variable' ? 'variables' : 'callables';
  return shown ? shown[list].has(name) : !hidden?.[list].has(name);
}

/** Of definitions that run in this order, the one that gives the value. */
function lastInEffect(definitions: readonly Definition[]): Definition | undefined {
  const certain = definitions.filter((each) => !each.isNested);
  const isNull = ({ sheet, statement }: Definition): boolean => /:\s*null\b/.test(sheet.slice(statement));
  const last = certain.findLastIndex((each) => !each.isDefault);
  return certain.slice(Math.max(last, 0)).find((each) => !isNull(each)) ?? certain[Math.max(last, 0)] ?? definitions[0];
}
