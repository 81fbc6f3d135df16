// Random stylesheets in which everything that reuse could get wrong happens often. There are modules, whose members
// have names of their own, and partials, which are imported and all use and redefine the names of `base`.

export const moduleCount = 6;
export const partialCount = 7;

/** A seeded source of choices. */
export function chooser(seed) {
  let state = seed >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return { next, below, chance: (odds) => next() < odds, pick: (items) => items[below(items.length)] };
}

const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);

/** Enough work for a segment to end. */
const slow = '@for $i from 1 through 260 {}';

const moduleMembers = (n, { below }) => [
  `$size${n}: ${below(3)}px !default;`,
  `$count${n}: 0;`,
  `$hook${n}: null !default;`,
  `@function next${n}() { $count${n}: $count${n} + 1 !global; @return $count${n}; }`,
  `@function -twice${n}($x) { @return $x * 2 + abs(0) + $size${n}; }`,
  `@function scaled${n}($by) { @return -twice${n}($by) + nth(1 2, 1) + $count${n}; }`,
  `@mixin box${n}($pad: $size${n}) { padding: $pad; @content; }`,
  `%quiet${n} { opacity: 0.${n}; @if $hook${n} { top: meta.call($hook${n}, 1); } }`,
];

/** The rules that load module `n`, and the prefix of its members. */
function loadRules(n, { chance, pick, below, isLibrary }) {
  const url = !isLibrary && chance(0.1) ? `host:m${n}` : `m${n}`;
  const configuration = chance(0.1) ? ` with ($size${n}: ${pick([`${below(2)}px`, 'null'])})` : '';
  const comment = chance(0.15) ? `/* before ${n} */\n` : '';
  const filter = pick(['', '', ` show $size${n}, box${n}`, ` hide $count${n}, scaled${n}`, ` as f${n}-*`]);
  const forward = chance(0.25) ? `@forward "${url}"${filter}${configuration.replace(')', ' !default)')};\n` : '';
  const isGlobal = chance(0.25);
  const use = `@use "${url}" as ${isGlobal ? '*' : `m${n}`}${forward ? '' : configuration};`;
  return { text: comment + forward + use, prefix: isGlobal ? '' : `m${n}.` };
}

function moduleStatement({ reachable, modules, own }, { pick, below }) {
  const [n, at] = pick(reachable);
  const any = below(moduleCount);
  const other = pick(modules);
  const inModule = at === '' ? '' : `, $module: m${n}`;
  return pick([
    `.a${below(3)} { top: ${at}$size${n}; }`,
    `.b${below(3)} { order: ${at}next${n}(); }`,
    `.c${below(3)} { left: ${at}scaled${n}(${below(2)}); right: ${at}$count${n}; }`,
    `.d${below(3)} { @include ${at}box${n} { top: ${at}scaled${n}(1); } }`,
    `${at}$size${n}: ${below(3)}px;`,
    `$kept${own}: ${at}scaled${n}(1); .e { top: $kept${own}; }`,
    `.f${below(3)} { @extend %quiet${n}; }`,
    `@warn "size #{${at}$size${n}}";`,
    `@debug ${at}$count${n};`,
    `/* note\n   #{${at}$count${n}} */`,
    `@media print { .i { @media (min-width: ${at}$size${n}) { top: 0; } } }`,
    `@for $i from 1 through 120 { $unused: ${at}scaled${n}($i % 3); }`,
    `.m { a: meta.global-variable-exists(size${any}${inModule}) meta.function-exists(scaled${any}${inModule}); }`,
    `.m { a: meta.global-variable-exists(kept${n}${inModule}) meta.mixin-exists(box${any}); }`,
    at === '' ? '' : `.n { a: meta.inspect(meta.module-variables(m${n})); }`,
    at === '' ? '' : `.n { @include meta.css(m${n}); }`,
    `${at}$hook${n}: meta.get-function(scaled${own ?? n}${own === undefined ? inModule : ''});`,
    `@if ${at}$hook${n} { .o { a: meta.call(${at}$hook${n}, 1) ${at}$hook${n} == meta.get-function(scaled${n}${inModule}); } }`,
    own === undefined
      ? ''
      : pick([`@function -twice${own}($x) { @return ${below(2)}px; }`, '@function -abs() { @return 1; }']),
    ...(other === undefined
      ? []
      : [
          `.j { @include meta.load-css("m${other}"); }`,
          pick(['', '', `${slow} @include meta.load-css("m${other}", (size${other}: ${below(2)}px));`]),
          own === undefined || below(3) > 0
            ? ''
            : `@include meta.load-css("m${other}", (hook${other}: meta.get-function(scaled${own})));`,
          `@import "m${other}"; .k { top: scaled${other}(1) next${other}(); }`,
          `$size${other}: ${below(3)}px; @import "m${other}";`,
          `.l { @import "m${other}"; }`,
        ]),
  ]);
}

const baseMembers = ({ below }) => [
  ...range(0, 3).map((n) => `$v${n}: ${below(3)}px !default;`),
  '$list: 1/2 3 !default;',
  '$fn: null !default;',
  '@function f0($x) { @return $x + $v0 + nth(1 2, 1); }',
  '@function f1($x) { @return f0($x) + $v1; }',
  '@function f2($x) { @if global-variable-exists(w0) { @return $w0; } @return f1($x); }',
  '@mixin x0 { a: $v0; }',
  '@mixin x1 { @include x0; b: f1(1); }',
  '%shared { c: d; }',
];

/** A statement that reads `variable` if it exists. */
function ifDefined(variable, { pick }) {
  return `@if ${pick(['', 'global-'])}variable-exists(${variable}) { .w { a: $${variable}; } }`;
}

function partialStatement({ partials }, random) {
  const { pick, below } = random;
  const [v, w, f] = [`v${below(3)}`, `w${below(2)}`, `f${below(3)}`];
  const other = pick(partials);
  return pick([
    `$${v}: ${below(3)}px${pick(['', ' !default', ' !global'])};`,
    `$${w}: ${pick([`$${v}`, `${f}(1)`, 'null', `calc($${v} + 1%)`])}${pick(['', ' !default'])};`,
    `$${v}: $${v} + 1;`,
    `@if $${v} > 0 { $${v}: ${below(2)}px; $${w}: 1px; }`,
    `.p${below(3)} { $${v}: ${below(3)}px !global; a: $${v}; }`,
    `.p${below(3)} { $${v}: ${below(3)}px; $${w}: 2px !default; a: $${v} $${w}; }`,
    `@mixin x0 { ${pick([`a: $${v}`, `$${v}: $${v} + 1 !global`, `$${w}: 1px !global`, '@extend %shared', '@warn "x0"'])}; }`,
    `@function f0($x) { @return ${pick([`$${v}`, 'nth(3px 4px, 2)', '$x * 2', '(4/2)'])}; }`,
    `@function ${pick(['nth', 'extra'])}($a, $b) { @return ${below(3)}; }`,
    `@mixin maybe { m: ${below(2)}; }`,
    `.q${below(3)} { a: $${v}; }`,
    `.q${below(3)} { a: ${f}(${below(2)}) ${f}(1) extra(1, 2); }`,
    `${slow} .r { a: ${f}(1); @include x${below(2)}; }`,
    `.r { @include x${below(2)}; }`,
    `.s { a: function-exists(extra); @if mixin-exists(maybe) { @include maybe; } }`,
    ifDefined(pick([w, `size${below(moduleCount)}`, `count${below(moduleCount)}`]), random),
    `$list: ${pick(['1/2 3', '1/2 3', '(a: 1/2)', '4 5'])};`,
    `.t { @each $item in $list { a: $item; } }`,
    `$fn: get-function(${f});`,
    `@if $fn { .u { a: call($fn, 1) $fn == get-function(${f}); } }`,
    `.v${below(3)} { @extend ${pick(['%shared', `.p${below(3)}`, `.q${below(3)}`, `.v${below(3)}`])} !optional; }`,
    ...(other === undefined
      ? []
      : [
          `@import "p${other}";`,
          `@import "p${other}";`,
          `@import "p${other}", "p${pick(partials)}";`,
          `@import "base";`,
          `@import ${Array(pick([2, 13])).fill(`"${pick(['base', `p${partialCount - 1}`])}"`)};`,
          `${pick([slow, ''])} .x { $${v}: 2px; @import "p${other}"; a: ${f}(1); }`,
          `@media print { @import "p${other}"; }`,
        ]),
  ]);
}

/** A statement that is valid in `file`, but for a few that are faulty on purpose. */
export function statement(file, random) {
  const { pick, below, chance } = random;
  if (chance(0.005)) return pick(['@error "broken";', 'a { b: $undefined; }', 'a {']);
  if (chance(0.02)) return pick(['a { b: hosted(); }', 'a { b: random(1000); }', '$v0: random(2) * 1px;']);
  if (chance(0.15)) {
    return pick([
      `.g${below(3)} { @extend .a${below(3)} !optional; }`,
      `.h { width: (${below(3)}/2); --x: {\n  a: b;\n }; }`,
      `@import "plain${below(2)}.css";`,
      '/* same */',
      '// only moves what follows\n',
      slow,
    ]);
  }
  const usesBase = file.hasBase && (file.reachable.length === 0 || chance(0.7));
  return (usesBase ? partialStatement : moduleStatement)(file, random);
}

function withBody(file, length, random) {
  return { ...file, body: Array.from({ length }, () => statement(file, random)) };
}

function header(modules, odds, random) {
  const used = modules.filter(() => random.chance(odds)).sort(() => random.below(3) - 1);
  const rules = used.map((each) => loadRules(each, random));
  return { lines: rules.map(({ text }) => text), reachable: used.map((each, i) => [each, rules[i].prefix]) };
}

/** Module `n`. The entry file is number -1. */
export function randomModule(n, random) {
  const modules = range(n + 1, moduleCount);
  const own = n < 0 ? moduleCount : n;
  const { lines, reachable } = header(modules, (n < 0 ? 0.2 : 0.3) * (random.isLibrary ? 2 : 1), random);
  // Partials load the last modules, which therefore import no partials.
  const hasBase = n < 0 ? random.chance(0.8) : n < 2 && random.chance(0.5);
  const imports = range(0, partialCount).filter(() => hasBase && random.chance(0.35));
  const head = [
    '@use "sass:meta";',
    ...lines,
    ...moduleMembers(own, random),
    ...(hasBase ? ['@import "base";'] : []),
    ...imports.map((each) => `@import "p${each}";`),
  ];
  const partials = range(0, partialCount);
  return withBody(
    { head, own, reachable: [[own, ''], ...reachable], modules, partials, hasBase },
    random.below(random.isLibrary && n >= 0 ? 3 : 6),
    random,
  );
}

export function randomPartial(n, random) {
  const modules = range(3, moduleCount);
  const { lines, reachable } = header(modules, random.chance(0.3) ? 0.4 : 0, random);
  const head = lines.length > 0 || random.chance(0.2) ? ['@use "sass:meta";', ...lines] : [];
  const partials = range(n + 1, partialCount);
  return withBody({ head, reachable, modules, partials, hasBase: true }, 1 + random.below(5), random);
}

export function randomBase(random) {
  return { head: baseMembers(random), body: [], reachable: [], partials: [], hasBase: true };
}

export function textOf({ banner = '', head, body }) {
  return banner + [...head, ...body].join('\n');
}
