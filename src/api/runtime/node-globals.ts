// The build puts these in place of the globals of the same names, which a test environment may hide or fake.
export { clearInterval, clearTimeout, setImmediate, setInterval, setTimeout } from 'node:timers';
export { TextDecoder } from 'node:util';

/** Loading Node's takes milliseconds, which a synchronous compilation need not spend. */
export const performance = {
  now: (): number => process.getBuiltinModule('node:perf_hooks').performance.now(),
  get nodeTiming(): { idleTime: number } {
    return process.getBuiltinModule('node:perf_hooks').performance.nodeTiming;
  },
};
