import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'browser' ? 'test/**/*.browser.js' : 'test/**/*.test.js'],
    globalSetup: 'test/support/global-setup.js',
    setupFiles: 'test/support/loopback-only.js',
    slowTestThreshold: 10_000,
    // Generous, because these only end a hang: no test asserts on time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Loading the compiler and the API description once per worker, rather than once per file, halves the run.
    isolate: false,
    maxWorkers: 2,
  },
}));
