// Bazel builds 200 targets on Angular Material: with our rules, and with native Dart Sass as a plain action.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { libraries, loadPathsOf } from './libraries.mjs';
import { copyStylesheets, findProgram, nativeCommand, projectRoot, scriptFor, writeFiles } from './programs.mjs';
import { formatMs, formatSpeed, table } from './report.mjs';
import { geometricMean, timed } from './sampling.mjs';

const names = Array.from({ length: 200 }, (_, n) => `c${n}`);
const leastSpeed = 5;

const nativeRule = `load("@sassd//bazel:defs.bzl", "SassInfo")

def _native(ctx):
    info = ctx.attr.deps[0][SassInfo]
    outputs = [ctx.actions.declare_file(ctx.label.name + end) for end in (".css", ".css.map")]
    args = ctx.actions.args().add_all(info.load_paths, format_each = "--load-path=%s").add_all([ctx.file.src, outputs[0]])
    inputs = depset([ctx.file.src], transitive = [info.sources])
    ctx.actions.run(executable = ctx.file._sass, arguments = [args], inputs = inputs, outputs = outputs, mnemonic = "Sass", use_default_shell_env = True)
    return DefaultInfo(files = depset(outputs))

sass_binary = rule(_native, attrs = {
    "src": attr.label(allow_single_file = True),
    "deps": attr.label_list(),
    "_sass": attr.label(default = "sass.sh", allow_single_file = True),
})`;

/** The package `native` has the same targets as `sassd`. */
function createWorkspace(folder) {
  const targets = `[sass_binary(name = n, src = "//styles:%s.scss" % n, deps = ["//styles"]) for n in ${JSON.stringify(names)}]`;
  writeFiles(folder, {
    WORKSPACE: 'local_repository(name = "sassd", path = "node_modules/sassd")',
    'BUILD.bazel': 'platform(name = "here")',
    'styles/BUILD.bazel': `load("@sassd//bazel:defs.bzl", "sass_library")
exports_files(glob(["*.scss"]))
sass_library(name = "styles", srcs = glob(["lib/**"]), load_paths = ["lib"], visibility = ["//visibility:public"])`,
    ...Object.fromEntries(names.map((name, n) => [`styles/${name}.scss`, libraries.material.component(n)])),
    'sassd/BUILD.bazel': `load("@sassd//bazel:defs.bzl", "sass_binary")\n${targets}`,
    'native/BUILD.bazel': `load(":rule.bzl", "sass_binary")\n${targets}`,
    'native/rule.bzl': nativeRule,
    'native/sass.sh': scriptFor(nativeCommand),
  });
  copyStylesheets(path.join(loadPathsOf('material')[0], '@angular'), path.join(folder, 'styles/lib/@angular'));
  for (const name of ['package.json', 'BUILD.bazel', 'MODULE.bazel', 'bazel', 'dist']) {
    fs.cpSync(path.join(projectRoot, name), path.join(folder, 'node_modules/sassd', name), { recursive: true });
  }
}

/** A checkout with a Bazel server of its own, which downloads nothing. */
class Checkout {
  constructor(bazel, folder, name) {
    this.bazel = bazel;
    this.outputRoot = path.join(folder, 'output');
    this.root = path.join(folder, name);
    this.env = { ...process.env };
    this.flags = [
      '--noenable_bzlmod',
      '--repository_disable_download',
      '--host_platform=//:here',
      '--platforms=//:here',
    ];
    // The build from conda-forge finds its JVM, and the libraries of its process wrapper, only when told.
    const libraryFolder = path.join(fs.realpathSync(bazel), '../../lib');
    if (fs.existsSync(path.join(libraryFolder, '../conda-meta'))) {
      this.env.JAVA_HOME = path.join(libraryFolder, 'jvm');
      this.flags.push(`--action_env=LD_LIBRARY_PATH=${libraryFolder}`);
    }
    createWorkspace(this.root);
  }

  /** Gives what Bazel printed. */
  run(...args) {
    const options = { cwd: this.root, env: this.env, encoding: 'utf8' };
    const { status, stderr } = spawnSync(this.bazel, [`--output_user_root=${this.outputRoot}`, ...args], options);
    if (status !== 0) throw new Error(`bazel ${args.join(' ')} failed:\n${stderr}`);
    return stderr;
  }

  build(contender, ...flags) {
    return this.run('build', ...this.flags, ...flags, `//${contender}:all`);
  }

  /** From no outputs and no worker, with Bazel's own server running and its analysis done. */
  async timeBuild(contender, flags) {
    this.run('clean', '--noenable_bzlmod');
    this.build(contender, '--nobuild', ...flags);
    const ms = await timed(() => this.build(contender, ...flags));
    const read = (name) => fs.readFileSync(path.join(this.root, 'bazel-bin', contender, name), 'utf8');
    return {
      ms,
      css: names.map((name) => read(`${name}.css`)).join(),
      maps: names.map((name) => read(`${name}.css.map`)).join(),
    };
  }

  remove() {
    this.run('clean', '--noenable_bzlmod', '--expunge');
  }
}

const sandboxedWorker = ['--strategy=Sass=worker', '--worker_sandboxing', '--experimental_worker_multiplex_sandboxing'];
const strategies = {
  'Not sandboxed': { native: ['--strategy=Sass=local'], sassd: ['--strategy=Sass=worker'] },
  Sandboxed: { native: ['--strategy=Sass=sandboxed'], sassd: sandboxedWorker },
};

export async function bazelBuilds({ folder, fail }) {
  const bazel = findProgram('bazel', '7.7.1');
  if (bazel === undefined) return fail('bazel: neither bazel nor micromamba is on PATH.');
  const diskCache = `--disk_cache=${path.join(folder, 'disk-cache')}`;
  const results = [];
  const first = new Checkout(bazel, folder, 'first');
  try {
    // This also warms up Bazel's JVM, for both contenders.
    first.build('sassd', ...sandboxedWorker, diskCache);
    for (const [name, flags] of Object.entries(strategies)) {
      const native = await first.timeBuild('native', flags.native);
      const ours = await first.timeBuild('sassd', flags.sassd);
      const speed = native.ms / ours.ms;
      results.push({ speed, maps: ours.maps, row: [name, formatMs(ours.ms), formatMs(native.ms), formatSpeed(speed)] });
      if (ours.css !== native.css) fail(`bazel, ${name}: sassd gives other CSS.`);
      if (ours.maps !== results[0].maps) fail('bazel: the source maps depend on the sandbox.');
      if (speed < leastSpeed) fail(`bazel, ${name}: the build is less than ${leastSpeed} times as fast.`);
    }
  } finally {
    first.remove();
  }
  console.log(
    table(
      ['Actions', 'sassd', 'Native Dart Sass', 'sassd speed'],
      results.map(({ row }) => row),
    ),
  );

  const second = new Checkout(bazel, folder, 'elsewhere/second');
  try {
    const hits = Number(/(\d+) disk cache hit/.exec(second.build('sassd', diskCache))?.[1] ?? 0);
    console.log(`\nA second checkout with the same --disk_cache compiles ${names.length - hits} of ${names.length}.`);
    if (hits !== names.length) fail('bazel: the second checkout misses the cache.');
  } finally {
    second.remove();
  }
  return { sassd: geometricMean(results.map(({ speed }) => speed)) };
}
