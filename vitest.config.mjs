import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Many tests start processes, which takes long on a busy machine.
  test: { include: ['test/**/*.test.{ts,mts,js,mjs}'], testTimeout: 60_000, hookTimeout: 60_000 },
});
