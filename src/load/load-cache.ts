import type { Syntax } from '../source/source-file';
import type { FileSystem } from './file-system';
import { Scope } from './scope';
import type { Snapshot } from './snapshot';
import { Source } from './source';

/** A host that makes new importers for every compilation leaves a scope behind each time. */
const mostScopes = 64;

/** What loading keeps between compilations: what was seen on disk, parsed trees, and where loads led. */
export class LoadCache {
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly sources = new Map<string, readonly Source[]>();
  /** The least recently used first. */
  private readonly scopes = new Map<string, Scope>();
  private lastScope: Scope | undefined = undefined;
  private entryBytes = 0;
  private compilations = 0;
  private files: FileSystem | undefined = undefined;
  private filesSince = 0;

  /** An estimate of the memory that it holds, trees included. */
  get bytes(): number {
    let bytes = this.entryBytes;
    for (const scope of this.scopes.values()) bytes += scope.bytes;
    return bytes;
  }

  /** Drops the least recently used entries until at most `maxBytes` are left. Call it between compilations. */
  trim(maxBytes: number, usedBefore = Number.POSITIVE_INFINITY): void {
    if (this.bytes <= maxBytes) return;
    // Scopes would keep dropped entries alive, and are cheap to fill again.
    this.scopes.clear();
    this.lastScope = undefined;
    const lastUse = (entry: Source | Snapshot): number => (entry instanceof Source ? entry.usedAt : entry.checkedAt);
    const entries = [...[...this.sources.values()].flat(), ...this.snapshots.values()].sort(
      (a, b) => lastUse(a) - lastUse(b),
    );
    for (const entry of entries) {
      // Leaving some room spares the next compilations from sorting again.
      if (this.entryBytes <= maxBytes * 0.9 || lastUse(entry) >= usedBefore) break;
      if (entry instanceof Source) this.drop(entry);
      else this.snapshots.delete(entry.path);
      this.entryBytes -= entry.bytes;
    }
  }

  /** A number that no other compilation has. */
  startCompilation(): number {
    return ++this.compilations;
  }

  /** Returns since when `files` has been the file system in use. What was seen before that has to be checked again. */
  useFor(files: FileSystem, now: number): number {
    if (this.files !== undefined && this.files !== files) this.filesSince = now;
    this.files = files;
    return this.filesSince;
  }

  snapshot(path: string): Snapshot | undefined {
    return this.snapshots.get(path);
  }

  /** Disproves the snapshot that it replaces. */
  keepSnapshot(snapshot: Snapshot): void {
    const old = this.snapshots.get(snapshot.path);
    if (old !== undefined) old.checkedAt = -1;
    this.entryBytes += snapshot.bytes - (old?.bytes ?? 0);
    this.snapshots.set(snapshot.path, snapshot);
  }

  /** Accounts for contents added to a kept snapshot. */
  grow(bytes: number): void {
    this.entryBytes += bytes;
  }

  /** The kept source if it has these contents, or else a new one, beside which `olderKept` versions stay. */
  source(url: string, text: string, syntax: Syntax, olderKept = 0): Source {
    const versions = this.sources.get(url) ?? [];
    const known = versions.find((each) => each.syntax === syntax && each.file.text === text);
    if (known !== undefined) return known;
    const source = new Source(url, text, syntax);
    const older = versions.toSorted((a, b) => b.usedAt - a.usedAt);
    for (const dropped of older.splice(olderKept)) this.entryBytes -= dropped.bytes;
    this.entryBytes += source.bytes;
    this.sources.set(url, [source, ...older]);
    return source;
  }

  holds(source: Source): boolean {
    return this.sources.get(source.url)?.includes(source) === true;
  }

  /** What compilations share that have the same `settings`. */
  scopeFor(settings: string): Scope {
    const { scopes } = this;
    const scope = scopes.get(settings) ?? new Scope();
    if (scope === this.lastScope) return scope;
    this.lastScope = scope;
    scopes.delete(settings);
    scopes.set(settings, scope);
    if (scopes.size > mostScopes) scopes.delete(scopes.keys().next().value as string);
    return scope;
  }

  private drop(source: Source): void {
    const others = this.sources.get(source.url)?.filter((each) => each !== source) ?? [];
    if (others.length === 0) this.sources.delete(source.url);
    else this.sources.set(source.url, others);
  }
}
