// The files that `@import` joins into one global scope.
import type { Extent } from './file/outline';
import type { Sheet } from './file/sheet';
import type { Workspace } from './project/workspace';

/** A part of a sheet that runs without an `@import` in between. */
interface Stretch extends Extent {
  readonly sheet: Sheet;
}

/** A table takes parsing every file, which a few searches do not repay. */
const searchesWithoutTable = 16;

/** A module or an entry file, and all that it imports. */
export class Realm {
  /** In the order in which they run. */
  readonly stretches: Stretch[] = [];
  readonly sheets = new Set<Sheet>();
  /** Whether an import was not found, so that any name may be defined or used there. */
  hasGaps = false;
  private searches = 0;
  /** By `keyOf`, the stretches of the sheets that define it. Those that forward anything are under the empty key. */
  private table: Map<string, number[]> | undefined = undefined;

  constructor(
    readonly root: Sheet,
    prelude: Sheet | undefined,
    private readonly workspace: Workspace,
  ) {
    if (prelude !== undefined) this.add(prelude);
    this.add(root);
  }

  /** In order, at least those stretches that define or forward the name with this key. */
  stretchesFor(key: string): readonly Stretch[] {
    if (++this.searches <= searchesWithoutTable) return this.stretches;
    this.table ??= this.tabulate();
    const indexes = new Set([...(this.table.get(key) ?? []), ...(this.table.get('') ?? [])]);
    return [...indexes].sort((a, b) => a - b).map((index) => this.stretches[index]);
  }

  /** A place in another realm is in a module, which has run before. */
  isBefore(first: Stretch, second: Stretch): boolean {
    const rank = ({ sheet, start }: Stretch): number =>
      this.stretches.findIndex((each) => each.sheet === sheet && each.start <= start && start < each.end);
    return (rank(first) - rank(second) || first.start - second.start) < 0 && !isWithinValue(second, first);
  }

  private tabulate(): Map<string, number[]> {
    const table = new Map<string, number[]>();
    const note = (key: string, index: number): void => {
      if (table.get(key)?.push(index) === undefined) table.set(key, [index]);
    };
    for (const [index, { sheet }] of this.stretches.entries()) {
      for (const key of sheet.outline.globals.keys()) note(key, index);
      if (sheet.outline.forwards.length > 0) note('', index);
    }
    return table;
  }

  private add(sheet: Sheet): void {
    this.sheets.add(sheet);
    let start = 0;
    const { links } = sheet;
    const edges = links.some(({ rule }) => rule === 'import') ? this.workspace.graph.edgesFrom(sheet) : [];
    edges.forEach(({ rule, to }, index) => {
      if (rule !== 'import') return;
      if (to === undefined) this.hasGaps = true;
      if (to === undefined || this.sheets.has(to.sheet)) return;
      this.stretches.push({ sheet, start, end: links[index].start });
      start = links[index].start;
      this.add(to.sheet);
    });
    this.stretches.push({ sheet, start, end: Number.POSITIVE_INFINITY });
  }
}

/** In `$a: $a + 1`, the second is read before the first is set. */
function isWithinValue(use: Stretch, { sheet, statement }: Stretch & { statement?: Extent }): boolean {
  return use.sheet === sheet && statement !== undefined && use.start < statement.end && use.start > statement.start;
}

/** For one version of a workspace. */
export class Realms {
  private readonly modules = new Map<Sheet, Realm>();
  private readonly entries = new Map<Sheet, Realm>();
  private readonly bySheet = new Map<Sheet, readonly Realm[]>();
  private readonly upstream = new Map<Sheet, ReadonlySet<Sheet>>();

  constructor(private readonly workspace: Workspace) {}

  /** Each realm that `sheet` runs in. */
  of(sheet: Sheet): readonly Realm[] {
    let realms = this.bySheet.get(sheet);
    if (realms === undefined) {
      const { graph } = this.workspace;
      const roots = [...graph.loadersOf(sheet, ({ rule }) => rule === 'import')].filter((each) => {
        const edges = graph.edgesTo(each);
        return edges.length === 0 || edges.some(({ rule }) => rule !== 'import');
      });
      realms = (roots.length > 0 ? roots : [sheet]).map((root) => this.ofRoot(root));
      this.bySheet.set(sheet, realms);
    }
    return realms;
  }

  ofModule(root: Sheet): Realm {
    return this.made(this.modules, root, undefined);
  }

  /** Only a sheet that nothing loads is given to the bundler. */
  preludeOf(sheet: Sheet): Sheet | undefined {
    return this.workspace.graph.edgesTo(sheet).length === 0 ? this.workspace.preludeOf(sheet) : undefined;
  }

  /** All that the realms of `sheet` load. */
  upstreamOf(sheet: Sheet): ReadonlySet<Sheet> {
    let sheets = this.upstream.get(sheet);
    if (sheets === undefined) {
      sheets = this.workspace.graph.reach([
        sheet,
        ...this.of(sheet).flatMap((realm) => [realm.stretches[0].sheet, realm.root]),
      ]);
      this.upstream.set(sheet, sheets);
    }
    return sheets;
  }

  private ofRoot(root: Sheet): Realm {
    const prelude = this.entries.has(root) ? undefined : this.preludeOf(root);
    return this.entries.get(root) ?? (prelude ? this.made(this.entries, root, prelude) : this.ofModule(root));
  }

  private made(realms: Map<Sheet, Realm>, root: Sheet, prelude: Sheet | undefined): Realm {
    let realm = realms.get(root);
    if (realm === undefined) {
      realm = new Realm(root, prelude, this.workspace);
      realms.set(root, realm);
    }
    return realm;
  }
}
