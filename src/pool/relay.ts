// The entry point of a thread that runs a pool for a thread that is blocked, and so cannot look after workers itself.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Settings } from '../options/settings';
import type { Relayed, RelayRequest } from './blocking-client';
import { WorkerPool } from './pool';

const pool = new WorkerPool(workerData as Settings);

(parentPort as MessagePort).on('message', ({ bytes, port, posted }: RelayRequest) => {
  const post = (relayed: Relayed): void => {
    port.postMessage(relayed);
    Atomics.add(posted, 0, 1);
    Atomics.notify(posted, 0);
  };
  post({ role: 'start' });
  // The copy leaves the worker's memory, which it uses again.
  const session = pool.start(bytes, (message, role) => post({ role, bytes: new Uint8Array(message) }));
  port.on('message', (answer: Uint8Array) => session.answer(answer));
  port.on('close', () => session.cancel());
});
