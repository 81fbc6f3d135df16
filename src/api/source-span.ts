import type * as wire from '../protocol/generated/embedded_sass_pb';
import { parseUrl } from '../source/url';

/** All three count from 0. */
export interface SourceLocation {
  offset: number;
  line: number;
  column: number;
}

/** A stretch of a stylesheet. */
export interface SourceSpan {
  start: SourceLocation;
  /** Exclusive. */
  end: SourceLocation;
  url?: URL;
  text: string;
  /** The whole lines that hold `text`. */
  context?: string;
}

/** @internal */
export function spanFromWire(span: wire.SourceSpan | undefined): SourceSpan {
  return {
    text: span?.text ?? '',
    start: locationFromWire(span?.start),
    end: locationFromWire(span?.end ?? span?.start),
    url: span && parseUrl(span.url),
    context: span?.context || undefined,
  };
}

function locationFromWire(location: SourceLocation | undefined): SourceLocation {
  return { offset: location?.offset ?? 0, line: location?.line ?? 0, column: location?.column ?? 0 };
}
