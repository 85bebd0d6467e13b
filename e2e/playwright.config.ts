import { defineConfig } from '@playwright/test';
import { findProgram } from './lab/needs.ts';

export default defineConfig({
  testDir: 'browser',
  workers: 1,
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
