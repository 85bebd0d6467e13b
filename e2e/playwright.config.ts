import { defineConfig } from '@playwright/test';
import { findProgram } from './lab/needs.ts';

export default defineConfig({
  testDir: 'browser',
  // Each test has a server of its own, and spends much of its time waiting.
  workers: 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: process.env.CI === 'true',
  use: {
    actionTimeout: 15_000,
    viewport: { width: 1280, height: 800 },
    contextOptions: { reducedMotion: 'reduce' },
    launchOptions: { executablePath: findProgram('chromium') },
  },
});
