import { parse } from 'node:path';
import { distFile } from '../../pool/dist-file';
import { UnusableServer } from './address';

const startMs = 5000;
/** What a server prints once it, or another, is listening. Anything else says why it could not start. */
export const readySignal = 'ready';

/** Starts a server that outlives this process, and waits a while for it. Rejects with `UnusableServer`. */
export function launchServer(folder: string): Promise<void> {
  const { spawn } = process.getBuiltinModule('node:child_process');
  return new Promise((resolve, reject) => {
    const server = spawn(process.execPath, [distFile('server.js'), folder], {
      // Any other folder could then not be deleted or unmounted.
      cwd: parse(process.execPath).root,
      detached: true,
      windowsHide: true,
      // Whoever reads this command's output waits until all who hold it have ended.
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const settle = (report: string): void => {
      clearTimeout(timer);
      server.stdout?.destroy();
      server.unref();
      if (report === readySignal) resolve();
      else reject(new UnusableServer(`it could not start in ${folder} (${report})`));
    };
    const timer = setTimeout(() => settle(readySignal), startMs);
    server.stdout?.setEncoding('utf8').once('data', settle);
    server.on('error', (error) => settle(error.message));
    // One that was killed says nothing about the next.
    server.on('close', (code) => settle(code ? `exit code ${code}` : readySignal));
  });
}
