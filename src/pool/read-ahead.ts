import { distFile } from './dist-file';
import { isNode } from './v8/is-node';
import { readScriptFiles, type ScriptFiles } from './v8/script-files';

/** The compiler's bundle, for a worker that is still booting. */
export function readEngineAhead(nodeFlags: readonly string[]): ScriptFiles | undefined {
  try {
    return isNode ? readScriptFiles(distFile('engine.js'), nodeFlags) : undefined;
  } catch {
    // The worker tries for itself, and its failure reaches the host.
    return undefined;
  }
}
