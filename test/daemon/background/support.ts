import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect } from 'vitest';
import { bin, eventually, run } from '../../cli/support';

/** A folder for a server, and commands that use it. `end` must be called. */
export function serverPlace(program = bin, moreEnv = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassd-')));
  const folder = path.join(root, 'server');
  const env = { SASSD_SERVER: '1', SASSD_SERVER_DIR: folder, ...moreEnv };
  const command = [process.execPath, program];
  const place = {
    folder,
    env,
    command,
    sass: (args, { cwd = { root }, ...options } = {}) =>
      run(cwd, args, { command, ...options, env: { ...env, ...options.env } }),
    async status() {
      const { code, stdout } = await place.sass('--server-status');
      return code === 0 ? JSON.parse(stdout) : undefined;
    },
    async start() {
      await place.sass('--stdin');
      return place.status();
    },
    untilRunning: (count) => eventually(async () => expect((await place.status())?.running).toBe(count)),
    async end() {
      await place.sass('--server-stop');
      fs.rmSync(root, { recursive: true });
    },
  };
  return place;
}
