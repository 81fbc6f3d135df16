import { defineConfig } from 'vitest/config';

// These checks need Bun and Deno, so `npm test` leaves them out.
export default defineConfig({ test: { include: ['test/runtimes/*.check.ts'], testTimeout: 180_000 } });
