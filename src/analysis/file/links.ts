// What a stylesheet loads, found without parsing it. That is quick enough for every file of a large project.
import { identifier, mask } from './mask';
import type { Extent } from './outline';

/** Its extent is that of the URL, without quotes. `meta` is `meta.load-css()` or `meta.load()`. */
export interface Link extends Extent {
  readonly rule: 'use' | 'forward' | 'import' | 'meta';
  readonly url: string;
}

const opening = new RegExp(
  String.raw`@(use|forward|import)\b\s*|(?:\bload-css|\b${identifier}\.load)\(\s*(?:\$url:\s*)?`,
  'g',
);
const quotedUrl = /(["'])(`*)\1([ \t\v]*)(\s*,\s*)?/y;
const unquotedUrl = /()([^\s,;"'()]+)([ \t\v]*)(,[ \t]*)?/y;

export function linksIn(text: string, isIndented: boolean): Link[] {
  if (!/@use|@forward|@import|load/.test(text)) return [];
  const masked = mask(text, isIndented);
  const links: Link[] = [];
  for (const match of masked.matchAll(opening)) {
    const rule = (match[1] ?? 'meta') as Link['rule'];
    for (let at = match.index + match[0].length; ; ) {
      const pattern = isIndented && rule === 'import' && !/["']/.test(masked[at]) ? unquotedUrl : quotedUrl;
      pattern.lastIndex = at;
      const found = pattern.exec(masked);
      if (found === null) break;
      const [whole, quote, contents, , comma] = found;
      const start = at + quote.length;
      const url = text.slice(start, start + contents.length);
      at += whole.length;
      const standsAlone = comma !== undefined || /[;})\r\n]|^$/.test(masked.charAt(at));
      const isLoad = rule === 'import' ? standsAlone && !isLeftToBrowser(url) : rule !== 'meta' || standsAlone;
      if (isLoad && url !== '') links.push({ rule, url, start, end: start + url.length });
      if (rule !== 'import' || comma === undefined) break;
    }
  }
  return links;
}

function isLeftToBrowser(url: string): boolean {
  return /\.css$|^(?:https?:)?\/\//.test(url);
}
