import type { Evaluation, LoadedModule } from '../evaluate/evaluation';
import type { ConfigurationSource } from '../evaluate/modules/configuration';
import type { Cell } from '../evaluate/modules/members';
import type { Route } from '../load/route';
import type { Kept } from './budget';
import type { CellEvent } from './events';
import type { Home, ModuleRecord } from './home';
import { bytesPer } from './size';

interface Member {
  readonly home: Home;
  readonly record: ModuleRecord;
  readonly loaded: LoadedModule;
}

/**
 * What came of replaying a module together with all the modules that it loads, none of which was loaded before. They
 * said nothing, and read only each other. While their records and files stay, it would come out the same again.
 */
export class Digest implements Kept {
  /** In the order in which they finished loading. */
  private readonly members: Member[] = [];
  private readonly urls = new Set<string>();
  private readonly owners = new Set<Cell['owner']>();
  /** What the modules assigned to each other's variables. */
  readonly writes: CellEvent[] = [];

  constructor(
    private readonly root: Home,
    /** Of the load from which it is made. The members that inherit it get that of each later load. */
    private readonly configuredBy: ConfigurationSource | undefined,
    readonly route: Route,
  ) {}

  get lastUse(): number {
    return this.root.usedIn;
  }

  add(home: Home, record: ModuleRecord, loaded: LoadedModule): void {
    this.members.push({ home, record, loaded });
    this.urls.add(loaded.module.url);
    this.owners.add(home.globals);
  }

  has(url: string): boolean {
    return this.urls.has(url);
  }

  owns(cell: Cell<unknown>): boolean {
    return this.owners.has(cell.owner);
  }

  /** To be called when the replay has succeeded. */
  keep(): void {
    const { root, members, route } = this;
    root.digest?.drop();
    const bytes = bytesPer.record + bytesPer.digested * (members.length + route.evidence.size);
    if (members.length === 0 || bytes > root.budget.room) return;
    root.digest = this;
    root.budget.set(this, bytes);
  }

  drop(): void {
    this.root.digest = undefined;
    this.root.budget.remove(this);
  }

  /** Loads the files and the members, if it holds. The caller does the `writes`. */
  load(run: Evaluation, configuredBy: ConfigurationSource | undefined, compilation: number): boolean {
    const { members, route } = this;
    if ((configuredBy === undefined) !== (this.configuredBy === undefined)) return false;
    for (let i = 0; i < members.length; i++) if (members[i].home.record !== members[i].record) return false;
    if (this.overlaps(run) || !run.services.loader.follow(route)) return false;
    for (let i = 0; i < members.length; i++) {
      const { home, loaded } = members[i];
      home.usedIn = compilation;
      const isInherited = configuredBy !== undefined && loaded.configuredBy === this.configuredBy;
      run.modules.set(loaded.module.url, isInherited ? { ...loaded, configuredBy } : loaded);
    }
    return true;
  }

  private overlaps({ active, modules }: Evaluation): boolean {
    for (const url of active.keys()) if (this.route.urls.has(url)) return true;
    const [fewer, more] = modules.size < this.urls.size ? [modules, this.urls] : [this.urls, modules];
    for (const url of fewer.keys()) if (more.has(url)) return true;
    return false;
  }
}
