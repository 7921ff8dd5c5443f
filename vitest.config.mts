import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/userland/global-setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // No module holds mutable state, so test files can share a worker and its compiled code.
    isolate: false,
  },
});
