// The legacy options for indentation and line ends, applied to CSS that the compiler has laid out in its one way.
import { decode, encode } from '@jridgewell/sourcemap-codec';
import type { CompileResult } from '../options';
import type { LegacyOptions, LegacyPluginThis } from './options';

export interface Layout {
  readonly usesTabs: boolean;
  readonly width: number;
  readonly linefeed: LegacyPluginThis['options']['linefeed'];
}

const linefeeds = { lf: '\n', cr: '\r', crlf: '\r\n', lfcr: '\n\r' } as const;
const ownWidth = 2;

export function layoutOf(options: LegacyOptions<'async'>): Layout {
  const width = Number(options.indentWidth ?? ownWidth);
  if (!Number.isInteger(width) || width < 0 || width > 10) {
    throw new RangeError(`options.indentWidth must be an integer from 0 to 10, was ${options.indentWidth}.`);
  }
  return { usesTabs: options.indentType === 'tab', width, linefeed: linefeeds[options.linefeed ?? 'lf'] ?? '\n' };
}

/** Lays out the CSS anew, and moves the columns of its source map to match. */
export function applyLayout(result: CompileResult, { usesTabs, width, linefeed }: Layout): CompileResult {
  if (!usesTabs && width === ownWidth && linefeed === '\n') return result;
  const shifts: number[] = [];
  const lines = result.css.split('\n').map((line) => {
    const depth = Math.floor(line.search(/[^ ]|$/) / ownWidth);
    shifts.push(depth * (width - ownWidth));
    return (usesTabs ? '\t' : ' ').repeat(depth * width) + line.slice(depth * ownWidth);
  });
  const css = lines.join(linefeed);
  if (result.sourceMap === undefined) return { ...result, css };
  const mappings = decode(result.sourceMap.mappings);
  for (const [line, segments] of mappings.entries()) {
    for (const segment of segments) segment[0] = Math.max(0, segment[0] + shifts[line]);
  }
  return { ...result, css, sourceMap: { ...result.sourceMap, mappings: encode(mappings) } };
}
