import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Settings } from '../options/settings';
import type { Channel } from '../protocol/remote-host';
import { distFile } from './dist-file';
import type { MessageRole } from './job';

export interface RelayRequest {
  readonly bytes: Uint8Array;
  /** Carries this compilation's messages and answers. Closing it cancels. */
  readonly port: MessagePort;
  /** Counts the messages, so that the client can sleep until the next. */
  readonly posted: Int32Array;
}

export type Relayed = { readonly role: 'start' } | { readonly role: MessageRole; readonly bytes: Uint8Array };

/** A blocked thread hears nothing of a worker that fails to start. */
const longestStartMs = 20_000;

/** Compiles on a worker, whose stack is large, while the calling thread waits and answers the callbacks. */
export class BlockingClient {
  private readonly relay: Worker;

  constructor(settings: Settings) {
    this.relay = new Worker(distFile('relay.js'), { workerData: settings, execArgv: [] });
    // `run` deals with that by its deadline.
    this.relay.on('error', () => undefined);
    this.relay.unref();
  }

  /** As `Engine.run`, but gives undefined if the worker did not start. */
  run(bytes: Uint8Array, host: Channel): Uint8Array | undefined {
    const { port1: port, port2 } = new MessageChannel();
    const posted = new Int32Array(new SharedArrayBuffer(4));
    this.relay.postMessage({ bytes, port: port2, posted } satisfies RelayRequest, [port2]);
    try {
      if (Atomics.wait(posted, 0, 0, longestStartMs) === 'timed-out') return undefined;
      for (let received = 0; ; received++) {
        Atomics.wait(posted, 0, received);
        const relayed: Relayed = receiveMessageOnPort(port)?.message;
        if (relayed.role === 'result') return relayed.bytes;
        if (relayed.role === 'log') host.log(relayed.bytes);
        else if (relayed.role === 'callback') port.postMessage(host.ask(relayed.bytes));
      }
    } finally {
      port.close();
    }
  }
}
