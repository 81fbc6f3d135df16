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
let errorConsole: Console | undefined;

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
    // Unlike the stream itself, a console does not end the process when its reader has gone.
    errorConsole ??= new (process.getBuiltinModule('node:console').Console)(process.stderr);
    errorConsole.error('%s', text);
  },
  inspect: (value) =>
    inspect(value, { depth: 0, breakLength: Number.POSITIVE_INFINITY, maxArrayLength: 5, maxStringLength: 60 }),
};
