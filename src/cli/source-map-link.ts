import { basename, dirname, isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface SourceMapOptions {
  readonly urls: 'relative' | 'absolute';
  readonly embedSources: boolean;
  readonly embedMap: boolean;
}

export interface LinkedSourceMap {
  /** The comment that ends the CSS. */
  readonly comment: string;
  /** The contents of the `.map` file, unless the comment holds the map. */
  readonly file: string | undefined;
}

/** Fits the compiler's source map to the place where the CSS goes. */
export function linkSourceMap(
  json: string,
  destination: string | undefined,
  options: SourceMapOptions,
): LinkedSourceMap {
  const { sourcesContent, ...map } = JSON.parse(json);
  if (destination !== undefined) {
    if (options.urls === 'relative') {
      map.sources = map.sources.map((url: string) => relativeUrl(url, dirname(destination)));
    }
    map.file = pathToUrl(basename(destination));
  }
  const text = JSON.stringify({ ...map, sourcesContent });
  const url = options.embedMap ? `data:application/json;charset=utf-8,${escapeUrl(text)}` : `${map.file}.map`;
  return {
    comment: `/*# sourceMappingURL=${url.replaceAll('*/', '%2A/')} */`,
    file: options.embedMap ? undefined : text,
  };
}

function relativeUrl(url: string, folder: string): string {
  if (!url.startsWith('file:')) return url;
  const path = relative(folder, fileURLToPath(url));
  return isAbsolute(path) ? url : pathToUrl(path);
}

function pathToUrl(path: string): string {
  return escapeUrl(path.replaceAll(sep, '/'))
    .replaceAll('?', '%3F')
    .replace(/^[^/]*/, (first) => first.replaceAll(':', '%3A'));
}

function escapeUrl(text: string): string {
  return encodeURI(text).replaceAll('#', '%23');
}
