import { version } from '../../package.json';
import { type Invocation, NeedsOwnProcess } from '../daemon/invocation';
import type { Settings } from '../options/settings';
import { compileOnPool } from '../pool/client';
import { distFile } from '../pool/dist-file';
import type { Starter } from '../pool/job';
import { compileAlone } from '../pool/lone-compilation';
import { withOwnPool } from '../pool/own-pool';
import { buildAll, exitCodeOf, updateStep, writeDepfile } from './batch';
import { Builder, type Compile } from './builder';
import { exitCodes, UsageError } from './exit-codes';
import { FileError } from './file-error';
import { ParsedFlags } from './flags';
import {
  readBuildOptions,
  readInteractiveOptions,
  readLoadPaths,
  readSettingFlags,
  readUnusedOptions,
} from './options';
import { ownInvocation } from './own-invocation';
import { checkFilesAreShareable, checkModeIsShareable } from './sharing';
import { listTargets, parseInputs, statIfPresent } from './targets';
import { Terminal } from './terminal';
import { tagline, usage } from './usage';

/** Runs the command line with the arguments after the program's name, and gives the exit code. */
export async function runCli(argv: readonly string[], invocation: Invocation = ownInvocation): Promise<number> {
  const terminal = new Terminal(false, invocation);
  let flags: ParsedFlags | undefined;
  try {
    flags = new ParsedFlags(argv, invocation.folder);
    return await run(flags, invocation);
  } catch (error) {
    if (error instanceof NeedsOwnProcess) throw error;
    if (error instanceof UsageError) {
      terminal.print(`${error.message}\n\n${usage()}`);
      return exitCodes.usage;
    }
    if (error instanceof FileError) {
      terminal.error(error.textIn(invocation.folder));
      return exitCodes.file;
    }
    terminal.error(`Unexpected exception:\n${flags?.isOn('trace') ? (error as Error).stack : error}`);
    return exitCodes.internal;
  }
}

async function run(flags: ParsedFlags, invocation: Invocation): Promise<number> {
  if (flags.isOn('help')) throw new UsageError(tagline);
  if (flags.isOn('version')) {
    await new Terminal(false, invocation).deliver(version);
    return exitCodes.success;
  }
  if (invocation.sharing) checkModeIsShareable(flags);
  if (flags.isOn('lsp')) {
    const { serve } = require(distFile('lsp.js')) as {
      serve(settings: Settings, loadPaths: string[]): Promise<number>;
    };
    return serve(readSettingFlags(flags, invocation), readLoadPaths(flags, invocation));
  }
  if (flags.has('unused')) {
    const { listUnused } = require(distFile('cli-unused.js')) as typeof import('./unused');
    return listUnused(readUnusedOptions(flags, invocation), new Terminal(false, invocation));
  }
  if (flags.isOn('interactive')) {
    const options = readInteractiveOptions(flags, invocation);
    const { runRepl } = require(distFile('cli-repl.js')) as typeof import('./repl');
    return withOwnPool(options.settings, (pool) => runRepl(pool, options));
  }
  return buildFiles(flags, invocation);
}

function buildFiles(flags: ParsedFlags, invocation: Invocation): Promise<number> {
  const inputs = parseInputs(flags);
  const options = readBuildOptions(flags, inputs, invocation);
  const targets = listTargets(inputs);
  const { sharing } = invocation;
  const terminal = new Terminal(options.color, invocation);
  const buildWith = async (compile: Compile): Promise<number> => {
    const builder = new Builder(compile, options, terminal);
    if (options.watch) {
      const { WatchSession } = require(distFile('cli-watch.js')) as typeof import('./watch');
      return new WatchSession(inputs, builder).run();
    }
    const signal = sharing?.signal;
    const results = await buildAll(
      targets,
      builder,
      options.update ? updateStep(builder, signal) : (target) => builder.build(target, signal),
    );
    if (options.depfile !== undefined && !signal?.aborted)
      await writeDepfile(options.depfile, results, invocation.folder);
    return exitCodeOf(results);
  };
  const buildOn = (pool: Starter): Promise<number> => buildWith((...given) => compileOnPool(pool, ...given));
  if (sharing !== undefined) {
    checkFilesAreShareable(targets, options);
    return buildOn(sharing.starterFor(options.settings));
  }
  if (targets.length !== 1 || options.watch) return withOwnPool(options.settings, buildOn);
  // A lone compilation has no successor to keep anything for.
  const settings = { ...options.settings, cacheBytes: 0 };
  // Only a worker can be ended in mid-step, and a pipe cannot be read again by a compilation that moves to one.
  const { source } = targets[0];
  if (settings.timeoutMs || (source !== undefined && !statIfPresent(source)?.isFile()))
    return withOwnPool(settings, buildOn);
  return buildWith((request, handlers) => compileAlone(settings, request, handlers, () => terminal.updateProgress()));
}
