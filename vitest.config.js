import { defineConfig } from 'vitest/config';

// Many tests start real processes, which a busy machine can hold up for a long time.
const TIMEOUTS = { testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 60_000 } } };

// The page's tests need Chromium, so they run on their own.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'page' ? 'test/page/*.browser.ts' : 'test/**/*.test.ts'],
    maxWorkers: '100%',
    ...TIMEOUTS,
  },
}));
