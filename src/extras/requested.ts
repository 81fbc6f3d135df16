import type { Host } from '../evaluate/host';
import type { Instruments } from '../evaluate/instruments';
import type { Environment } from '../evaluate/modules/environment';
import { Module } from '../evaluate/modules/module';
import type { OptionValues } from '../options/table';
import { fileUrl } from '../source/file-url';
import type { Paths } from '../source/paths';
import type { Value } from '../value/value';
import type { Profiler } from './profile/profiler';
import { rebaseUrl } from './rebase-url';
import type { UrlPolicy } from './url-rewriter';
import { UrlTracer } from './url-tracer';
import { variablesToJson } from './variables-json';

/** Undefined if evaluation needs none. */
export function instrumentsFor(options: OptionValues, profiler: Profiler | undefined): Instruments | undefined {
  const tracer = options.tracesUrls ? new UrlTracer() : undefined;
  if (tracer === undefined && profiler === undefined) return undefined;
  return {
    expression: tracer?.wrap.bind(tracer),
    body: profiler?.wrapBody.bind(profiler),
    file: profiler?.runFile.bind(profiler),
  };
}

/** The host's answer wins over rebasing. Text that is in no file counts as lying in the working folder. */
export function urlPolicyFor({ rewriteUrls, rebaseUrlsTo }: OptionValues, host: Host, paths: Paths): UrlPolicy {
  return (url, containingUrl) => {
    const answer = rewriteUrls ? host.rewriteUrl?.(url, containingUrl) : undefined;
    if (answer !== undefined || rebaseUrlsTo === undefined) return answer;
    return rebaseUrl(url, containingUrl ?? fileUrl(paths.absolute('stdin')), rebaseUrlsTo);
  };
}

/** Hands the host what a `@use` of the entry file would see, and gives that as JSON, each if `options` ask for it. */
export function exportVariables(entry: Environment, options: OptionValues, host: Host): string | undefined {
  if (!options.variables && !options.variablesJson) return undefined;
  const cells = new Module('', entry.globals, entry.forwards).exports.variable;
  const variables = new Map(Array.from(cells, ([name, cell]) => [name, cell.value as Value]));
  if (options.variables) host.takeVariables?.(variables);
  return options.variablesJson ? variablesToJson(variables, options.edition ?? 1) : undefined;
}
