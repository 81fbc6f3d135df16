#!/usr/bin/env node
// The bin. Node compiles it from source on every start, so it holds nothing but the choice of a bundle.
import type * as cli from '../cli/main';
import type * as client from '../daemon/background/client';
import type { Invocation } from '../daemon/invocation';
import type * as daemon from '../daemon/main';
import { defaultCacheBytes } from '../options/cache-size';
import { distFile } from '../pool/dist-file';
import { spawnWorker } from '../pool/spawn-worker';
import { CachedScript } from '../pool/v8/cached-script';
import type * as bazel from './bazel-worker';

const args = process.argv.slice(2);
const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
const usesServer = !['', '0', 'false'].includes(process.env.SASSD_SERVER?.toLowerCase() ?? '');

if (flags.includes('--persistent_worker')) {
  (require(distFile('bazel-worker.js')) as typeof bazel).runBazelWorker(args);
} else if (usesServer || flags.includes('--server-status') || flags.includes('--server-stop')) {
  void (require(distFile('client.js')) as typeof client).runClient(args, flags, runAlone);
} else {
  runAlone();
}

function runAlone(invocation?: Invocation): void {
  if (flags.includes('--embedded')) {
    // Booting a worker is the longest step before the first answer, so it starts before anything is loaded.
    const firstWorker = flags.includes('--version') ? undefined : spawnWorker(defaultCacheBytes);
    const script = new CachedScript(distFile('daemon.js'));
    (script.run() as typeof daemon).runDaemon(args, firstWorker);
    if (script.lacksCache) script.save();
  } else {
    const script = new CachedScript(distFile('cli.js'));
    void (script.run() as typeof cli).runCli(args, invocation).then((code) => {
      process.exitCode = code;
      // Only a build has run the code that is worth keeping.
      if (script.lacksCache && code === 0 && args.some((argument) => !argument.startsWith('-'))) script.save();
    });
  }
}
