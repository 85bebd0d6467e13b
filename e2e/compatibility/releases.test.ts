import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { ApiClient } from '../lab/api-client.ts';
import {
  Lab,
  type Leasehold,
  missing,
  postgresNeeds,
  runLeasehold,
  startLeasehold,
  startPostgres,
} from '../lab/index.ts';
import { breaksBetween, type Description } from './breaks.ts';

const releases = join(import.meta.dirname, 'releases');

describe.each(readdirSync(releases))('release %s', (version) => {
  const read = (name: string) => readFileSync(join(releases, version, name));
  const description = (): Description => JSON.parse(String(read('openapi.json')));

  function unpacked(lab: Lab): string {
    const dataDir = lab.directory('data');
    writeFileSync(join(dataDir, 'leasehold.db'), gunzipSync(read('leasehold.db.gz')));
    return dataDir;
  }

  async function expectWhole(server: Leasehold) {
    const { password, token, replies } = JSON.parse(String(read('contents.json')));
    for (const [route, reply] of Object.entries(replies))
      expect([route, await server.api.get(route)]).toMatchObject([route, reply]);
    expect(await server.api.post('/session', { username: 'admin', password })).toMatchObject({ role: 'admin' });
    expect(await new ApiClient(server.url, token).get('/session')).toMatchObject({ role: 'viewer' });
  }

  it('has its data opened whole, and nothing in its API broken', async () => {
    await using lab = new Lab();
    const server = await startLeasehold(lab, { dataDir: unpacked(lab) });
    await expectWhole(server);
    expect(breaksBetween(description(), await server.api.get('/openapi.json'))).toEqual([]);
  });

  it.skipIf(missing(...postgresNeeds))('has its data moved whole to PostgreSQL', async () => {
    await using lab = new Lab();
    const args = ['--database-url', (await startPostgres(lab)).url];
    expect(await runLeasehold(lab, 'move', '--data-dir', unpacked(lab), ...args)).toMatchObject({ status: 0 });
    await expectWhole(await startLeasehold(lab, { args }));
  });

  it.skipIf(missing(...postgresNeeds))('has its PostgreSQL database opened whole', async () => {
    await using lab = new Lab();
    const postgres = await startPostgres(lab);
    const dump = join(postgres.directory, 'dump.sql');
    writeFileSync(dump, gunzipSync(read('postgresql.sql.gz')));
    await postgres.tool('psql', '-Xq', '-v', 'ON_ERROR_STOP=1', '-d', 'leasehold', '-f', dump);
    await expectWhole(await startLeasehold(lab, { args: ['--database-url', postgres.url] }));
  });

  it.each<[string, (later: Description) => unknown]>([
    ['/leases is gone', ({ paths }) => delete paths['/api/v1/leases']],
    ['mac is gone', ({ components }) => delete components.schemas.Lease?.properties?.mac],
    [
      'address changed type',
      ({ components }) => Object.assign(components.schemas.Lease!.properties!.address!, { type: 'integer' }),
    ],
    [
      'pools changed whether it is required',
      ({ components }) => components.schemas.SubnetInput?.required?.push('pools'),
    ],
    ['needs a higher role', ({ paths }) => Object.assign(paths['/api/v1/leases']!.get!, { 'x-role': 'admin' })],
  ])('would be broken if %s', (finding, change) => {
    const later = description();
    change(later);
    expect(breaksBetween(description(), later)).toContainEqual(expect.stringContaining(finding));
  });
});
