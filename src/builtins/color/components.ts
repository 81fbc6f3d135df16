import type { CallContext } from '../../evaluate/builtin';
import { isRemoved } from '../../source/deprecations';
import { ScriptError } from '../../source/errors';
import { spelledAsFunction } from '../../value/color/color';
import { type ColorSpace, hslSpace, rgbSpace } from '../../value/color/space';
import { SassNumber } from '../../value/number';
import { SassString } from '../../value/string';
import { Units } from '../../value/units';
import type { Value } from '../../value/value';
import { alphaArgument, cssListItems, isKeyword, spaceArgument, unquotedText } from './arguments';
import { type ChannelArgument, colorFromChannels } from './from-channels';
import { plainCall } from './plain-css';

/** What stands before and after the slash. */
interface Components {
  readonly channels: readonly Value[];
  readonly alpha: Value | undefined;
}

/**
 * Evaluates the space-separated syntax of CSS Color 4, as in `lab(50% 0 0 / 0.5)`, or leaves it to the browser.
 * Without `knownSpace` the first component names the space. `name` is that of the argument.
 */
export function colorFromComponents(
  call: CallContext,
  functionName: string,
  input: Value,
  knownSpace: ColorSpace | undefined,
  name: string | undefined,
): Value {
  const components = input.isSpecialVariable ? undefined : splitAlpha(call, input, name);
  if (components === undefined) return plainCall(call, functionName, [input]);
  let { channels } = components;
  if (channels.length === 0) throw new ScriptError('Color component list may not be empty.', name);
  if (isKeyword(channels[0], 'from')) return plainCall(call, functionName, [input]);

  let space = knownSpace;
  if (space === undefined) {
    space = predefinedSpace(channels[0], name);
    channels = channels.slice(1);
  }
  checkChannelTypes(channels, space, name);

  const hasCommaSyntax = channels.length === 3 && (space === rgbSpace || space === hslSpace);
  const alphaValue = components.alpha;
  const unevaluated = (): Value =>
    plainCall(call, functionName, hasCommaSyntax ? channels.concat(alphaValue ?? []) : [input]);
  if (alphaValue?.isSpecialNumber) return unevaluated();
  const alpha = alphaValue === undefined ? 1 : isNoneAlpha(alphaValue) ? null : alphaArgument(alphaValue, name);
  if (space === undefined || channels.some((channel) => channel.isSpecialNumber)) return unevaluated();

  if (channels.length !== 3) {
    throw new ScriptError(`The ${space.name} color space has 3 channels but ${input} has ${channels.length}.`, name);
  }
  const first = numberOrNone(channels[0]);
  const second = numberOrNone(channels[1]);
  return colorFromChannels(call, space, first, second, numberOrNone(channels[2]), alpha, true, spelledAsFunction);
}

function isNoneAlpha(value: Value): boolean {
  return value instanceof SassString && !value.quoted && value.text === 'none';
}

function numberOrNone(value: Value): ChannelArgument {
  return value instanceof SassNumber ? value : null;
}

/** Undefined if only the browser will know it. */
function predefinedSpace(value: Value, name: string | undefined): ColorSpace | undefined {
  unquotedText(value, name);
  if (value.isSpecialVariable) return undefined;
  const space = spaceArgument(value, name);
  if (space.isPredefined) return space;
  throw new ScriptError(
    `The color() function doesn't support the color space ${space.name}. Use the ${space.name}() function instead.`,
    name,
  );
}

function checkChannelTypes(channels: readonly Value[], space: ColorSpace | undefined, name: string | undefined): void {
  for (let i = 0; i < channels.length; i++) {
    const channel = channels[i];
    if (channel.typeName === 'number' || channel.isSpecialNumber || isKeyword(channel, 'none')) continue;
    const label = space !== undefined && i < 3 ? `${space.channels[i].name} channel` : `channel ${i + 1}`;
    throw new ScriptError(`Expected ${label} to be a number, was ${channel}.`, name);
  }
}

/** Undefined if the slashes make no sense to Sass. */
function splitAlpha(call: CallContext, input: Value, name: string | undefined): Components | undefined {
  const items = cssListItems(input, name, true);
  if (input.separator === 'slash') {
    if (items.length === 2) return { channels: cssListItems(items[0], name, false), alpha: items[1] };
    const passed = `${items.length} ${items.length === 1 ? 'was' : 'were'} passed`;
    throw new ScriptError(`Only 2 slash-separated elements allowed, but ${passed}.`, name);
  }
  const last = items.at(-1);
  const sides = last === undefined || isRemoved('slash-div', call.edition) ? undefined : sidesOfSlash(last);
  if (sides === undefined) return { channels: items, alpha: undefined };
  return sides.length === 2 ? { channels: [...items.slice(0, -1), sides[0]], alpha: sides[1] } : undefined;
}

/** Where a slash divides, it has joined the last channel and alpha into one number or string. */
function sidesOfSlash(value: Value): readonly Value[] | undefined {
  if (value instanceof SassNumber) return value.asSlash;
  if (!(value instanceof SassString) || value.quoted || !value.text.includes('/')) return undefined;
  return value.text.split('/').map(numberOrText);
}

const numberWithUnit = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)(%|-?[a-z_\u0080-\uffff][\w\u0080-\uffff-]*)?$/i;

function numberOrText(text: string): Value {
  const match = numberWithUnit.exec(text);
  if (match === null) return new SassString(text, false);
  return new SassNumber(Number(match[1]), match[2] === undefined ? Units.none : Units.single(match[2]));
}
