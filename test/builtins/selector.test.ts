import { it } from 'vitest';
import { expectCss, expectError, expectValue } from '../support/compile';

it('nests and appends', () => {
  expectValue('selector.nest("a, b", "&.c, d")', 'a.c, a d, b.c, b d');
  expectValue('selector.append("a, b", ".c", "-d e")', 'a.c-d e, b.c-d e');
  expectError('a { b: selector.append("a", "> b") }', "Can't append > b to a.");
  expectError('a { b: selector.append("a", "*") }', "Can't append * to a.");
});

it('extends and replaces', () => {
  expectValue('selector.extend("a.b c", ".b", ".d .e")', 'a.b c, .d a.e c');
  expectValue('selector.extend(".a.b, .a", ".a.b", ".c")', '.a.b, .c, .a');
  expectValue('selector.replace(".a.b", ".a", ".c, d")', '.b.c, d.b');
  expectError('a { b: selector.replace(".a", ".b .c", ".d") }', "Can't extend complex selector .b .c.");
});

it('splits selectors', () => {
  expectValue('selector.simple-selectors("a.b:c")', 'a, .b, :c');
  expectValue('selector.parse("a > b, c")', 'a > b, c');
});

it('takes selector values and nothing else', () => {
  expectCss('a {b: selector.parse((c d, "e"))}', 'a{b:c d,e}');
  expectError(
    'a {b: selector.parse((c (d e)))}',
    '$selector: (c (d e)) is not a valid selector: it must be a string,\na list of strings, or a list of lists of strings.',
    { at: 'selector.parse((c (d e)))' },
  );
  expectError('a {b: selector.nest()}', '$selectors: At least one selector must be passed.', { at: 'selector.nest()' });
  expectError(
    'a {b: selector.parse("&")}',
    "$selector: Parent selectors aren't allowed here.\n  ╷\n1 │ &\n  │ ^\n  ╵\n  - 1:1  root stylesheet",
    { at: 'selector.parse("&")' },
  );
});

it('simplifies :is() in edition 2', () => {
  expectValue('selector.extend(":is(.a.b)", ".a", ".c")', '.b:is(.a, .c)', { edition: 2 });
  expectValue('selector.replace(":is(.a.b)", ".a", ".c")', '.c.b', { edition: 2 });
  expectError(
    'a { b: meta.inspect(selector.unify("a >", "b")) }',
    "$selector1: Selectors that aren't valid on their own aren't allowed in this function.",
    { edition: 2 },
  );
});

it('draws the argument in a syntax error, even an empty one', () => {
  const excerpt = '  ╷\n1 │ \n  │ ^\n  ╵\n  - 1:1  root stylesheet';
  expectError('a { b: selector.parse("") }', `$selector: expected selector.\n${excerpt}`);
});
