import { Names } from '../../src/analysis/names';
import { Workspace } from '../../src/analysis/project/workspace';
import { barePlatform } from '../../src/load/platform';

/** A workspace of buffers alone. */
export function namesIn(files) {
  const workspace = new Workspace(barePlatform, { roots: ['/'], loadPaths: [], edition: 1, dependencyEdition: 1 });
  for (const [name, text] of Object.entries(files)) workspace.setBuffer(`/p/${name}`, text);
  workspace.advance();
  return new Names(workspace);
}
