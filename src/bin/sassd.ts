#!/usr/bin/env node
// The bin. Node compiles it from source on every start, so it holds nothing but the choice of a bundle.
import type * as cli from '../cli/main';
import type * as daemon from '../daemon/main';
import { distFile } from '../pool/dist-file';
import { CachedScript } from '../pool/v8/cached-script';

const args = process.argv.slice(2);
const flagsEnd = args.indexOf('--');

if ((flagsEnd < 0 ? args : args.slice(0, flagsEnd)).includes('--embedded')) {
  const script = new CachedScript(distFile('daemon.js'));
  (script.run() as typeof daemon).runDaemon(args);
  if (script.lacksCache) script.save();
} else {
  const script = new CachedScript(distFile('cli.js'));
  void (script.run() as typeof cli).runCli(args).then((code) => {
    process.exitCode = code;
    // Only a build has run the code that is worth keeping.
    if (script.lacksCache && code === 0 && args.some((argument) => !argument.startsWith('-'))) script.save();
  });
}
