import { test } from 'vitest';
import { expectCss, expectError } from '../support/compile';

const files = {
  'lib.scss': '$a: 1 !default; $-secret: 2; @function get() { @return $a } l { a: $a }',
  'other.scss': '$a: 3;',
  'prefixed.scss': '@forward "lib" as lib-* hide lib-get;',
  'defaulted.scss': '@forward "lib" with ($a: 4 !default);',
  'uses.scss': '@use "lib"; u { a: lib.$a }',
  'loop.scss': '@use "loop";',
};

test('a module is evaluated once, before its users', () => {
  expectCss('@use "uses"; @use "lib"; x { y: z }', 'l{a:1}u{a:1}x{y:z}', { files });
});

test('members are reached by namespace or without one', () => {
  expectCss('@use "lib" as n; n.$a: 2; x { y: n.get() }', 'l{a:1}x{y:2}', { files });
  expectCss('@use "lib" as *; $a: 2; x { y: get() }', 'l{a:1}x{y:2}', { files });
  expectError('@use "lib" as *; x { y: $-secret }', 'Undefined variable.', { files });
  expectError(
    '@use "lib" as *; @use "other" as *; x { y: $a }',
    'This variable is available from multiple global modules.',
    { files },
  );
  expectError('x { y: lib.$a }', 'There is no module with namespace "lib".');
  expectError('math.$pi: 3;', 'Cannot modify built-in variable.');
});

test('@forward renames and hides', () => {
  expectCss('@use "prefixed" as p with ($lib-a: 2); x { y: p.$lib-a }', 'l{a:2}x{y:2}', { files });
  expectError('@use "prefixed" as p; x { y: p.lib-get() }', 'Undefined function.', { files });
  expectError('@forward "lib"; @forward "other";', 'Two forwarded modules both define a variable named $a.', { files });
});

test('configuration', () => {
  expectCss('@use "defaulted";', 'l{a:4}', { files });
  expectCss('@use "defaulted" with ($a: 5);', 'l{a:5}', { files });
  expectError('@use "other" with ($a: 1);', 'This variable was not declared with !default in the @used module.', {
    files,
    at: '$a: 1',
  });
  expectError(
    '@use "uses"; @use "lib" with ($a: 2);',
    'This module was already loaded, so it can\'t be configured using "with".',
    { files },
  );
});

test('@import configures what it forwards with the variables in sight', () => {
  expectCss('$lib-a: 7; @import "prefixed"; x { y: $lib-a }', 'l{a:7}x{y:7}', { files });
  expectCss('x { @import "uses"; }', 'x l{a:1}x u{a:1}', { files });
});

test('a loop of loads is an error', () => {
  expectError('@use "loop";', 'Module loop: this module is already being loaded.', { files });
});

test('a comment stays ahead of the module that it precedes', () => {
  expectCss('/*! one */ @use "lib"; /*! two */ @use "uses";', '/*! one */l{a:1}/*! two */u{a:1}', { files });
  expectCss('/*! once */ @forward "lib"; @use "lib";', '/*! once */l{a:1}', { files });
});
