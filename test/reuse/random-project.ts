import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { SassNumber } from '../../src/value/number';
import {
  chooser,
  moduleCount,
  partialCount,
  randomBase,
  randomModule,
  randomPartial,
  statement,
  textOf,
} from './random-files';

const place = (span) => span && `${span.file.url} ${span.start}-${span.end} ${span.file.text.length}`;
const stack = (trace) => trace?.map(({ span, member, label }) => `${place(span)} ${member ?? label}`);

const optionChanges = Object.entries({
  sourceMap: [true, false],
  verbose: [true, false],
  silent: [true, false],
  quietDeps: [true, false],
  style: ['compressed', 'expanded'],
  edition: [1, 1, 2],
  dependencyEdition: [undefined, 1, 2],
  silenceDeprecations: [['import'], []],
  fatalDeprecations: [['slash-div'], ['new-global'], [], []],
});

/** What may come to stand at the very top of a file. */
const banners = [
  '',
  '// a\n',
  '  ',
  '\n\n// b\n ',
  '/* top */\n',
  '$w0: 1px;\n',
  '$v1: 2px;\n',
  '$size5: 1px;\n',
  '@forward "m5" show $size5;\n',
];

/** Random files in a folder, and random changes to them and to the way that they are compiled. */
export class RandomProject {
  options = { style: 'expanded', verbose: true, sourceMap: true };
  hostAnswer = 1;
  entryName = 'app';
  /** By name. A change replaces a file, so that `history` can bring the old one back. */
  files = new Map();
  history = [];

  constructor(random) {
    // A library is many modules that say nothing and that the files alone lead to, which is what gets a digest.
    this.random = { ...random, isLibrary: random.chance(0.3) };
    this.options.silent = this.random.isLibrary;
    this.dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassd-reuse-')));
    for (const folder of ['high', 'low']) fs.mkdirSync(path.join(this.dir, folder));
    const numbered = (prefix, count) => Array.from({ length: count }, (_, n) => prefix + n);
    this.names = ['base', ...numbered('m', moduleCount), ...numbered('p', partialCount)];
    for (const name of ['entry', ...this.names]) this.save(name, this.create(name));
    this.history = [];
    for (let i = random.below(4); i > 0; i--) this.changeOption();
  }

  create(name) {
    if (name === 'base') return randomBase(this.random);
    if (name === 'entry') return randomModule(-1, this.random);
    return (name[0] === 'm' ? randomModule : randomPartial)(Number(name[1]), this.random);
  }

  save(name, file) {
    this.history.push([name, this.files.get(name)]);
    this.files.set(name, file);
    if (name !== 'entry') fs.writeFileSync(path.join(this.dir, 'low', `_${name}.scss`), textOf(file));
  }

  changeOption() {
    const [name, values] = this.random.pick(optionChanges);
    this.options[name] = this.random.pick(values);
  }

  /** `loadedUrls` are those of the last compilation, since a change to another file shows nothing. */
  change(loadedUrls) {
    const { random } = this;
    const loaded = this.names.filter((name) =>
      loadedUrls.some((url) => url.endsWith(`${name}.scss`) || url === `host:${name}`),
    );
    const name = loaded.length === 0 || random.chance(0.25) ? 'entry' : random.pick(loaded);
    const file = this.files.get(name);
    const at = random.below(file.body.length + 1);
    const edit = (start, removed, ...added) =>
      this.save(name, { ...file, body: file.body.toSpliced(start, removed, ...added) });
    const shadow = path.join(this.dir, 'high', `_${name}.scss`);
    const changes = [
      () => {},
      () => edit(at, 0, statement(file, random)),
      () => edit(at, 1, statement(file, random)),
      () => edit(file.body.length, 0, statement(file, random)),
      () => edit(at, 0, ...file.body.slice(-1)),
      () => edit(at, 1),
      () =>
        this.save(name, { ...file, head: file.head.map((line) => line.replace(/\dpx !default;/, revalue(random))) }),
      () => this.save(name, { ...file, banner: random.pick(banners) }),
      () => this.save(name, { ...file, banner: random.pick(banners) }),
      () => this.save(name, this.create(name)),
      () => this.save('entry', this.create('entry')),
      () => this.undo(),
      () => Object.assign(this, { entryName: random.pick(['app', 'other', 'low/app', 'low/_m5']) }),
      () => (fs.existsSync(shadow) ? fs.rmSync(shadow) : fs.writeFileSync(shadow, textOf(this.create(name)))),
      () => this.hostAnswer++,
      () => this.changeOption(),
    ];
    random.pick(changes)();
  }

  undo() {
    const last = this.history.pop();
    if (last === undefined) return;
    this.save(...last);
    this.history.pop();
  }

  /** Everything that a host can see of one compilation. `randomSeed` decides what `random()` gives. */
  observe(compiler, randomSeed, interruption) {
    const seen = [];
    const importers = ['high', 'low'].map((folder) => ({ kind: 'path', path: path.join(this.dir, folder) }));
    const url = pathToFileURL(path.join(this.dir, `${this.entryName}.scss`)).href;
    const { css, sourceMap, error, loadedUrls } = compiler.compile(
      {
        input: { source: textOf(this.files.get('entry')), url },
        importers: this.random.isLibrary
          ? importers
          : [{ kind: 'custom', id: 0, nonCanonicalSchemes: [] }, ...importers],
        functions: ['hosted()'],
        ...this.options,
      },
      {
        canonicalize: (question) => {
          seen.push(JSON.stringify(question));
          return {
            url: question.url.startsWith('host:') ? question.url : undefined,
            containingUrlUnused: this.hostAnswer % 2 === 0,
          };
        },
        load: (_id, url) => {
          seen.push(url);
          return { contents: textOf(this.files.get(url.slice('host:'.length))), syntax: 'scss' };
        },
        callFunction: (name) => {
          seen.push(name);
          return new SassNumber(this.hostAnswer);
        },
        log: ({ type, message, span, trace }) => seen.push(JSON.stringify([type, message, place(span), stack(trace)])),
        random: chooser(randomSeed).next,
        interruption,
      },
    );
    const failure = error && [error.message, place(error.span), stack(error.trace), stack(error.details.secondary)];
    return { css, sourceMap, error: failure, loadedUrls, seen };
  }
}

const revalue = (random) => (old) => (random.chance(0.5) ? old : `${random.below(3)}px !default;`);
