import type * as bundle from '../../engine/threadless';
import { nodePlatform } from '../../node/platform';
import type { Settings } from '../../options/settings';
import type { Runner } from './runtime';

/** For a server that cannot start workers. The name of the file is written out, so that a bundler takes it along. */
export function threadlessRunner(settings: Settings): Runner {
  const { ThreadlessCompiler }: typeof bundle = require('./threadless.js');
  return new ThreadlessCompiler(settings, nodePlatform);
}
