#!/usr/bin/env node
import type * as daemon from '../daemon/main';
import { defaultCacheBytes } from '../options/table';
// The bin. Booting a worker is the longest step before a daemon's first answer, so that starts before anything is loaded.
import { distFile } from '../pool/dist-file';
import { spawnWorker } from '../pool/spawn-worker';

const args = process.argv.slice(2);
const flagsEnd = args.indexOf('--');

if ((flagsEnd < 0 ? args : args.slice(0, flagsEnd)).includes('--embedded')) {
  const firstWorker = args.includes('--version') ? undefined : spawnWorker(defaultCacheBytes);
  (require(distFile('daemon.js')) as typeof daemon).runDaemon(args, firstWorker);
} else {
  const { runCli }: { runCli(argv: string[]): Promise<number> } = require(distFile('cli.js'));
  void runCli(args).then((code) => {
    process.exitCode = code;
  });
}
