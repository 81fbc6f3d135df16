import { identifierValue } from '../source/identifiers';
import { formatQuoted } from '../value/format-string';

/** A `url()` whose URL depends on where the stylesheet is. */
export interface UrlToken {
  /** With its escapes resolved. */
  readonly url: string;
  /** Where the URL stands in the text, with any quotes. */
  readonly start: number;
  readonly end: number;
  readonly isQuoted: boolean;
}

// CSS Syntax 3, sections 4.3.5 and 4.3.6. Runs of plain characters are matched whole, since a data: URL may be huge.
const quoted = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*(?:"|$)|'[^'\\]*(?:\\[^][^'\\]*)*(?:'|$)`;
const unquoted = String.raw`[^\s"'()\\]*(?:\\(?:[\da-f]{1,6}\s|[^])[^\s"'()\\]*)*`;
const urlFunction = String.raw`(?<![\w\x80-\uffff-])url\(\s*(?!\s)(?:(${quoted})|(${unquoted})(?=\s*\)))`;
const tokens = new RegExp(String.raw`${urlFunction}|${quoted}|/\*[^]*?(?:\*/|$)|\\[^]`, 'gi');

/** No scheme, and a path that is not empty and does not start at the root. */
const relativeUrl = /^(?![a-z][a-z\d+.-]*:)[^\s/\\?#]/i;

/** The relative `url()`s of a piece of CSS, other than those inside its strings and comments. */
export function relativeUrlsIn(css: string): UrlToken[] {
  const found: UrlToken[] = [];
  if (!/url\(/i.test(css)) return found;
  for (const { 0: match, 1: string, 2: bare, index } of css.matchAll(tokens)) {
    const written = string ?? bare;
    if (written === undefined) continue;
    const escaped = string?.slice(1, -1) ?? bare;
    if (escaped.startsWith('data:')) continue;
    const url = identifierValue(escaped);
    const end = index + match.length;
    if (relativeUrl.test(url)) found.push({ url, start: end - written.length, end, isQuoted: string !== undefined });
  }
  return found;
}

/** What stands for `url` in place of `token`, whatever characters it has. */
export function formatUrl(url: string, token: UrlToken): string {
  return token.isQuoted || /[^!#-&*-[\]-~\xa1-\ud7ff]|\/\*/.test(url) ? formatQuoted(url, false) : url;
}
