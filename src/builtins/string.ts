import { type Builtin, type BuiltinModuleDefinition, builtin, globalAlias } from '../evaluate/builtin';
import { ScriptError } from '../source/errors';
import { limits } from '../source/limits';
import { CodePoints } from '../value/code-points';
import { checkCollectionLength, SassList } from '../value/list';
import { SassNumber } from '../value/number';
import { sassNull } from '../value/singletons';
import { checkStringLength, SassString } from '../value/string';

const nonAscii = /[\x80-\uffff]/;

function withQuotes(name: string, quoted: boolean): Builtin {
  return builtin(`${name}($string)`, (argument) => {
    const string = argument.assertString('string');
    if (string.quoted === quoted) return string;
    const result = new SassString(string.text, quoted);
    CodePoints.noteJoin(result, '', string, '');
    return result;
  });
}

/** Sass changes the case of ASCII letters only. */
function caseChange(name: string, change: (text: string) => string): Builtin {
  return builtin(`${name}($string)`, (argument) => {
    const { text, quoted } = argument.assertString('string');
    return new SassString(nonAscii.test(text) ? text.replace(/[a-zA-Z]+/g, change) : change(text), quoted);
  });
}

const unquote = withQuotes('unquote', false);
const quote = withQuotes('quote', true);
const toUpperCase = caseChange('to-upper-case', (text) => text.toUpperCase());
const toLowerCase = caseChange('to-lower-case', (text) => text.toLowerCase());

const length = builtin(
  'length($string)',
  (string) => new SassNumber(CodePoints.of(string.assertString('string')).count),
);

const insert = builtin('insert($string, $insert, $index)', (argument, insertion, indexArgument) => {
  const string = argument.assertString('string');
  const { text, quoted } = string;
  const added = insertion.assertString('insert').text;
  const number = indexArgument.assertNumber('index');
  number.assertNoUnits('index');
  const index = number.assertInt('index');
  checkStringLength(text.length + added.length);
  const points = CodePoints.of(string);
  const { count } = points;
  // The insertion ends up at the index, so -1 puts it last.
  const before = index < 0 ? count + index + 1 : index - 1;
  const offset = points.offsetAfter(Math.max(0, Math.min(before, count)));
  if (offset > 0 && offset < text.length)
    return new SassString(text.slice(0, offset) + added + text.slice(offset), quoted);
  // At either end, the text is not taken apart, which would make V8 copy it.
  const [prefix, suffix] = offset === 0 ? [added, ''] : ['', added];
  const result = new SassString(prefix + text + suffix, quoted);
  CodePoints.noteJoin(result, prefix, string, suffix);
  return result;
});

const index = builtin('index($string, $substring)', (argument, substring) => {
  const string = argument.assertString('string');
  const offset = string.text.indexOf(substring.assertString('substring').text);
  return offset < 0 ? sassNull : new SassNumber(CodePoints.of(string).countBefore(offset) + 1);
});

const slice = builtin('slice($string, $start-at, $end-at: -1)', (argument, startAt, endAt) => {
  const string = argument.assertString('string');
  const startNumber = startAt.assertNumber('start-at');
  const endNumber = endAt.assertNumber('end-at');
  startNumber.assertNoUnits('start-at');
  endNumber.assertNoUnits('end-at');
  const last = endNumber.assertInt();
  if (last === 0) return new SassString('', string.quoted);
  const first = startNumber.assertInt();
  const points = CodePoints.of(string);
  const { count } = points;
  const start = Math.max(0, first < 0 ? count + first : first - 1);
  const end = last < 0 ? count + last + 1 : Math.min(last, count);
  if (start >= end) return new SassString('', string.quoted);
  const offset = points.offsetAfter(start);
  const part = new SassString(string.text.slice(offset, points.offsetAfter(end)), string.quoted);
  points.noteSlice(part, offset);
  return part;
});

/** Long enough that no record of earlier ids is needed. */
const uniqueId = builtin('unique-id()', function () {
  this.markUnrepeatable();
  const digits = Math.floor(this.random() * 36 ** 10).toString(36);
  return new SassString(`u${digits.padStart(10, '0')}`, false);
});

/** `text` cut at up to `limit` separators, or into code points whatever the limit if the separator is empty. */
function splitText(text: string, separator: string, limit: number): string[] {
  if (separator === '' || text === '') {
    checkCollectionLength(CodePoints.of(new SassString(text, false)).count);
    return Array.from(text);
  }
  const parts = text.split(separator, Math.min(limit, limits.collectionLength) + 1);
  checkCollectionLength(parts.length);
  if (parts.length > limit) {
    const start = parts.slice(0, limit).reduce((offset, part) => offset + part.length + separator.length, 0);
    parts[limit] = text.slice(start);
  }
  return parts;
}

const split = builtin('split($string, $separator, $limit: null)', (string, separatorArgument, limitArgument) => {
  const { text, quoted } = string.assertString('string');
  const separator = separatorArgument.assertString('separator').text;
  const limit = limitArgument === sassNull ? Infinity : limitArgument.assertNumber('limit').assertInt('limit');
  if (limit < 1) throw new ScriptError(`Must be 1 or greater, was ${limit}.`, 'limit');
  const parts = splitText(text, separator, limit).map((part) => new SassString(part, quoted));
  return new SassList(parts, 'comma', true);
});

export const stringModule: BuiltinModuleDefinition = {
  functions: [unquote, quote, toUpperCase, toLowerCase, length, insert, index, slice, uniqueId, split],
  globals: [
    ...[unquote, quote, toUpperCase, toLowerCase, uniqueId].map((member) => globalAlias('string', member)),
    ...[length, insert, index, slice].map((member) => globalAlias('string', member, `str-${member.name}`)),
  ],
};
