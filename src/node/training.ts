import { join } from 'node:path';
import { Engine } from '../engine/engine';
import type { RequestInit } from '../engine/handlers';
import { decodeOutbound, encodeInbound } from '../protocol/messages';
import type { Channel } from '../protocol/remote-host';
import { nodePlatform } from './platform';

const channel: Channel = {
  callbackId: 0,
  receivedAt: 0n,
  log: () => {},
  ask: () => 'Training has no host.',
  interruption: () => undefined,
  lendBuffer: (bytes) => Buffer.allocUnsafeSlow(bytes),
};

/**
 * Compiles the stylesheets in `folder`, which use the common parts of the language, so that V8 has compiled those
 * parts of the compiler when its code cache is saved. Code for all the others would slow every start.
 */
export function train(folder: string): void {
  const request: RequestInit = {
    input: { case: 'path', value: join(folder, 'main.scss') },
    importers: [{ importer: { case: 'path', value: join(folder, 'library') } }],
    sourceMap: true,
    charset: true,
  };
  const bytes = encodeInbound({ case: 'compileRequest', value: request });
  const { value } = decodeOutbound(new Engine({}, nodePlatform).run(bytes, channel));
  if (value === undefined || !('result' in value) || value.result.case !== 'success') {
    throw new Error(`The training stylesheet failed: ${JSON.stringify(value)}`);
  }
}
