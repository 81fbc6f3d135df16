import { realpathSync } from 'node:fs';
import { statIfPresent } from './targets';

/**
 * Finds changed paths by looking at them again. The system's events are about files and folders, not about paths:
 * they say nothing when a folder further up moves, a link gets another target, or a missing folder appears.
 */
export class PathAudit {
  private states = new Map<string, string | undefined>();

  /** `stateOf` gives undefined for a path with nothing there. */
  constructor(private readonly stateOf: (path: string, before?: string) => string | undefined) {}

  /** Makes `paths` the ones that are looked at, and gives those that are new among them. */
  track(paths: Iterable<string>): string[] {
    const before = this.states;
    this.states = new Map();
    for (const path of paths) this.states.set(path, before.has(path) ? before.get(path) : this.stateOf(path));
    return [...this.states.keys()].filter((path) => !before.has(path));
  }

  /** The paths that differ from the last look, each with whether it came or went. */
  changed(paths: Iterable<string> = this.states.keys()): [path: string, hasMoved: boolean][] {
    const changes: [string, boolean][] = [];
    for (const path of paths) {
      if (!this.states.has(path)) continue;
      const before = this.states.get(path);
      const now = this.stateOf(path, before);
      if (now === before) continue;
      this.states.set(path, now);
      changes.push([path, before === undefined || now === undefined]);
    }
    return changes;
  }
}

export function stateOfFile(path: string): string | undefined {
  const stats = statIfPresent(path);
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined;
}

/** Which folder is at `path`, whatever it holds. A new folder may get the inode of one that was just deleted. */
export function stateOfFolder(path: string, before?: string): string | undefined {
  const stats = statIfPresent(path);
  if (!stats?.isDirectory()) return undefined;
  try {
    const place = `${realpathSync.native(path)}\0${stats.ino}\0`;
    // Where a system keeps no time of birth, Node gives that of the last change, which every output would move.
    return stats.birthtimeMs === stats.ctimeMs && before?.startsWith(place) ? before : place + stats.birthtimeMs;
  } catch {
    return undefined;
  }
}
