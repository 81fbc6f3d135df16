import type { Interpolation } from '../tree/interpolation';
import { InterpolationBuilder } from './interpolation-builder';

/** The source of a quoted string whose contents are `text`, with the quotes that need the fewest escapes. */
export function withQuotes(text: Interpolation): Interpolation {
  const plain = text.plain ?? text.parts.filter((part) => typeof part === 'string').join('');
  const quote = plain.includes('"') && !plain.includes("'") ? "'" : '"';
  const out = new InterpolationBuilder();
  out.text = quote;
  out.addInterpolation({
    ...text,
    plain: text.plain && escaped(text.plain, quote),
    parts: text.parts.map((part) => (typeof part === 'string' ? escaped(part, quote) : part)),
  });
  out.text += quote;
  return out.build(text.span);
}

function escaped(text: string, quote: string): string {
  return text
    .replaceAll('\\', '\\\\')
    .replaceAll(quote, `\\${quote}`)
    .replace(/[\n\r\f](?=([\da-f \t\n\r\f])?)/gi, (_lineBreak, next) => (next ? '\\a ' : '\\a'));
}
