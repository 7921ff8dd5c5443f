import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/editor/browser/*.scenario.ts'],
    globalSetup: 'test/editor/harness/server.ts',
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 60_000, interval: 200 } },
    // A window keeps two cores busy.
    fileParallelism: false,
    isolate: false,
  },
});
