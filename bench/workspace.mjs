// The language server in a workspace of 2,000 files that one entry file loads, while one of them is edited.
import fs from 'node:fs';
import path from 'node:path';
import { initAsyncCompiler } from 'sass-embedded';
import { withEditor } from './language-client.mjs';
import { formatMs, table } from './report.mjs';
import { median, repeat, timed } from './sampling.mjs';

const groups = 40;
/** With each group's index, the entry file and two shared files, that makes 2,003. */
const componentsInGroup = 49;
const numbers = (count) => [...Array(count).keys()];

const tokens = `@use "sass:math";
$unit: 4px;
$breakpoints: (sm: 576px, md: 768px, lg: 992px);
${numbers(100)
  .map((n) => `/// Step ${n} of the palette.\n$tone-${n}: hsl(${n * 3}, 60%, 45%);`)
  .join('\n')}
@function space($steps) { @return math.div($unit * $steps, 16px) * 1rem; }
`;

function filesFor(rule) {
  const load = (url) => (rule === '@use' ? `@use "${url}";\n` : '');
  const [t, m] = rule === '@use' ? ['tokens.', 'mixins.'] : ['', ''];
  const component = (name, n) => `@use "sass:color";
${load('../tokens')}${load('../mixins')}
$${name}-accent: ${t}$tone-${n} !default;

.${name} {
  padding: ${t}space(${n % 7}) ${t}space(2);
  color: $${name}-accent;
  &:hover { color: color.scale($${name}-accent, $lightness: -15%); }
  &__title { margin-bottom: ${t}space(1); font-weight: 600; }
  @each $size, $steps in (small: 1, large: 4) {
    &--#{$size} { gap: ${t}space($steps); }
  }
  @include ${m}from(md) { display: grid; }
}
`;
  const gather = (urls) => urls.map((url) => `${rule === '@use' ? '@forward' : '@import'} "${url}";\n`).join('');
  const files = {
    '_tokens.scss': tokens,
    '_mixins.scss': `@use "sass:map";\n${load('tokens')}@mixin from($name) { @media (min-width: map.get(${t}$breakpoints, $name)) { @content; } }\n`,
    'app.scss': gather(['tokens', 'mixins', ...numbers(groups).map((group) => `group${group}`)]),
  };
  for (const group of numbers(groups)) {
    const names = numbers(componentsInGroup).map((n) => `c${group}-${n}`);
    files[`group${group}/_index.scss`] = gather(names);
    for (const [n, name] of names.entries()) files[`group${group}/_${name}.scss`] = component(name, n);
  }
  return { files, namespace: t };
}

async function timeReference(entry) {
  const compiler = await initAsyncCompiler();
  try {
    return median(
      await repeat(0, 3, () => timed(() => compiler.compileAsync(entry, { silenceDeprecations: ['import'] }))),
    );
  } finally {
    await compiler.dispose();
  }
}

async function measure(rule, folder) {
  const { files, namespace } = filesFor(rule);
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  const reference = await timeReference(path.join(folder, 'app.scss'));

  const name = 'group20/_c20-24.scss';
  const textWith = (value) => `${files[name]}a { b: ${value}; }\n`;
  const cursorAfter = (value) => ({
    position: { line: files[name].split('\n').length - 1, character: `a { b: ${value}`.length },
  });
  const [unit, half] = [`${namespace}$unit`, `${namespace}$tone`];
  const expect = (isRight, what) => {
    if (!isRight) throw new Error(`The ${what} with ${rule} is wrong.`);
  };
  return withEditor({ folder, file: path.join(folder, name), text: textWith(unit) }, async (editor) => {
    const define = async () =>
      expect(
        (await editor.ask('textDocument/definition', cursorAfter(unit)))[0].uri.endsWith('_tokens.scss'),
        'definition',
      );
    const complete = async () =>
      expect(
        (await editor.ask('textDocument/completion', cursorAfter(half))).items.some(({ label }) => label === '$tone-7'),
        'completion',
      );
    const first = await timed(define);
    const index = first + (await timed(() => editor.ask('workspace/symbol', { query: 'space' })));
    await editor.firstDiagnostics;

    // Each request comes right after an edit, while that is being compiled.
    let count = 0;
    const afterEdit = async (value, request) => {
      const checked = editor.edit(textWith(`${value} ${++count}`));
      const ms = await timed(request);
      await checked;
      return ms;
    };
    const diagnose = (value, errors) =>
      timed(async () => expect((await editor.edit(textWith(value))) === errors, 'number of errors'));
    const round = async () => [
      await afterEdit(half, complete),
      await afterEdit(unit, define),
      await diagnose(`$missing-${count}`, 1),
      await diagnose(`${unit} * ${count}`, 0),
    ];
    await repeat(1500, 2, round);
    const rounds = await repeat(2000, 5, round);
    return { reference, first, index, answers: numbers(4).map((column) => median(rounds.map((each) => each[column]))) };
  });
}

export async function timeWorkspace({ folder, fail }) {
  const rules = ['@use', '@import'];
  const results = [];
  for (const rule of rules) results.push(await measure(rule, path.join(folder, rule.slice(1))));
  const row = (label, pick) => [label, ...results.map((result) => formatMs(pick(result)))];
  const labels = ['Completion', 'Definition', 'Diagnostics: an edit brings an error', 'Diagnostics: an edit mends it'];
  const rows = [
    row('One sass-embedded compilation', ({ reference }) => reference),
    ...labels.map((label, column) => row(label, ({ answers }) => answers[column])),
    row('The first definition after the start', ({ first }) => first),
    row('The whole index after the start', ({ index }) => index),
  ];
  console.log(table(['', ...rules.map((rule) => `With ${rule}`)], rows));
  results.forEach(({ reference, answers }, index) => {
    for (const [column, label] of labels.entries()) {
      if (answers[column] > reference / 10)
        fail(`workspace, ${rules[index]}: "${label}" takes more than a tenth of a native compilation.`);
    }
  });
}
