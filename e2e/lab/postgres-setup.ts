/** Vitest's global set-up for the suite that runs the store's tests on PostgreSQL. */

import type { TestProject } from 'vitest/node';
import { Lab } from './lab.ts';
import { startPostgres } from './postgres.ts';

export default async function setUp(project: TestProject): Promise<() => Promise<void>> {
  const lab = new Lab();
  // What is synced is not the subject of these tests, and each makes a database.
  const { url } = await startPostgres(lab, { settings: ['fsync = off'] });
  project.config.env = { ...project.config.env, LEASEHOLD_TEST_POSTGRES: url };
  return () => lab.close();
}
