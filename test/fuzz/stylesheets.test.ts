import vm from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SassError } from '../../src/source/errors';
import { SourceFile } from '../../src/source/source-file';
import { parseStylesheet, parseStylesheetWithRecovery } from '../../src/syntax/parse';
import { compile } from '../support/compile';
import { oneCall, oneDeclaration, rules, stylesheetOf } from './grammar';

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const propertyCount = 6;
const parameters = seconds
  ? { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: (seconds * 1000) / propertyCount }
  : { numRuns: 250, seed: 1 };

const options = fc.record({
  edition: fc.constantFrom(1, 2),
  style: fc.constantFrom('expanded', 'compressed'),
  sourceMap: fc.boolean(),
});

// Only `vm` can stop synchronous code, which turns a hang into a failure that shows its input.
const watchdog = new vm.Script('run()');
const watchdogContext = vm.createContext();

function property(name, inputs, check) {
  let count = 0;
  const checkInTime = (input, settings) => {
    count++;
    watchdogContext.run = () => check(input, settings);
    watchdog.runInContext(watchdogContext, { timeout: 30_000 });
  };
  test(name, { timeout: 120_000 + seconds * 1000 }, () => {
    fc.assert(fc.property(inputs, options, checkInTime), parameters);
    if (seconds) console.log(`${count} inputs`);
  });
}

function expectPlaced(error) {
  expect(error).toBeInstanceOf(SassError);
  const { start, end, file } = error.span;
  expect(0 <= start && start <= end && end <= file.text.length, `${start}..${end}`).toBe(true);
}

function compileInput({ syntax, preamble, body }, settings) {
  let polls = 0;
  return compile(preamble + body, {
    syntax,
    ...settings,
    files: { 'library.scss': '.a { b: c } .b { @extend .a }' },
    host: { interruption: () => (++polls > 3 ? 'Too many steps.' : undefined) },
  });
}

function endsInCssOrSassError(input, settings) {
  const { css, error } = compileInput(input, settings);
  if (error === undefined) expect(css).toBeTypeOf('string');
  else expectPlaced(error);
}

const token = fc.constantFrom(
  ...'(){}[],;:./*+-%!&#$@\\"\'=<>~|^? \n\r\f\t\0e1\ufeff\ud800',
  ...'#{ /* */ // ... url( if( -- \\0 \\110000 U+ !important @else @while @return @use @forward @charset progid:'.split(
    ' ',
  ),
  '\n  ',
);
const edit = fc.tuple(fc.nat(), fc.nat(3), fc.option(token, { nil: '' }));
const anyStylesheet = stylesheetOf(fc.oneof(rules, oneDeclaration));

const mutated = fc
  .tuple(anyStylesheet, fc.array(edit, { minLength: 1, maxLength: 4 }), fc.nat())
  .map(([sheet, edits, cut]) => {
    let text = sheet.preamble + sheet.body;
    // Most edits go to the body, since the preamble is always the same.
    const from = cut % 8 === 1 ? 0 : sheet.preamble.length;
    for (const [place, length, insertion] of edits) {
      const at = from + (place % Math.max(1, text.length - from));
      text = text.slice(0, at) + insertion + text.slice(at + length);
    }
    return { syntax: sheet.syntax, preamble: '', body: cut % 8 === 2 ? text.slice(0, cut % (text.length + 1)) : text };
  });

const soup = fc.record({
  syntax: fc.constantFrom('scss', 'indented', 'css'),
  preamble: fc.constantFrom('', 'a{b:', 'a\n  b: ', '@media ', '@supports ', '@import "a" ', '@a ', 'a{--b:', 'a:not('),
  body: fc.array(fc.oneof(token, fc.constant('a')), { maxLength: 12 }).map((tokens) => tokens.join('')),
});

test.each([
  ['rules', rules],
  ['expressions', oneDeclaration],
  ['calls', oneCall],
])('enough generated %s compile for the fuzzing to go deep', (_name, statements) => {
  const inputs = fc
    .sample(stylesheetOf(statements), { numRuns: 100, seed: 1 })
    .filter(({ syntax }) => syntax !== 'css');
  const compiled = inputs.filter((input) => compileInput(input, {}).error === undefined);
  expect(compiled.length).toBeGreaterThan(inputs.length / 20);
});

property('generated rules end in CSS or a Sass error', stylesheetOf(rules), endsInCssOrSassError);
property('generated expressions end in CSS or a Sass error', stylesheetOf(oneDeclaration), endsInCssOrSassError);
property('calls of built-ins end in CSS or a Sass error', stylesheetOf(oneCall), endsInCssOrSassError);
property('mutated stylesheets end in CSS or a Sass error', mutated, endsInCssOrSassError);
property('random tokens end in CSS or a Sass error', soup, endsInCssOrSassError);

property('recovery starts with the error that stops a compilation', fc.oneof(mutated, soup), (input, { edition }) => {
  const file = new SourceFile(input.preamble + input.body);
  const { errors } = parseStylesheetWithRecovery(file, input.syntax, edition);
  errors.forEach(expectPlaced);
  const parse = () => parseStylesheet(file, input.syntax, edition);
  if (errors.length === 0) expect(parse).not.toThrow();
  else expect(parse).toThrow(errors[0].message);
});
