import { type Builtin, type BuiltinModuleDefinition, builtin, globalAlias } from '../evaluate/builtin';
import { ScriptError } from '../source/errors';
import { limits } from '../source/limits';
import { checkCollectionLength, SassList } from '../value/list';
import { SassNumber } from '../value/number';
import { sassNull } from '../value/singletons';
import { checkStringLength, SassString } from '../value/string';

// Sass counts code points, where JavaScript counts UTF-16 code units. They agree unless there are surrogates.
const surrogate = /[\ud800-\udbff]/;
const nonAscii = /[\x80-\uffff]/;

function widthAt(text: string, offset: number): number {
  return (text.codePointAt(offset) as number) > 0xffff ? 2 : 1;
}

/** How many code points come before the offset `end`. */
function countCodePoints(text: string, end: number): number {
  if (!surrogate.test(text)) return end;
  let count = 0;
  for (let offset = 0; offset < end; offset += widthAt(text, offset)) count++;
  return count;
}

/** The offset that `count` code points lead to, in a text that has `length` of them. */
function offsetAfter(text: string, length: number, count: number): number {
  if (length === text.length) return count;
  let offset = 0;
  for (let i = 0; i < count; i++) offset += widthAt(text, offset);
  return offset;
}

function withQuotes(name: string, quoted: boolean): Builtin {
  return builtin(`${name}($string)`, (argument) => {
    const string = argument.assertString('string');
    return string.quoted === quoted ? string : new SassString(string.text, quoted);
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

const length = builtin('length($string)', (string) => {
  const text = string.assertString('string').text;
  return new SassNumber(countCodePoints(text, text.length));
});

const insert = builtin('insert($string, $insert, $index)', (string, insertion, indexArgument) => {
  const { text, quoted } = string.assertString('string');
  const added = insertion.assertString('insert').text;
  const number = indexArgument.assertNumber('index');
  number.assertNoUnits('index');
  const index = number.assertInt('index');
  checkStringLength(text.length + added.length);
  const count = countCodePoints(text, text.length);
  // The insertion ends up at the index, so -1 puts it last.
  const before = index < 0 ? count + index + 1 : index - 1;
  const offset = offsetAfter(text, count, Math.max(0, Math.min(before, count)));
  return new SassString(text.slice(0, offset) + added + text.slice(offset), quoted);
});

const index = builtin('index($string, $substring)', (string, substring) => {
  const text = string.assertString('string').text;
  const offset = text.indexOf(substring.assertString('substring').text);
  return offset < 0 ? sassNull : new SassNumber(countCodePoints(text, offset) + 1);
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
  const text = string.text;
  const count = countCodePoints(text, text.length);
  const start = Math.max(0, first < 0 ? count + first : first - 1);
  const end = last < 0 ? count + last + 1 : Math.min(last, count);
  const part = start < end ? text.slice(offsetAfter(text, count, start), offsetAfter(text, count, end)) : '';
  return new SassString(part, string.quoted);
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
    checkCollectionLength(countCodePoints(text, text.length));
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
