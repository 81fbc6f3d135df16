// Sass's rules of scope, applied to names as they come in the order of evaluation.
import { memberName } from '../../syntax/member-names';
import { nameCharacter } from './mask';
import { type Definition, type Extent, keyOf, type NameKind, type Occurrence, Outline } from './outline';
import type { Sheet } from './sheet';

/** `branch` and `loop` are flow control, which at the top level assigns to globals. */
export type ScopeKind = 'block' | 'branch' | 'loop' | 'callable';

interface Scope extends Extent {
  readonly kind: ScopeKind;
  readonly names: Map<string, Definition>;
  /** How many occurrences came before it. */
  readonly firstOccurrence: number;
  readonly owner: Definition | undefined;
}

type Particulars = Pick<Occurrence, 'namespace' | 'callee' | 'url'>;

const nameAt = new RegExp(String.raw`(?:${nameCharacter}|\\[0-9a-fA-F]{1,6} ?|\\.)*`, 'y');

export class OutlineBuilder {
  readonly outline = new Outline();
  private readonly scopes: Scope[] = [];
  private callableDepth = 0;

  constructor(readonly sheet: Sheet) {}

  /** The function or mixin that is being read. */
  get owner(): Definition | undefined {
    return this.scopes.findLast((scope) => scope.owner !== undefined)?.owner;
  }

  /** `end` is that of a block. */
  open(kind: ScopeKind, { start, end }: Extent, owner?: Definition): void {
    this.scopes.push({ kind, start, end, names: new Map(), firstOccurrence: this.outline.occurrences.length, owner });
    if (kind === 'callable') this.callableDepth++;
  }

  close(): void {
    const scope = this.scopes.pop() as Scope;
    if (scope.kind === 'callable') this.callableDepth--;
    if (scope.names.size === 0 || this.callableDepth > 0) return;
    // A nested function or mixin sees what its block declares after it.
    for (const occurrence of this.outline.occurrences.slice(scope.firstOccurrence)) {
      if (scope.kind === 'callable' || !occurrence.isDeferred || !isUnbound(occurrence)) continue;
      occurrence.definition = scope.names.get(keyOf(occurrence.kind, occurrence.name));
    }
  }

  /** Notes the name that is written at `start`. */
  mention(kind: NameKind, start: number, role: Occurrence['role'] = 'use', particulars?: Particulars): Occurrence {
    nameAt.lastIndex = start;
    const written = nameAt.exec(this.sheet.text)?.[0] ?? '';
    const name = kind === 'placeholder' || kind === 'namespace' ? written : memberName(written);
    const { sheet } = this;
    const isDeferred = this.callableDepth > 0;
    const occurrence: Occurrence = {
      sheet,
      kind,
      name,
      start,
      end: start + written.length,
      role,
      isDeferred,
      ...particulars,
    };
    if (isUnbound(occurrence)) occurrence.definition = this.local(kind, name);
    this.outline.occurrences.push(occurrence);
    return occurrence;
  }

  /** Notes `namespace.name` or `name`, either of which starts at `start`. */
  mentionMember(kind: NameKind, start: number, isQualified: boolean, role: Occurrence['role'] = 'use'): Occurrence {
    const sigilLength = kind === 'variable' ? 1 : 0;
    if (!isQualified) return this.mention(kind, start + sigilLength, role);
    const { name: namespace, end } = this.mention('namespace', start);
    return this.mention(kind, end + 1 + sigilLength, role, { namespace });
  }

  declare(
    kind: NameKind,
    start: number,
    statement: Extent,
    level?: Definition['level'],
    isDefault?: boolean,
  ): Definition {
    const occurrence = this.mention(kind, start, 'declaration');
    const scope = this.scopes.at(-1);
    const { sheet, name, end } = occurrence;
    const definition: Definition = {
      sheet,
      kind,
      name,
      start,
      end,
      level: level ?? (scope === undefined ? 'global' : 'local'),
      statement: { start: statement.start, end: statement.end },
      scope: scope && { start: scope.start, end: scope.end },
      isDefault,
      isNested: scope !== undefined,
    };
    occurrence.definition = definition;
    this.outline.definitions.push(definition);
    if (definition.level === 'global') this.addGlobal(definition);
    else scope?.names.set(keyOf(kind, name), definition);
    return definition;
  }

  /** `start` is after the `$`. Its value has been read. */
  assign(start: number, statement: Extent, isDefault: boolean, isGlobal: boolean): void {
    if (!isGlobal && this.scopes.length > 0) {
      if (this.mention('variable', start, 'assignment').definition !== undefined) return;
      this.outline.occurrences.pop();
    }
    const definition = this.declare('variable', start, statement, isGlobal ? 'global' : undefined, isDefault);
    if (definition.level === 'global') return;
    const isFlowControl = ({ kind }: Scope): boolean => kind === 'branch' || kind === 'loop';
    definition.mayBeGlobal = isDefault || this.scopes.every(isFlowControl) || this.wasReadInLoop(definition.name);
  }

  declareCallable(kind: 'function' | 'mixin', start: number, statement: Extent): Definition {
    const definition = this.declare(kind, start, statement);
    definition.callable = { parameters: [], rest: undefined, spreadsInto: [], contentKeywords: [] };
    return definition;
  }

  /** `start` is that of the name after `as`, or where there is none, the place for it. */
  declareUse(url: string, name: string | undefined, start: number, isWritten: boolean, statement: Extent): void {
    const { sheet } = this;
    const end = isWritten ? start + (name?.length ?? 0) : start;
    const place = { sheet, kind: 'namespace', name: name ?? '', start, end } as const;
    const whole = { start: statement.start, end: statement.end };
    const namespace: Definition | undefined =
      name === undefined ? undefined : { ...place, level: 'global', statement: whole, isNested: false };
    this.outline.uses.push({ url, namespace });
    if (namespace)
      this.outline.occurrences.push({ ...place, role: 'declaration', isDeferred: false, definition: namespace });
  }

  /** A keyword of `@content` is the name that every content block of the mixin has to use. */
  declareContentKeyword(start: number, statement: Extent): void {
    const occurrence = this.mention('variable', start, 'keyword');
    const { sheet, kind, name, end } = occurrence;
    occurrence.definition = { sheet, kind, name, start, end, level: 'parameter', statement, isNested: true };
    this.owner?.callable?.contentKeywords.push(occurrence.definition);
  }

  /** A nested `@import` sees the locals around it, so they count as globals. */
  shareLocals(): void {
    for (const definition of this.scopes.flatMap((scope) => [...scope.names.values()])) {
      definition.mayBeGlobal = true;
      this.addGlobal(definition);
    }
  }

  private addGlobal(definition: Definition): void {
    const key = keyOf(definition.kind, definition.name);
    const others = this.outline.globals.get(key);
    if (others === undefined) this.outline.globals.set(key, [definition]);
    else if (!others.includes(definition)) others.push(definition);
  }

  private local(kind: NameKind, name: string): Definition | undefined {
    if (this.scopes.length === 0) return undefined;
    const key = keyOf(kind, name);
    return this.scopes.findLast((scope) => scope.names.has(key))?.names.get(key);
  }

  /** Such a read means the global in the first round, and the local from then on. */
  private wasReadInLoop(name: string): boolean {
    const { kind, firstOccurrence } = this.scopes[this.scopes.length - 1];
    const earlier = kind === 'loop' ? this.outline.occurrences.slice(firstOccurrence) : [];
    return earlier.some((each) => each.kind === 'variable' && each.name === name && isUnbound(each));
  }
}

function isUnbound({ role, namespace, definition }: Occurrence): boolean {
  return (role === 'use' || role === 'assignment') && namespace === undefined && definition === undefined;
}
