// Random stylesheets that mostly parse, so that they reach the evaluator, the built-ins and the serializer.
import fc from 'fast-check';
import { compile } from '../support/compile';

const modules = ['color', 'list', 'map', 'math', 'meta', 'selector', 'string'];

const oneOf = (text, separator = ' ') => fc.constantFrom(...text.split(separator));
const joined = (item, separator, minLength = 1, maxLength = 3) =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(separator));

/** A template whose holes are arbitraries. */
const form = (texts, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: texts }, ...values));

function builtinNames() {
  const source = modules.map(
    (name) => `@each $name, $_ in meta.module-functions(${name}) { @debug "${name}.#{$name}" }`,
  );
  return compile(source.join('')).logs.map((log) => log.message);
}

const variable = oneOf('$a $b $list $map $color $function $args math.$pi');
const number = form`${oneOf('0 1 -1 2 3 0.5 -0.0 100 255 360 1e15 1e-12 1e308 -1e400')}${oneOf('||||px|%|deg|em|s|in', '|')}`;
const word = oneOf(
  'a b none auto --x \\31 \\- é 😀 rgb hsl oklch lab xyz red hue alpha clip local-minde nearest comma slash',
);
const color = oneOf(
  'red|#123|#abcd|transparent|hsl(1 2% 3%)|lab(none 1 2)|oklch(0.5 9 none / none)|color(xyz 1 -2 3)',
  '|',
);
const cssFunction = oneOf(
  'calc min max clamp round mod rem abs sign pow sqrt hypot log sin atan2 calc-size rgb rgba hsl hwb lab lch oklab ' +
    'oklch color var url if f lighten saturate invert opacity element unknown',
);
const keyword = oneOf('$space $method $alpha $red $hue $lightness $weight $separator $limit $with $css $a');
const operator = oneOf(' + | - | * | / |/| % | == | != | < | >= | and | or |-|+| |, ', '|');
const feature = oneOf('(a)|(a: 1px)|(1 < b <= 2)|(not (a))|((a) or (b))', '|');
const mediaQuery = fc.oneof(
  oneOf('all|screen|not print|only a', '|'),
  feature,
  form`${oneOf('screen|not a|all|(c)', '|')} and ${feature}`,
);

const { selector } = fc.letrec((tie) => ({
  pseudo: form`${oneOf(':not(|:is(|:has(|:where(|::slotted(|:host(|:nth-child(2n of ', '|')}${tie('selector')})`,
  simple: fc.oneof({ maxDepth: 2 }, oneOf('.a .b .c %p #i [a=b] :hover ::before :root'), tie('pseudo')),
  compound: fc.oneof(oneOf('a * & &-b n|a'), form`${oneOf(',,,a,*,&', ',')}${joined(tie('simple'), '', 1, 2)}`),
  complex: fc.oneof(
    joined(tie('compound'), ' '),
    form`${tie('compound')} ${oneOf('> + ~')} ${joined(tie('compound'), '', 0, 1)}`,
  ),
  selector: joined(tie('complex'), ', ', 1, 2),
}));

export const { expression } = fc.letrec((tie) => {
  const inner = tie('expression');
  const argument = fc.oneof({ weight: 8, arbitrary: inner }, form`${keyword}: ${inner}`, form`${variable}...`);
  const test = fc.oneof(form`sass(${inner})`, oneOf('else|media(a)|not (b())|var(--a) c()|a() and sass($a)', '|'));
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      {
        weight: 8,
        arbitrary: fc.oneof(number, number, variable, word, color, oneOf('null true false () & "" U+1? %')),
      },
      { weight: 4, arbitrary: form`${fc.constantFrom(...builtinNames())}(${joined(argument, ', ')})` },
      { weight: 2, arbitrary: form`${cssFunction}(${joined(argument, ', ')})` },
      { weight: 3, arbitrary: form`${inner}${operator}${inner}` },
      form`${oneOf('-|+|not |/', '|')}${inner}`,
      form`(${inner})`,
      form`[${inner}]`,
      form`(${joined(form`${inner}: ${inner}`, ', ')})`,
      form`"${selector}"`,
      form`"a#{${inner}}"`,
      form`a#{${inner}}`,
      form`if(${joined(form`${test}: ${inner}`, '; ')})`,
    ),
  };
});

/** A statement is its text and, if it has a block, its children. */
const { statement } = fc.letrec((tie) => {
  const simple = fc.oneof(
    { weight: 3, arbitrary: form`${oneOf('a b-c --d *e #{$a}')}: ${fc.oneof(number, word, expression)}` },
    { weight: 2, arbitrary: form`@extend ${oneOf('.a .b .c %p a :hover #i')} !optional` },
    form`${oneOf('$a $b $list')}: ${expression} ${oneOf('||!default|!global', '|')}`,
    form`@${oneOf('debug warn unknown')} ${expression}`,
    form`@include ${oneOf('m meta.apply meta.load-css')}(${expression})`,
    oneOf('/* a #{$a} */|@import "a.css" b|@import "library"|@include meta.load-css("library")|@layer a, b', '|'),
  );
  const header = fc.oneof(
    { weight: 6, arbitrary: selector },
    { weight: 2, arbitrary: form`@media ${joined(mediaQuery, ', ', 1, 2)}` },
    form`@supports ${oneOf('(a: b)|not (--a: b)|a(b) or (c d)|#{$a}', '|')}`,
    form`@at-root ${oneOf('|.a|(without: all)|(with: media)|(without: rule supports)', '|')}`,
    form`@${oneOf('if|each $a, $b in|for $a from 1 to', '|')} ${expression}`,
    oneOf('@keyframes a|from|50%|@font-face|@unknown a|a:|@include m(1) using ($b)|@mixin n|@function --f()', '|'),
  );
  return {
    statement: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.tuple(simple),
      fc.tuple(header, fc.array(tie('statement'), { maxLength: 3 })),
    ),
  };
});

const preamble = [
  ...modules.map((name) => [`@use "sass:${name}"`]),
  ...['$a: 1', '$b: "b"', '$list: 1 2 3', '$map: (a: (b: 1))', '$color: #468'].map((text) => [text]),
  ['@function f($args...)', [['$keywords: meta.keywords($args)'], ['@return $args']]],
  ['@mixin m($a)', [['@content($a)']]],
  ['$function: meta.get-function(f)'],
  ['$args: f(1, $b: 2)'],
];

function withBraces([text, children]) {
  if (children) return `${text} { ${children.map(withBraces).join(' ')} }`;
  return text.startsWith('/*') ? text : `${text};`;
}

function withIndentation([text, children = []], indent) {
  return `${indent}${text}\n${children.map((child) => withIndentation(child, `${indent}  `)).join('')}`;
}

function write(statements, syntax) {
  if (syntax === 'indented') return statements.map((each) => withIndentation(each, '')).join('');
  return statements.map(withBraces).join('\n');
}

/** A stylesheet whose `preamble` defines all that its `body` mentions. */
export function stylesheetOf(statements) {
  return fc.tuple(oneOf('scss scss scss indented indented css'), statements).map(([syntax, body]) => ({
    syntax,
    preamble: syntax === 'css' ? '' : write(preamble, syntax),
    body: write(body, syntax),
  }));
}

export const rules = fc.array(fc.tuple(oneOf('.a .b a %p'), fc.array(statement, { minLength: 1, maxLength: 3 })), {
  minLength: 1,
  maxLength: 3,
});

export const oneDeclaration = expression.map((value) => [['a', [[`b: ${value}`]]]]);

/** One built-in call whose arguments are valid values, so that the function itself runs. */
export const oneCall = form`${fc.constantFrom(...builtinNames())}(${joined(
  fc.oneof(number, variable, word, color, form`"${selector}"`, form`${keyword}: ${fc.oneof(number, word)}`),
  ', ',
)})`.map((call) => [[`@debug ${call}`]]);
