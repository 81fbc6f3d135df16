// Node, and the runtimes that imitate it. The bundle for browsers has current.browser.ts in its place.
import { AsyncLocalStorage } from 'node:async_hooks';
import path from 'node:path';
import tty from 'node:tty';
import { inspect } from 'node:util';
import { nodePlatform } from '../../node/platform';
import { surroundingsOf } from '../../node/surroundings';
import { readSettings } from '../../options/typed';
import type { Paths } from '../../source/paths';
import { findInstallation, mainScriptFolder } from './installation';
import type { Runner, Runtime } from './runtime';
import { ensureTextEncoding } from './text-encoding';
import { threadedRunner } from './threaded-runner';
import { threadlessRunner } from './threadless-runner';

const installation = findInstallation();
let isStderrBroken = false;

export const runtime: Runtime = {
  standsInFor: installation?.isNamedSass === false ? 'sass-embedded' : 'sass',
  get paths(): Paths {
    return nodePlatform.paths;
  },
  createRunner(): Runner {
    ensureTextEncoding();
    const settings = readSettings({}, surroundingsOf());
    const hasThreads = installation !== undefined && process.permission?.has('worker') !== false;
    return hasThreads ? threadedRunner(settings) : threadlessRunner(settings);
  },
  createStorage: () => new AsyncLocalStorage(),
  expectFiles: () => undefined,
  sassPath: () => process.env.SASS_PATH?.split(path.delimiter).filter(Boolean) ?? [],
  mainScriptFolder,
  hasColors: () => tty.isatty(1) && tty.WriteStream.prototype.hasColors(),
  printError(text: string): void {
    if (isStderrBroken) return;
    process.stderr.write(`${text}\n`, (error) => {
      if (!error || isStderrBroken) return;
      // The error event that follows would end the host before it has written its files. A console guards only one.
      isStderrBroken = true;
      process.stderr.on('error', () => {});
    });
  },
  inspect: (value) =>
    inspect(value, { depth: 0, breakLength: Number.POSITIVE_INFINITY, maxArrayLength: 5, maxStringLength: 60 }),
};
