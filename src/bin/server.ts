// The process of the background server, which a client starts with its folder.
import { runCli } from '../cli/main';
import { readySignal } from '../daemon/background/launch';
import { BackgroundServer } from '../daemon/background/server';
import { lowerBackgroundThreads } from '../pool/v8/thread-priority';

const server = new BackgroundServer(process.argv[2], runCli);
for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => server.leave());
// The client may have gone meanwhile.
process.stdout.on('error', () => {});
server.start().then(
  () => {
    process.stdout.write(readySignal);
    lowerBackgroundThreads();
  },
  (error: Error) => process.stdout.write(error.message, () => process.exit(1)),
);
