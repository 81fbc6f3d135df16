import { placed } from '../../source/errors';
import type { Span } from '../../source/span';
import { normalizeUrl, splitUrl, unescapeUrlPath } from '../../source/url';

/** Fails at `span` unless `url` is a URL. */
export function checkUrl(url: string, span: Span): void {
  // Only a scheme or an authority can be at fault.
  if (!url.includes(':') && !url.startsWith('//')) return;
  try {
    normalizeUrl(url);
  } catch (error) {
    throw placed(error, span);
  }
}

/** The last segment of the URL's path, decoded, without a leading `_` or anything from the first dot on. */
export function baseName(url: string, span: Span): string {
  try {
    const path = /^(?:sass:)?[\w@.][\w@./-]*$/.test(url)
      ? url.slice(url.indexOf(':') + 1)
      : splitUrl(normalizeUrl(url)).path;
    const segment = unescapeUrlPath(path.slice(path.lastIndexOf('/') + 1));
    const dot = segment.indexOf('.');
    return segment.slice(segment.startsWith('_') ? 1 : 0, dot < 0 ? segment.length : dot);
  } catch (error) {
    throw placed(error, span);
  }
}
