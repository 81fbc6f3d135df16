import type { CompileRequest } from '../compiler/request';
import type { ImporterHost } from '../load/importer-host';
import { planLoads } from '../load/load-graph';
import type { LoadedStylesheet } from '../load/loaded-stylesheet';
import { Loader } from '../load/loader';
import type { Platform } from '../load/platform';
import { SassError, ScriptError } from '../source/errors';

/** Runs `step` again after each promise that stops it, until it ends. */
export type Patiently = <Result>(step: () => Result) => Promise<Result>;

/**
 * Makes, in order, the loads that `request` is sure to make unless it fails first. It evaluates nothing, so after a
 * promise only one load has to be repeated. It stops at a load that fails, as the compilation will.
 */
export async function lookAhead(
  request: CompileRequest,
  host: ImporterHost,
  platform: Platform,
  patiently: Patiently,
): Promise<void> {
  const loader = new Loader(request, host, undefined, platform);
  const visited = new Set<string | undefined>();
  const visit = async (from: LoadedStylesheet): Promise<boolean> => {
    if (visited.has(from.url)) return true;
    visited.add(from.url);
    for (const { url, forImport } of planLoads(from.stylesheet).certain) {
      const loaded = await patiently(() => loader.load(url, from, forImport));
      if (loaded === undefined || !(await visit(loaded))) return false;
    }
    return true;
  };
  try {
    await visit(loader.loadEntry(request.input));
  } catch (error) {
    if (!(error instanceof SassError || error instanceof ScriptError)) throw error;
  }
}
