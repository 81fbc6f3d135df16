import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const checkout = path.resolve(import.meta.dirname, '../..');
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassd-package-')));
const clone = path.join(scratch, 'clone');

// What `npm run` sets would make the inner npm work on this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name)),
);
const run = (cwd, command, args, input) =>
  execFileSync(command, args, { cwd, env, input, encoding: 'utf8', stdio: 'pipe' });
const npm = (cwd, ...args) => run(cwd, 'npm', [...args, '--no-audit', '--no-fund', '--prefer-offline']);

/** A repository with the working tree's files in one commit, so that changes are checked before they are committed. */
beforeAll(() => {
  const files = run(checkout, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files.filter((each) => each && fs.existsSync(path.join(checkout, each)))) {
    fs.cpSync(path.join(checkout, file), path.join(clone, file));
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Snapshot']]) run(clone, 'git', args);
});

afterAll(() => fs.rmSync(scratch, { recursive: true }));

const sources = {
  'npm pack': () => {
    npm(clone, 'ci');
    npm(clone, 'pack');
    return `file:${path.join(
      clone,
      fs.readdirSync(clone).find((name) => name.endsWith('.tgz')),
    )}`;
  },
  'a git URL': () => `git+${pathToFileURL(clone)}`,
};

describe.each(Object.keys(sources))('installed from %s', (source) => {
  const project = path.join(scratch, source.replaceAll(' ', '-'));
  const node = (...args) => run(project, process.execPath, args);
  const bin = (name) => path.join(project, 'node_modules/.bin', name);

  beforeAll(() => {
    fs.mkdirSync(project);
    const manifest = { private: true, dependencies: { sassd: sources[source]() } };
    fs.writeFileSync(path.join(project, 'package.json'), JSON.stringify(manifest));
    npm(project, 'install');
  });

  test('brings no install script, no sources and no other compiler', () => {
    const { packages } = JSON.parse(fs.readFileSync(path.join(project, 'package-lock.json'), 'utf8'));
    expect(Object.keys(packages).filter((name) => packages[name].hasInstallScript || /sass(?!d)/.test(name))).toEqual(
      [],
    );
    expect(fs.readdirSync(path.join(project, 'node_modules/sassd'))).not.toContain('src');
  });

  test.each(['sassd', 'sass'])('runs the command line as %s', (name) => {
    expect(run(project, bin(name), ['--stdin'], 'a { b: 1 + 1 }')).toBe('a {\n  b: 2;\n}\n');
  });

  test('runs the daemon', () => {
    // A CompileRequest under id 1, whose string input has only a source. The pipe stays open until the answer.
    const script = `
      const daemon = require('node:child_process').spawn(${JSON.stringify(bin('sass'))}, ['--embedded']);
      const source = Buffer.from('a{b:1+1}');
      const { length } = source;
      daemon.stdin.write(Buffer.from([length + 7, 1, 0x12, length + 4, 0x12, length + 2, 0x0a, length, ...source]));
      daemon.stdout.pipe(process.stdout);
      daemon.stdout.once('data', () => daemon.stdin.end());`;
    expect(node('-e', script)).toContain('a {\n  b: 2;\n}');
  });

  test.each([
    ['require', 'commonjs', "const { compileString, compileStringAsync } = require('sassd');"],
    ['named imports', 'module', "import { compileString, compileStringAsync } from 'sassd';"],
    ['the default import', 'module', "import sass from 'sassd'; const { compileString, compileStringAsync } = sass;"],
  ])('runs the API through %s', (_name, type, head) => {
    const script = `${head} compileStringAsync(compileString('a{b:1+1}').css).then(({ css }) => console.log(css));`;
    expect(node(`--input-type=${type}`, '-e', script)).toBe('a {\n  b: 2;\n}\n');
  });

  test('has types for ES modules and CommonJS', () => {
    fs.cpSync(path.join(import.meta.dirname, 'consumer.mts'), path.join(project, 'consumer.mts'));
    const commonJs = "import sass from 'sassd'; console.log(sass.compileString('a{b:c}').css satisfies string);";
    fs.writeFileSync(path.join(project, 'consumer.cts'), commonJs);
    const typeRoots = [path.join(checkout, 'node_modules/@types')];
    const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', types: ['node'], typeRoots };
    fs.writeFileSync(path.join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    expect(run(project, path.join(checkout, 'node_modules/.bin/tsc'), [])).toBe('');
    expect(node('consumer.mjs')).toBe('a:hover{b:red}\n');
    expect(node('consumer.cjs')).toBe('a {\n  b: c;\n}\n');
  });
});
