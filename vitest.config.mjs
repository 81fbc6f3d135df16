import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,mts,js,mjs}'],
    // Many tests start processes, which takes long on a busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // By default one core is left over, which is half of a small machine.
    maxWorkers: availableParallelism(),
  },
});
