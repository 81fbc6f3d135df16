import { ScriptError } from './errors';

// URLs follow RFC 3986 rather than the WHATWG standard: Sass needs relative URLs without a base, and relative
// loads against opaque ones such as `mem:a`. They are kept as normalised strings, which compare with `===`.

/** The parts of a URL. The query and the fragment keep their `?` and `#`, and are empty when absent. */
export interface UrlParts {
  readonly scheme: string;
  readonly authority: string | undefined;
  readonly path: string;
  readonly query: string;
  readonly fragment: string;
}

const urlPattern = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(#.*)?$/s;
/** Paths and `file:` URLs without escapes or `.` and `..` segments are already normal, as are leading `../`. */
const plainRelativeUrl = /^(?:\.\.\/)*[\w@~+-][\w@~+.-]*(?:\/[\w@~+-][\w@~+.-]*)*$/;
const plainFileUrl = /^file:\/\/(?:\/\.?[\w@~+-][\w@~+.-]*)+$/;
const needsEscapeInPath = /%[\dA-Fa-f]{2}|[^\w.~!$&'()*+,;=:@/-]/gu;
const needsEscapeInQuery = /%[\dA-Fa-f]{2}|[^\w.~!$&'()*+,;=:@/?-]/gu;

export function splitUrl(url: string): UrlParts {
  const match = urlPattern.exec(url) as RegExpExecArray;
  return {
    scheme: match[1] ?? '',
    authority: match[2],
    path: match[3],
    query: match[4] ?? '',
    fragment: match[5] ?? '',
  };
}

/** Whether `url` is `file://` and then a normal absolute path, with nothing escaped. */
export function isPlainFileUrl(url: string): boolean {
  return plainFileUrl.test(url);
}

/** The scheme of a normalised URL, or '' for a relative one. */
export function schemeOf(url: string): string {
  const colon = url.indexOf(':');
  if (colon < 0) return '';
  if (url.startsWith('file:')) return 'file';
  const scheme = url.slice(0, colon);
  return /[/?#]/.test(scheme) ? '' : scheme;
}

/** The one spelling of `text` that Sass uses. Throws `ScriptError` if it is no URL. */
export function normalizeUrl(text: string): string {
  if (plainRelativeUrl.test(text) || isPlainFileUrl(text)) return text;
  if (text.startsWith('./') && plainRelativeUrl.test(text.slice(2))) return text.slice(2);
  const parts = splitUrl(text.replace(/^[^?#]*/, (head) => head.replaceAll('\\', '/')));
  if (text.startsWith(':')) throw invalid('Invalid empty scheme');
  if (/^[^a-z]/i.test(parts.scheme)) throw invalid('Scheme not starting with alphabetic character');
  if (/[^a-z\d+.-]/i.test(parts.scheme)) throw invalid('Illegal scheme character');
  const scheme = parts.scheme.toLowerCase();
  return joinUrl({
    scheme,
    authority: parts.authority === undefined ? undefined : normalizeAuthority(parts.authority, scheme),
    path: parts.path.replace(needsEscapeInPath, normalizeEscape),
    query: parts.query.replace(needsEscapeInQuery, normalizeEscape),
    fragment: parts.fragment && `#${parts.fragment.slice(1).replace(needsEscapeInQuery, normalizeEscape)}`,
  });
}

/** Resolves the relative URL `url` against `base`. Both are normalised, and `base` may itself be relative. */
export function resolveUrl(url: string, base: string): string {
  if (plainRelativeUrl.test(url) && isPlainFileUrl(base)) return resolvePlainUrl(url, base);
  const from = splitUrl(base);
  const to = splitUrl(url);
  if (to.authority !== undefined) return joinUrl({ ...to, scheme: from.scheme });
  if (to.path === '') return joinUrl({ ...from, query: to.query || from.query, fragment: to.fragment });
  const folder =
    from.authority !== undefined && from.path === '' ? '/' : from.path.slice(0, from.path.lastIndexOf('/') + 1);
  const path = to.path.startsWith('/') ? to.path : folder + to.path;
  return joinUrl({ ...to, scheme: from.scheme, authority: from.authority, path });
}

/** `text` as the runtime's kind of URL, if it is an absolute one. `URL.canParse` is too new for some browsers. */
export function parseUrl(text: string): URL | undefined {
  try {
    return text.includes(':') ? new URL(text) : undefined;
  } catch {
    return undefined;
  }
}

/** Escapes whatever may not stand in the path of a URL, `%` included. */
export function escapeUrlPath(path: string): string {
  return path.replace(/[^\w.~!$&'()*+,;=:@/-]/gu, escapeCharacter);
}

/** Decodes percent escapes. Throws `ScriptError` if they are not UTF-8. */
export function unescapeUrlPath(path: string): string {
  if (!path.includes('%')) return path;
  try {
    return decodeURIComponent(path);
  } catch {
    throw new ScriptError('Unfinished UTF-8 octet sequence');
  }
}

/** A URL that holds `text`, for a source that has no other address. */
export function dataUrl(text: string): string {
  const wellFormed = text.replace(/\p{Surrogate}/gu, '\ufffd');
  return `data:;charset=utf-8,${encodeURI(wellFormed).replaceAll('#', '%23')}`;
}

function resolvePlainUrl(url: string, base: string): string {
  let start = 0;
  let folderEnd = base.lastIndexOf('/');
  for (; url.startsWith('../', start); start += 3) {
    folderEnd = Math.max('file://'.length, base.lastIndexOf('/', folderEnd - 1));
  }
  return base.slice(0, folderEnd + 1) + url.slice(start);
}

function invalid(reason: string): ScriptError {
  return new ScriptError(`Invalid URL: ${reason}`);
}

function joinUrl({ scheme, authority, path, query, fragment }: UrlParts): string {
  if (scheme === 'file') {
    return `file://${authority ?? ''}${removeDotSegments(path.startsWith('/') ? path : `/${path}`)}${query}${fragment}`;
  }
  const head = (scheme && `${scheme}:`) + (authority === undefined ? '' : `//${authority}`);
  const isAnchored = head !== '' || path.startsWith('/');
  return head + (isAnchored ? removeDotSegments(path) : shortenRelativePath(path)) + query + fragment;
}

function normalizeAuthority(authority: string, scheme: string): string {
  const hostStart = authority.lastIndexOf('@') + 1;
  const hostAndPort = authority.slice(hostStart);
  if (hostAndPort.startsWith('[') && !hostAndPort.includes(']')) throw invalid('Missing end `]` to match `[` in host');
  const colon = hostAndPort.indexOf(':', hostAndPort.indexOf(']') + 1);
  const host = (colon < 0 ? hostAndPort : hostAndPort.slice(0, colon)).toLowerCase();
  const port = colon < 0 ? '' : hostAndPort.slice(colon + 1);
  if (/\D/.test(port)) throw invalid('Invalid port');
  const isDefault = port === '' || (scheme === 'http' && port === '80') || (scheme === 'https' && port === '443');
  return (
    authority.slice(0, hostStart).replace(needsEscapeInPath, normalizeEscape) +
    (host.startsWith('[') ? host : host.replace(needsEscapeInPath, normalizeEscape)) +
    (isDefault ? '' : `:${port}`)
  );
}

function normalizeEscape(match: string): string {
  if (match.length !== 3) return escapeCharacter(match);
  const character = String.fromCharCode(Number.parseInt(match.slice(1), 16));
  return /[\w.~-]/.test(character) ? character : match.toUpperCase();
}

function escapeCharacter(character: string): string {
  return encodeURIComponent(/\p{Surrogate}/u.test(character) ? '\ufffd' : character);
}

/** RFC 3986, section 5.2.4. */
function removeDotSegments(path: string): string {
  if (!path.startsWith('.') && !path.includes('/.')) return path;
  const kept: string[] = [];
  const segments = path.split('/');
  for (const segment of segments) {
    if (segment === '..') {
      if (kept.pop() !== undefined && kept.length === 0) kept.push('');
    } else if (segment !== '.') kept.push(segment);
  }
  if (isDotSegment(segments[segments.length - 1])) kept.push('');
  return kept.join('/');
}

/** Like `removeDotSegments`, but keeps each `..` that climbs above the start. */
function shortenRelativePath(path: string): string {
  if (!path.startsWith('.') && !path.includes('/.')) return path;
  const kept: string[] = [];
  const segments = path.split('/');
  for (const segment of segments) {
    if (segment === '..' && kept.length > 0 && kept[kept.length - 1] !== '..') kept.pop();
    else if (segment !== '.') kept.push(segment);
  }
  if (isDotSegment(segments[segments.length - 1])) kept.push('');
  // A colon in the first segment would turn it into a scheme.
  return kept.join('/').replace(/^[^/]*:/, (head) => head.replaceAll(':', '%3A')) || './';
}

function isDotSegment(segment: string): boolean {
  return segment === '.' || segment === '..';
}
