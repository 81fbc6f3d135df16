#!/usr/bin/env node
// The bin. It holds the daemon's main thread and nothing else, so that `--embedded` starts at once.
import { distFile } from '../daemon/dist-file';
import { runDaemon } from '../daemon/main';

const args = process.argv.slice(2);
const flagsEnd = args.indexOf('--');

if ((flagsEnd < 0 ? args : args.slice(0, flagsEnd)).includes('--embedded')) {
  runDaemon(args);
} else {
  const { runCli }: { runCli(argv: string[]): Promise<number> } = require(distFile('cli.js'));
  void runCli(args).then((code) => {
    process.exitCode = code;
  });
}
