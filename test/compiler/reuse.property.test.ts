import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Compiler } from '../../src/compiler/compiler';
import { nodePlatform } from '../../src/node/platform';
import { SassNumber } from '../../src/value/number';
import { chooser, moduleCount, randomFile, statement, textOf } from './random-project';

const place = (span) => span && `${span.file.url} ${span.start}-${span.end} ${span.file.text.length}`;
const stack = (trace) => trace?.map(({ span, member }) => `${place(span)} ${member}`);

class Project {
  options = { style: 'expanded', verbose: true, sourceMap: true };
  hostAnswer = 1;
  entryName = 'app';
  banner = '';

  constructor(random) {
    this.random = random;
    this.dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassd-reuse-')));
    for (const folder of ['high', 'low']) fs.mkdirSync(path.join(this.dir, folder));
    this.modules = Array.from({ length: moduleCount }, (_, n) => randomFile(n, random));
    this.entry = randomFile(-1, random);
    for (let n = 0; n < moduleCount; n++) this.save(n);
  }

  save(n) {
    fs.writeFileSync(path.join(this.dir, 'low', `_m${n}.scss`), textOf(this.modules[n]));
  }

  change() {
    const { random } = this;
    const n = random.below(moduleCount);
    const edit = (file) =>
      file.body.splice(
        random.below(file.body.length + 1),
        random.below(2),
        statement(file.reachable, file.later, random),
      );
    const shadow = path.join(this.dir, 'high', `_m${n}.scss`);
    const changes = [
      () => {},
      () => edit(this.entry),
      () => edit(this.entry),
      () => this.entry.body.pop(),
      () => Object.assign(this, { entry: randomFile(-1, random) }),
      () => Object.assign(this, { entry: randomFile(-1, random) }),
      () => Object.assign(this, { banner: random.pick(['', '// a\n', '  ', '\n\n// b\n ']) }),
      () => Object.assign(this, { entryName: random.pick(['app', 'other', 'low/app', 'low/_m5']) }),
      () => [edit(this.modules[n]), this.save(n)],
      () => [this.modules.splice(n, 1, randomFile(n, random)), this.save(n)],
      () => (fs.existsSync(shadow) ? fs.rmSync(shadow) : fs.writeFileSync(shadow, textOf(randomFile(n, random)))),
      () => this.hostAnswer++,
      () => Object.assign(this.options, random.pick(optionChanges)),
    ];
    random.pick(changes)();
  }

  /** Everything that a host can see of one compilation. */
  observe(compiler, interruption) {
    const seen = [];
    const importers = ['high', 'low'].map((folder) => ({ kind: 'path', path: path.join(this.dir, folder) }));
    const { css, sourceMap, error, loadedUrls } = compiler.compile(
      {
        input: { source: this.banner + textOf(this.entry), url: `file://${this.dir}/${this.entryName}.scss` },
        importers: [{ kind: 'custom', id: 0, nonCanonicalSchemes: [] }, ...importers],
        functions: ['hosted()'],
        ...this.options,
      },
      {
        canonicalize: (question) => {
          seen.push(question);
          return {
            url: question.url.startsWith('host:') ? question.url : undefined,
            containingUrlUnused: this.hostAnswer % 2 === 0,
          };
        },
        load: (_id, url) => {
          seen.push(url);
          return { contents: textOf(this.modules[url.at(-1)]), syntax: 'scss' };
        },
        callFunction: (name) => {
          seen.push(name);
          return new SassNumber(this.hostAnswer);
        },
        log: ({ type, message, span, trace }) => seen.push([type, message, place(span), stack(trace)]),
        interruption,
      },
    );
    return { css, sourceMap, error: error && [error.message, place(error.span), stack(error.trace)], loadedUrls, seen };
  }
}

const optionChanges = ['sourceMap', 'verbose', 'silent', 'quietDeps']
  .flatMap((name) => [{ [name]: true }, { [name]: false }])
  .concat(
    { style: 'compressed' },
    { style: 'expanded' },
    { silenceDeprecations: ['import'] },
    { silenceDeprecations: [] },
  );

test('after any run of changes, a compilation with reuse is exactly a fresh one', { timeout: 3_600_000 }, () => {
  let successes = 0;
  fc.assert(
    fc.property(fc.noBias(fc.noShrink(fc.nat())), (seed) => {
      const random = chooser(seed);
      const project = new Project(random);
      const cached = new Compiler(random.chance(0.2) ? { cacheBytes: 60_000 } : {}, nodePlatform);
      const fresh = new Compiler({ cacheBytes: 0 }, nodePlatform);
      try {
        for (let step = 0; step < 30; step++) {
          if (random.chance(0.05)) project.observe(cached, () => 'Cancelled.');
          const expected = project.observe(fresh);
          expect(project.observe(cached), `step ${step}`).toEqual(expected);
          if (expected.error === undefined) successes++;
          project.change();
        }
      } finally {
        fs.rmSync(project.dir, { recursive: true });
      }
    }),
    { seed: Number(process.env.REUSE_SEED ?? 1), numRuns: Number(process.env.REUSE_RUNS ?? 30) },
  );
  // A generator whose projects nearly all fail would prove little.
  expect(successes).toBeGreaterThan(200);
});
