import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reference, sandbox, sass } from '../api/support';
import { chooser } from '../reuse/random-files';
import { fileImporterFor, importerFor, legacyImporterFor } from './resolver';

const names = ['a', 'b', 'c', 'd'];
const entries = ['app/main.scss', 'app/deep/main.scss', 'styles/base/main.scss', 'other/main.scss'];
const folders = ['styles/base', 'styles/theme', 'app', 'store/1', 'store/2', 'app/node_modules/lib'];

class Project {
  version = 0;

  constructor(random) {
    this.random = random;
    this.at = sandbox();
    this.roots = [this.at('styles/theme'), this.at('styles/base')];
    for (const entry of entries) this.write(entry, '');
    for (const folder of ['styles/base', 'store/1', 'store/2']) {
      for (const name of names) this.writeStylesheet(`${folder}/_${name}.scss`, name);
    }
    for (const store of ['store/1', 'store/2']) this.write(`${store}/package.json`, '{"sass":"_a.scss"}');
    this.link('node_modules/lib', 'store/1');
    this.sources = entries.map(() => this.text(names, false));
  }

  write(name, contents) {
    this.clear(name);
    fs.writeFileSync(this.at(name), contents);
  }

  link(name, target) {
    this.clear(name);
    fs.symlinkSync(this.at(target), this.at(name));
  }

  clear(name) {
    fs.mkdirSync(path.dirname(this.at(name)), { recursive: true });
    fs.rmSync(this.at(name), { force: true, recursive: true });
  }

  /** Loads only later names, so that there are few loops. */
  text(loadable, mayBeRelative) {
    const { random } = this;
    const rule = random.chance(0.3) ? '@import' : '@use';
    const loads = loadable
      .filter(() => random.chance(0.6))
      .map(
        (name) =>
          `${rule} "${random.pick(['@/', 'lib/', 'pkg:lib/', ...(mayBeRelative ? ['', '', ''] : [])])}${name}";`,
      );
    if (loadable === names && random.chance(0.4)) loads.push(`${rule} "lib";`);
    const value = random.pick(['1', '2', '3', 'url("icon.svg")', 'url("data:,a")']);
    return `${loads.join('\n')}\n${random.chance(0.1) ? '@import "plain.css";' : ''}\n.v${++this.version} { b: ${value} }`;
  }

  writeStylesheet(file, name) {
    const isIndex = file.endsWith('_index.scss');
    this.write(
      file,
      file.endsWith('.css')
        ? `.v${++this.version} { b: c }`
        : this.text(
            names.slice(names.indexOf(name) + 1),
            !isIndex && !file.includes('app/') && !file.includes('theme'),
          ),
    );
  }

  change() {
    const { random } = this;
    const name = random.pick(names);
    const folder = random.pick(folders);
    const spelling = random.pick([
      `_${name}.scss`,
      `${name}.scss`,
      `${name}.css`,
      `${name}/_index.scss`,
      `_${name}.import.scss`,
    ]);
    const store = random.pick(['store/1', 'store/2']);
    const changes = [
      () => {},
      () => this.writeStylesheet(`${random.pick(['styles/base', store])}/_${name}.scss`, name),
      () => this.writeStylesheet(`${folder}/${spelling}`, name),
      () => this.writeStylesheet(`${folder}/${spelling}`, name),
      () => this.writeStylesheet(`styles/theme/_${name}.scss`, name),
      () => this.clear(`${folder}/${spelling}`),
      () => this.clear(random.pick(['styles/theme', 'app/node_modules'])),
      () => [this.clear(`styles/base/_${name}.scss`), this.writeStylesheet(`styles/base/${name}/_index.scss`, name)],
      () => this.link('node_modules/lib', store),
      // Not behind the alias: that place cannot be told from the link's target, and is left to `searchLifetime`.
      () => this.link(`${random.pick(['store/1', 'app/node_modules/lib'])}/_${name}.scss`, `store/2/_${name}.scss`),
      () => this.write(`${store}/package.json`, `{"sass":"_${name}.scss"}`),
      () => this.sources.splice(random.below(entries.length), 1, this.text(names, false)),
    ];
    random.pick(changes)();
  }

  options(n, kind, calls) {
    const entry = this.at(entries[n]);
    const importer = (kind === 'FileImporter' ? fileImporterFor : importerFor)(entry, this.roots, calls);
    return {
      url: this.at.url(entries[n]),
      importers: [importer],
      importer: kind === 'Importer as in Vite' ? importer : undefined,
      sourceMap: true,
      logger: sass.Logger.silent,
    };
  }
}

const shown = ({ css, sourceMap, loadedUrls }) => ({ css, sourceMap, loadedUrls: loadedUrls.map(String) });
const failure = (error) => ({ error: error.message });

function outcome(compile) {
  try {
    return compile();
  } catch (error) {
    return failure(error);
  }
}

/** Runs `check` after each of many changes to random projects. `start` makes it, once for each project. */
async function afterEachChange(runs, start) {
  const property = fc.asyncProperty(fc.noBias(fc.noShrink(fc.nat())), async (seed) => {
    const project = new Project(chooser(seed));
    const check = await start(project);
    for (let step = 0; step < 20; step++) {
      await check(`step ${step}`);
      project.change();
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.REUSE_SEED ?? 1),
    numRuns: Number(process.env.REUSE_RUNS ?? runs),
  });
}

/** Makes sure that a test is about something: that many compilations succeed, and that answers are kept. */
class Tally {
  successes = 0;
  stable = [];
  fresh = [];

  compare(actual, expected, step) {
    expect(actual, step).toEqual(expected);
    if (expected.error === undefined) this.successes++;
  }

  check() {
    expect(this.successes).toBeGreaterThan(100);
    expect(this.stable.length).toBeLessThan(0.8 * this.fresh.length);
  }
}

const modernKinds = ['Importer as in Vite', 'Importer as in webpack', 'FileImporter'];
const slow = { timeout: 3_600_000 };

test.each(modernKinds)('with a stable %s, every result is that of a fresh compilation', slow, async (kind) => {
  const tally = new Tally();
  await afterEachChange(3, (project) => {
    const compiler = sass.initCompiler();
    return (step) => {
      for (const [n, source] of project.sources.entries()) {
        const options = { ...project.options(n, kind, tally.stable), stableImporters: true };
        const actual = outcome(() => shown(compiler.compileString(source, options)));
        const expected = outcome(() => shown(sass.compileString(source, project.options(n, kind, tally.fresh))));
        tally.compare(actual, expected, step);
        // Both of those share the cache of trees and evaluations, and the reference has none.
        if (n > 0 || !project.random.chance(0.3)) continue;
        const quiet = { ...project.options(n, kind), logger: reference.Logger.silent };
        expect(actual.css, step).toBe(outcome(() => reference.compileString(source, quiet)).css);
      }
    };
  });
  tally.check();
});

test('with a stable legacy importer, every result is that of a fresh compilation', slow, async () => {
  const tally = new Tally();
  await afterEachChange(3, (project) => {
    const [stable, fresh] = [tally.stable, tally.fresh].map((calls) => legacyImporterFor(project.roots, calls));
    return (step) => {
      for (const [n, data] of project.sources.entries()) {
        const render = (importer, stableImporters) =>
          outcome(() => {
            const options = {
              data,
              file: project.at(entries[n]),
              importer,
              stableImporters,
              logger: sass.Logger.silent,
            };
            const { css, stats } = sass.renderSync(options);
            return { css: String(css), files: stats.includedFiles };
          });
        tally.compare(render(stable, true), render(fresh, false), step);
      }
    };
  });
  tally.check();
});

test.each([false, true])('concurrent compilations are like single ones (stable: %s)', slow, async (stableImporters) => {
  let successes = 0;
  await afterEachChange(2, async (project) => {
    const compiler = await sass.initAsyncCompiler();
    return (step) =>
      Promise.all(
        project.sources.map(async (source, n) => {
          const kind = modernKinds[n % 3];
          const [calls, expectedCalls] = [[], []];
          const options = { ...project.options(n, kind, calls), stableImporters };
          const actual = await compiler.compileStringAsync(source, options).then(shown, failure);
          const expected = outcome(() => shown(sass.compileString(source, project.options(n, kind, expectedCalls))));
          expect(actual, step).toEqual(expected);
          if (expected.error !== undefined) return;
          successes++;
          if (!stableImporters) expect(calls, step).toEqual(expectedCalls);
        }),
      );
  });
  expect(successes).toBeGreaterThan(40);
});
