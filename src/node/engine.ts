// The entry point of the bundle that holds the compiler.
import { Engine as PortableEngine } from '../engine/engine';
import type { Settings } from '../options/settings';
import { nodePlatform } from './platform';

export { withLimits } from '../source/limits';
export { train } from './training';

/** The engine on the real disk. */
export class Engine extends PortableEngine {
  constructor(settings: Settings) {
    super(settings, nodePlatform);
  }
}
