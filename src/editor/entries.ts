// Through which entry files a stylesheet is compiled.
import type { Sheet } from '../analysis/file/sheet';
import type { Workspace } from '../analysis/project/workspace';

/** A file of variables may be loaded by hundreds of components; the nearest few tell enough. */
const maxEntries = 8;

/** The files that lead to `sheet` and that nothing loads, the nearest first, or else the sheet itself. */
export function entriesOf(sheet: Sheet, workspace: Workspace): Sheet[] {
  const { graph } = workspace;
  const isRoot = (each: Sheet): boolean =>
    each.origin !== 'prelude' && graph.edgesTo(each).every(({ from }) => from.origin === 'prelude');
  const roots = [...graph.loadersOf(sheet)].filter(isRoot);
  // A partial that nothing loads is built, if at all, in surroundings that are not known.
  const whole = roots.filter((each) => !each.isPartial);
  const folders = sheet.path.split('/');
  const distanceOf = ({ path }: Sheet): number => {
    if (workspace.isOpen(path)) return 0;
    const own = path.split('/');
    const shared = own.findIndex((name, index) => name !== folders[index]);
    return own.length + folders.length - 2 * shared + (workspace.isLibrary(path) ? 1000 : 0);
  };
  const ranked = (whole.length > 0 ? whole : roots).map((entry) => ({ entry, distance: distanceOf(entry) }));
  const nearest = ranked.sort((a, b) => a.distance - b.distance).slice(0, maxEntries);
  return nearest.length > 0 ? nearest.map(({ entry }) => entry) : [sheet];
}
