import { expect, test } from 'vitest';
import { readPlainOptions } from '../../src/api/plain-options';
import { ParsedFlags } from '../../src/cli/flags';
import { usage } from '../../src/cli/usage';
import { surroundingsOf } from '../../src/node/surroundings';
import { cacheKey } from '../../src/options/cache-key';
import { allFlags } from '../../src/options/command-flags';
import { declarations } from '../../src/options/table';
import { readRequestFlags } from '../../src/options/typed';
import { optionsFromWire, optionsToWire } from '../../src/protocol/options';

const fromFlags = (line) => readRequestFlags(new ParsedFlags(line.split(' ')).typed, surroundingsOf({}));

test('flags give values, and the last of two counts', () => {
  expect(fromFlags('a.scss')).toEqual({ charset: true });
  expect(fromFlags('-s expanded -s compressed --no-charset --no-unicode -q')).toEqual({
    style: 'compressed',
    charset: false,
    alertAscii: true,
    silent: true,
  });
});

test('the API checks what it is given, and takes null for absent', () => {
  expect(readPlainOptions({ verbose: 1, style: null, silent: true })).toEqual({ charset: true, verbose: true });
  expect(() => readPlainOptions({ edition: '2' })).toThrow("options.edition must be 1 or 2, was '2'.");
  expect(() => readPlainOptions({ style: 'nested' })).toThrow('Unknown output style "nested".');
});

test('values cross the protocol, and settings fill in what is unset', () => {
  const values = { style: 'compressed', functions: ['a()'], edition: 1 };
  expect(optionsToWire(values)).toEqual({ style: 1, globalFunctions: ['a()'], edition: 1 });
  const fields = { ...optionsToWire(values), dependencyEdition: 0 };
  expect(optionsFromWire(fields, { edition: 2, dependencyEdition: 2 })).toEqual({ ...values, dependencyEdition: 2 });
  expect(() => optionsFromWire({ dependencyEdition: 3 }, {})).toThrow(
    'CompileRequest.dependency_edition must be 1 or 2, was 3.',
  );
});

test('a cache key has the options that change its stage or an earlier one', () => {
  const differs = (values, stage) => cacheKey(values, stage) !== cacheKey({}, stage);
  expect(
    [{ quietDeps: true }, { style: 'compressed' }, { alertColor: true }, { functions: [], silent: false }].map(
      (values) => [differs(values, 'evaluation'), differs(values, 'output')],
    ),
  ).toEqual([
    [true, true],
    [false, true],
    [false, false],
    [false, false],
  ]);
});

test('no two options share a letter, a variable or a field', () => {
  const names = [
    ...[...allFlags.values()].map(({ short }) => short),
    ...declarations.flatMap(([, { variable, field }]) => [variable, field]),
  ].filter(Boolean);
  expect(names).toEqual([...new Set(names)]);
});

test('the help lines its flags up', () => {
  expect(usage()).toContain('\n-s, --style=<NAME>             expanded (default) or compressed.\n');
  expect(usage()).toContain('\n    --[no-]quiet-deps          Print no');
});
