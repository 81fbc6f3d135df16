import type { Worker } from 'node:worker_threads';
import { surroundingsOf } from '../node/surroundings';
import { defaultCacheBytes } from '../options/cache-size';
import { SettingError } from '../options/typed';
import { lowerBackgroundThreads } from '../pool/v8/thread-priority';
import { versionOf } from '../protocol/version';
import { exitOnLostOutput, usageExitCode } from './ending';
import { type DaemonFlags, readDaemonFlags } from './flags';
import { StdioServer } from './stdio-server';

/** Runs `sassd --embedded`. `firstWorker` was spawned for the default size of cache. */
export function runDaemon(args: readonly string[], firstWorker?: Worker): void {
  let flags: DaemonFlags;
  try {
    flags = readDaemonFlags(args, surroundingsOf());
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    process.stderr.on('error', () => {}).write(`${error.message}\n`);
    process.exitCode = usageExitCode;
    return;
  }
  const { settings } = flags;
  if (flags.showsVersion) {
    process.stdout.on('error', exitOnLostOutput);
    process.stdout.write(`${JSON.stringify({ ...versionOf(settings.edition), id: 0 }, null, 2)}\n`);
    return;
  }
  const hasRoom = (settings.cacheBytes ?? 0) <= defaultCacheBytes;
  if (!hasRoom) void firstWorker?.terminate();
  new StdioServer(settings, hasRoom ? firstWorker : undefined).listen();
  lowerBackgroundThreads();
}
