// The entry point of `--persistent_worker`.
import { runCli } from '../cli/main';
import { BazelWorker } from '../daemon/bazel/worker';
import { lowerBackgroundThreads } from '../pool/v8/thread-priority';

export function runBazelWorker(args: readonly string[]): void {
  const openingArgs = args.filter((argument) => argument !== '--persistent_worker');
  new BazelWorker(openingArgs, runCli).listen();
  lowerBackgroundThreads();
}
