import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { RawSourceMap } from '../options';
import type { LegacyOptions } from './options';
import type { VirtualFiles } from './virtual-files';

/** Where the source map is going to be written, or undefined if none is wanted. */
export function sourceMapPath({ sourceMap, outFile }: LegacyOptions<'async'>): string | undefined {
  if (typeof sourceMap === 'string') return sourceMap;
  return sourceMap && outFile ? `${outFile}.map` : undefined;
}

/** The map with paths relative to `mapPath`, and the comment that ends the CSS. */
export function linkSourceMap(
  map: RawSourceMap,
  mapPath: string,
  options: LegacyOptions<'async'>,
  files: VirtualFiles,
): { map: Buffer; comment: string } {
  const { outFile, file } = options;
  const sources = map.sources.map((source) => {
    const name = files.nameOf(new URL(source));
    return path.isAbsolute(name) ? relativeUrl(mapPath, name) : name;
  });
  const target = outFile ? relativeUrl(mapPath, outFile) : file ? urlOfCssFor(file) : 'stdin.css';
  const json = Buffer.from(JSON.stringify({ ...map, sourceRoot: options.sourceMapRoot ?? '', sources, file: target }));
  if (options.omitSourceMapUrl) return { map: json, comment: '' };

  let url = outFile ? relativeUrl(outFile, mapPath) : urlOfPath(mapPath);
  if (options.sourceMapEmbed) url = `data:application/json;base64,${json.toString('base64')}`;
  return { map: json, comment: `\n\n/*# sourceMappingURL=${url.replaceAll('*/', '%2A/')} */` };
}

function urlOfCssFor(file: string): string {
  return pathToFileURL(`${file.slice(0, file.length - path.extname(file).length)}.css`).href;
}

function relativeUrl(fromFile: string, toFile: string): string {
  return urlOfPath(path.relative(path.dirname(fromFile), toFile));
}

function urlOfPath(file: string): string {
  if (path.isAbsolute(file)) return pathToFileURL(file).href;
  return encodeURI(file.replaceAll(path.sep, '/')).replace(/[#?]/g, encodeURIComponent);
}
