import { resolve } from 'node:path';
import { defineConfig } from '@playwright/test';

// Playwright is only the test runner here, since its own Firefox and WebKit are patched builds that it has to download.
export default defineConfig({
  testMatch: 'core-path.ts',
  globalSetup: '../support/global-setup.ts',
  outputDir: resolve(process.env.PROOFBOOK_E2E_OUTPUT || resolve(import.meta.dirname, '../../test-results')),
  projects: [{ name: 'firefox' }, { name: 'webkit' }],
  workers: 1,
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  timeout: 600_000,
});
