import type { UrlRewriteAnswer } from '../engine/handlers';
import type { OutboundMessage_UrlRewriteRequest } from '../protocol/generated/embedded_sass_pb';
import { ScriptError } from '../source/errors';
import { parseUrl } from '../source/url';
import { type Awaitable, andThen, answering, type Mode, received } from './awaitable';
import { describe } from './describe';
import type { UrlRewriter } from './options';

/** Whether the `rewriteUrl` option is given. Throws if it makes no sense. */
export function isUrlRewriter(option: unknown): boolean {
  if (option === undefined || option === null || typeof option === 'function') return typeof option === 'function';
  throw new TypeError(`options.rewriteUrl must be a function, was ${describe(option)}.`);
}

export function askForUrl(
  rewriteUrl: UrlRewriter<Mode>,
  { url, containingUrl }: OutboundMessage_UrlRewriteRequest,
  mode: Mode,
): Awaitable<UrlRewriteAnswer> {
  const context = { containingUrl: parseUrl(containingUrl ?? '') ?? null };
  return answering(() =>
    andThen(received(rewriteUrl(url, context), mode, 'rewriteUrl'), (answer): UrlRewriteAnswer => {
      if (answer === null || answer === undefined) return {};
      if (typeof answer === 'string') return { result: { case: 'url', value: answer } };
      throw new ScriptError(`rewriteUrl() must return a string or null, was ${describe(answer)}.`);
    }),
  );
}
