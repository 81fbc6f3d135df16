// Deprecated calls of built-in functions.
import type { Expression, FunctionExpression } from '../../syntax/tree/expressions';
import { type Edit, insertion } from '../edits';
import { globalBuiltins } from '../reference/builtins';
import type { Finding, Fix, Subject } from './fix';

/** For each function that `color.adjust()` replaces: the channel, and whether the amount is taken away. */
const shifts = new Map<string, readonly [string, boolean]>([
  ['lighten', ['lightness', false]],
  ['darken', ['lightness', true]],
  ['saturate', ['saturation', false]],
  ['desaturate', ['saturation', true]],
  ['adjust-hue', ['hue', false]],
  ['opacify', ['alpha', false]],
  ['fade-in', ['alpha', false]],
  ['transparentize', ['alpha', true]],
  ['fade-out', ['alpha', true]],
]);
const channelSpaces = new Map(
  Object.entries({
    red: 'rgb',
    green: 'rgb',
    blue: 'rgb',
    hue: 'hsl',
    saturation: 'hsl',
    lightness: 'hsl',
    whiteness: 'hwb',
    blackness: 'hwb',
  }),
);
/** These are also CSS, and deprecated only for some arguments. */
const alsoCss = new Map(
  Object.entries({
    abs: 'math',
    min: 'math',
    max: 'math',
    round: 'math',
    alpha: 'color',
    invert: 'color',
    grayscale: 'color',
  }),
);

/** Whether the call is deprecated whatever it is given, so that it can be fixed in code that does not run. */
export function isPlainAlias({ name, namespace, span }: FunctionExpression, { sheet, names }: Subject): boolean {
  if (
    namespace !== undefined ||
    !globalBuiltins.get(name)?.replacement ||
    shifts.has(name) ||
    channelSpaces.has(name) ||
    alsoCss.has(name)
  )
    return false;
  const called = sheet.outline.occurrenceAt(span.start);
  return called !== undefined && name !== 'call' && names.definitionsOf(called)[0]?.sheet.path === 'sass:';
}

/** The alternatives, the best first. */
export function callFixes(call: FunctionExpression, { id, message }: Finding, subject: Subject): Fix[] {
  const { name, span, arguments: args } = call;
  const [first, second] = [...args.positional, ...args.named.map((each) => each.value)];
  const renamed = (module: string, member: string, isExact: boolean, ...more: Edit[]): Fix => ({
    title: `Replace with ${subject.qualified(module, member)}()`,
    edits: [{ start: span.start, end: args.span.start, text: subject.qualified(module, member) }, ...more],
    modules: [module],
    isExact,
  });

  if (id === 'function-units') return unitFixes(call, message);
  if (id === 'color-module-compat')
    return [
      {
        title: `Write the CSS filter ${name}()`,
        edits: [{ start: span.start, end: args.span.start, text: name }],
        isExact: true,
      },
    ];
  if (name === 'feature-exists')
    return ['true', 'false'].map((text) => ({
      title: `Replace with ${text}`,
      edits: [{ start: span.start, end: span.end, text }],
      isExact: false,
    }));
  if (id === 'call-string' && first !== undefined) {
    const edits = [
      insertion(first.span.start, `${subject.qualified('meta', 'get-function')}(`, 1),
      insertion(first.span.end, ')', -1),
    ];
    return [{ title: 'Pass the function, not its name', edits, modules: ['meta'], isExact: false }];
  }

  const shift = shifts.get(name);
  if (shift !== undefined) {
    if (second === undefined || args.named.length > 1 || args.rest) return [];
    const [channel, isNegative] = shift;
    const isSimple =
      second.kind === 'number' ? second.value >= 0 : second.kind === 'variable' && second.namespace === undefined;
    const unit =
      second.kind === 'number' && second.unit === undefined ? ({ hue: 'deg', alpha: '' }[channel] ?? '%') : '';
    const [opening, closing] = !isNegative ? ['', ''] : isSimple ? ['-', ''] : ['-(', ')'];
    const keyword = {
      start: (args.named[0] ?? second).span.start,
      end: second.span.start,
      text: `$${channel}: ${opening}`,
    };
    // The old functions stop at the limits of a channel, and the new one does not.
    return [renamed('color', 'adjust', false, keyword, insertion(second.span.end, unit + closing, -0.5))];
  }
  const space = channelSpaces.get(name);
  if ((space !== undefined || name === 'opacity') && first !== undefined) {
    const keyword = args.named.length > 0 ? '$channel: ' : '';
    const rest = insertion(
      first.span.end,
      space ? `, ${keyword}"${name}", $space: ${space}` : `, ${keyword}"alpha"`,
      -0.5,
    );
    const plain = renamed('color', 'channel', false, rest);
    // The old functions round the channels of rgb.
    const rounding = [insertion(span.start, `${subject.qualified('math', 'round')}(`, 9), insertion(span.end, ')', -9)];
    return [plain, { ...plain, edits: [...plain.edits, ...rounding], modules: ['color', 'math'] }];
  }
  if (call.namespace !== undefined || (id !== 'global-builtin' && id !== 'abs-percent')) return [];
  const [module, member] = globalBuiltins.get(name)?.replacement?.split('.') ?? [alsoCss.get(name), name];
  return module && member ? [renamed(module, member, !alsoCss.has(name))] : [];
}

/** Mends the unit of the number that the message names, where it is written in the call. */
function unitFixes({ arguments: { positional, named } }: FunctionExpression, message: string): Fix[] {
  const given = [...positional, ...named.map((each) => each.value)].flatMap((each): readonly Expression[] =>
    each.kind === 'list' ? each.items : [each],
  );
  const isIndex = message.includes('index with units');
  const unit = message.includes('percentage') ? '%' : message.includes('angle') ? 'deg' : '';
  const name = /^\$([\w-]+)/.exec(message)?.[1] ?? '';
  const position = isIndex ? 1 : ['hue', 'saturation', 'lightness'].indexOf(name);
  const likely = named.find((each) => each.name === name)?.value ?? given[position];
  const number = [likely, ...given.toReversed()].find(
    (each) =>
      each?.kind === 'number' &&
      (each.unit ?? '') !== unit &&
      (isIndex || message.includes(` ${each.value}${each.unit ?? ''}`)),
  );
  if (number?.kind !== 'number') return [];
  const edit = { start: number.span.end - (number.unit?.length ?? 0), end: number.span.end, text: unit, rank: -2 };
  return [{ title: unit ? `Give the number the unit ${unit}` : 'Remove the unit', edits: [edit], isExact: false }];
}
