import { type BuiltinModuleDefinition, builtin, type CallContext, globalAlias } from '../evaluate/builtin';
import { isRemoved } from '../source/deprecations';
import { follows } from '../source/edition';
import { ScriptError } from '../source/errors';
import { checkCollectionLength, SassList } from '../value/list';
import { SassNumber } from '../value/number';
import { isTruthy, sassBoolean, sassNull } from '../value/singletons';
import { SassString } from '../value/string';
import { Units } from '../value/units';
import type { ListSeparator, Value } from '../value/value';

/** Turns `$n`, which counts from 1 or back from -1, into a position that counts from 0. */
function positionIn(list: Value, n: Value, context: CallContext): number {
  const number = n.assertNumber('n');
  if (number.units !== Units.none) reportIndexUnits(number, context);
  const index = number.assertInt('n');
  const length = list.listLength;
  if (index === 0) throw new ScriptError('List index may not be 0.', 'n');
  if (index > length || index < -length) {
    throw new ScriptError(`Invalid index ${n} for a list with ${length} elements.`, 'n');
  }
  return index < 0 ? length + index : index - 1;
}

function reportIndexUnits(index: SassNumber, context: CallContext): void {
  if (isRemoved('function-units', context.edition)) index.assertNoUnits('n');
  context.deprecate(
    'function-units',
    () =>
      `$n: An index with units (${index.units}) is deprecated.\n\n` +
      `To keep this behavior: math.div($n, ${index.withValue(1)})\n\n` +
      'More info: https://sass-lang.com/d/function-units',
  );
}

/** The separator that `$separator` asks for, where `auto` means `inherited` or else a space. */
function chooseSeparator(argument: Value, inherited: ListSeparator): ListSeparator {
  const name = argument.assertString('separator').text;
  if (name === 'auto') return inherited === 'undecided' ? 'space' : inherited;
  // The literals, unlike the user's text, compare by identity from here on.
  if (name === 'comma') return 'comma';
  if (name === 'space') return 'space';
  if (name === 'slash') return 'slash';
  throw new ScriptError('Must be "space", "comma", "slash", or "auto".', 'separator');
}

const length = builtin('length($list)', (list) => new SassNumber(list.listLength));

const nth = builtin('nth($list, $n)', function (list, n) {
  return list.itemAt(positionIn(list, n, this));
});

const setNth = builtin('set-nth($list, $n, $value)', function (list, n, value) {
  return SassList.withItem(list, positionIn(list, n, this), value);
});

const join = builtin(
  'join($list1, $list2, $separator: auto, $bracketed: auto)',
  (first, second, separator, bracketed) => {
    const inherited = first.separator === 'undecided' ? second.separator : first.separator;
    const isAuto = bracketed.typeName === 'string' && (bracketed as SassString).text === 'auto';
    const hasBrackets = isAuto ? first.hasBrackets : isTruthy(bracketed);
    return SassList.join(first, second, chooseSeparator(separator, inherited), hasBrackets);
  },
);

const append = builtin('append($list, $val, $separator: auto)', (list, item, separator) =>
  SassList.appendItems(list, [item], chooseSeparator(separator, list.separator), list.hasBrackets),
);

const zip = builtin('zip($lists...)', (rest) => {
  const lists = rest.asList;
  const count = lists.reduce((shortest, list) => Math.min(shortest, list.listLength), lists[0]?.listLength ?? 0);
  checkCollectionLength(count * lists.length);
  const rows: Value[] = [];
  for (let i = 0; i < count; i++) {
    const row = lists.map((list) => list.itemAt(i));
    rows.push(new SassList(row, 'space'));
  }
  return new SassList(rows, 'comma');
});

const index = builtin('index($list, $value)', (list, value) => {
  const position = list.positionOf(value);
  return position < 0 ? sassNull : new SassNumber(position + 1);
});

const isBracketed = builtin('is-bracketed($list)', (list) => sassBoolean(list.hasBrackets));

const separator = builtin(
  'separator($list)',
  (list) => new SassString(list.separator === 'undecided' ? 'space' : list.separator, false),
);

const slash = builtin('slash($elements...)', function (elements) {
  if (follows('list-slash-deprecated', this.edition)) {
    this.deprecate('list-slash', 'list.slash() is deprecated.\nWrite the elements with / between them instead.');
  }
  if (elements.listLength < 2) throw new ScriptError('At least two elements are required.');
  return new SassList(elements.asList, 'slash');
});

export const listModule: BuiltinModuleDefinition = {
  functions: [length, nth, setNth, join, append, zip, index, isBracketed, separator, slash],
  globals: [
    ...[length, nth, setNth, join, append, zip, index, isBracketed].map((member) => globalAlias('list', member)),
    globalAlias('list', separator, 'list-separator'),
  ],
};
