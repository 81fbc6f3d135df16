import type { Platform } from '../load/platform';
import { type Mount, withMounts } from '../node/mounts';
import { nodePlatform } from '../node/platform';
import type { Settings } from '../options/settings';
import type { OptionValues } from '../options/table';
import { Paths } from '../source/paths';

/** What a compilation has in place of the process's own folder and the pool's settings, when it runs for another. */
export interface Situation {
  readonly folder: string;
  readonly settings: Settings & Pick<OptionValues, 'client'>;
  readonly mounts?: readonly Mount[];
}

export function platformIn({ folder, mounts }: Situation): Platform {
  const files = mounts === undefined ? nodePlatform.files : withMounts(nodePlatform.files, mounts);
  return { ...nodePlatform, files, paths: new Paths(folder) };
}
