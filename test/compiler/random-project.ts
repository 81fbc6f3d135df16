// Random module graphs, and random changes to them, in which everything that reuse could get wrong happens often.

export const moduleCount = 6;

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
  return { below, chance: (odds) => next() < odds, pick: (items) => items[below(items.length)] };
}

/** The members that every module has, under names of its own. */
const members = (n, { below }) => `
$size${n}: ${below(3)}px !default;
$count${n}: 0;
@function next${n}() { $count${n}: $count${n} + 1 !global; @return $count${n}; }
@function scaled${n}($by) { @return $size${n} * $by + nth(1 2, 1) + $count${n}; }
@mixin box${n}($pad: $size${n}) { padding: $pad; @content; }
%quiet${n} { opacity: 0.${n}; }
`;

function loadRule(n, random) {
  const { chance, pick, below } = random;
  const url = chance(0.1) ? `host:m${n}` : `m${n}`;
  const configuration = chance(0.12) ? ` with ($size${n}: ${pick([`${below(2)}px`, 'null'])})` : '';
  const comment = chance(0.15) ? `/* before ${n} */\n` : '';
  const forward = chance(0.25) ? `@forward "${url}"${configuration.replace(')', ' !default)')};\n` : '';
  return `${comment}${forward}@use "${url}" as m${n}${forward ? '' : configuration};`;
}

/** `reachable` pairs a module's number with the prefix of its members. `later` are those that it may load. */
export function statement(reachable, later, random) {
  const { pick, below, chance } = random;
  const [n, at] = pick(reachable);
  const other = later.length > 0 ? pick(later) : undefined;
  if (chance(0.01)) return pick(['@error "broken";', 'a { b: $undefined; }', 'a {']);
  if (chance(0.04)) return 'a { b: hosted(); }';
  return pick([
    `.a${below(3)} { top: ${at}$size${n}; }`,
    `.b${below(3)} { order: ${at}next${n}(); }`,
    `.c${below(3)} { left: ${at}scaled${n}(${below(2)}); right: ${at}$count${n}; }`,
    `.d${below(3)} { @include ${at}box${n} { top: ${at}scaled${n}(1); } }`,
    `${at}$size${n}: ${below(3)}px;`,
    `$kept: ${at}scaled${n}(1); .e { top: $kept; }`,
    `.f${below(3)} { @extend %quiet${n}; }`,
    `.g${below(3)} { @extend .a${below(3)} !optional; }`,
    `@warn "size #{${at}$size${n}}";`,
    `@debug ${at}$count${n};`,
    `.h { width: (${below(3)}/2); --x: {\n  a: b;\n }; }`,
    `/* note\n   #{${at}$count${n}} */`,
    `@import "plain${below(2)}.css";`,
    `@media print { .i { @media (min-width: ${at}$size${n}) { top: 0; } } }`,
    `@for $i from 1 through 120 { $unused: ${at}scaled${n}($i); }`,
    other === undefined ? '' : `.j { @include meta.load-css("m${other}"); }`,
    other === undefined ? '' : `@import "m${other}"; .k { top: scaled${other}(1) next${other}(); }`,
    other === undefined ? '' : `$size${other}: ${below(3)}px; @import "m${other}";`,
    other === undefined ? '' : `.l { @import "m${other}"; }`,
  ]);
}

/** The load rules and the statements of module `n`. The entry file is number -1. */
export function randomFile(n, random) {
  const later = Array.from({ length: moduleCount - n - 1 }, (_, i) => n + 1 + i);
  const used = later.filter(() => random.chance(0.35)).sort(() => random.below(3) - 1);
  const own = n < 0 ? moduleCount : n;
  const reachable = [[own, ''], ...used.map((each) => [each, `m${each}.`])];
  const body = Array.from({ length: random.below(5) }, () => statement(reachable, later, random));
  return {
    head: ['@use "sass:meta";', ...used.map((each) => loadRule(each, random)), members(own, random)],
    body,
    reachable,
    later,
  };
}

export function textOf({ head, body }) {
  return [...head, ...body].join('\n');
}
