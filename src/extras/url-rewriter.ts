import type { UrlRewriting } from '../css/writer';
import { withinSpan } from '../source/errors';
import type { Span } from '../source/span';
import type { Value } from '../value/value';
import { formatUrl, relativeUrlsIn } from './url-tokens';
import { originsOf, urlsIn } from './url-tracer';

/** What to write for a relative URL, given the canonical URL of its file if that has one. Undefined leaves it. */
export type UrlPolicy = (url: string, containingUrl: string | undefined) => string | undefined;

/** Rewrites URLs as the CSS is written, so that what evaluation keeps does not depend on the answers. */
export class UrlRewriter implements UrlRewriting {
  urlCount = 0;
  private readonly answers = new Map<string, string | undefined>();

  constructor(
    private readonly policy: UrlPolicy,
    private readonly locate: (span: Span) => Span,
  ) {}

  rewrite(css: string, value: Value | undefined, span: Span): string {
    const tokens = relativeUrlsIn(css);
    if (tokens.length === 0) return css;
    this.urlCount += tokens.length;
    const origins = originsOf(tokens, value === undefined ? [] : urlsIn(value, false), span);
    let result = '';
    let copied = 0;
    for (const [i, token] of tokens.entries()) {
      const answer = this.answerFor(token.url, this.locate(origins[i]));
      if (answer === undefined) continue;
      result += css.slice(copied, token.start) + formatUrl(answer, token);
      copied = token.end;
    }
    return result + css.slice(copied);
  }

  private answerFor(url: string, origin: Span): string | undefined {
    const key = `${origin.file.url ?? ''} ${url}`;
    if (!this.answers.has(key))
      this.answers.set(
        key,
        withinSpan(origin, () => this.policy(url, origin.file.url)),
      );
    return this.answers.get(key);
  }
}
