import { availableParallelism } from 'node:os';
import { defaultExclude, defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // The network tests mostly wait for real clients, so more can run than there are cores.
    maxWorkers: availableParallelism() + 1,
    projects: [
      {
        test: {
          name: 'unit',
          include: ['{apps,packages}/*/src/**/*.test.{ts,tsx}', '{bench,scripts}/**/*.test.ts'],
          exclude: [...defaultExclude, 'packages/store/src/postgres/**'],
          testTimeout: 30_000,
          hookTimeout: 30_000,
        },
      },
      {
        test: {
          // Whatever in `unit` uses a store, again.
          name: 'postgresql',
          include: [
            'packages/store/src/**/*.test.ts',
            'apps/server/src/{,backups/,config/,config/routes/}*.test.ts',
            'apps/server/src/monitoring/series/history.test.ts',
          ],
          exclude: [...defaultExclude, 'packages/store/src/sqlite/**', '**/{batch,series-of-changes,validate}.test.ts'],
          globalSetup: 'e2e/lab/postgres-setup.ts',
          testTimeout: 60_000,
        },
      },
      {
        test: {
          name: 'network',
          include: ['e2e/{lab,network,compatibility}/**/*.test.ts'],
          testTimeout: 120_000,
          hookTimeout: 60_000,
        },
      },
      {
        test: {
          name: 'faults',
          include: ['e2e/faults/*.test.ts'],
          testTimeout: process.env.LEASEHOLD_FAULTS === 'full' ? 1_800_000 : 180_000,
        },
      },
      {
        test: {
          name: 'model',
          include: ['e2e/model/**/*.test.ts'],
          testTimeout: 0,
          fileParallelism: false,
          // Node runs the source as it is, which is faster than through Vite.
          experimental: { viteModuleRunner: false },
        },
      },
      { test: { name: 'image', include: ['e2e/image/*.test.ts'], testTimeout: 900_000, hookTimeout: 60_000 } },
    ],
  },
});
