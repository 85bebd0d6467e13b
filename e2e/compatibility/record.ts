/** Records this version's API and a database of each kind that it made, for every later version to be tested against. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { IssuedApiToken } from '@leasehold/contract';
import manifest from '../../package.json' with { type: 'json' };
import {
  Lab,
  labKey,
  macOf,
  namedOffice,
  officeSubnet,
  runLeasehold,
  startLoopbackSite,
  startPostgres,
} from '../lab/index.ts';

const CENTURY_SECONDS = 3_155_760_000;
const password = 'only for this fixture';
const reservations = [{ mac: macOf(9), address: '192.0.2.9', hostname: 'printer' }];
const config = {
  ...namedOffice(),
  leaseSeconds: CENTURY_SECONDS,
  retention: { historyDays: 3650, auditLogDays: 3650 },
  keys: [labKey],
  classes: [{ name: 'staff', match: { userClass: ['staff'] }, options: { 'domain-search': ['a.example'] } }],
  subnets: [{ ...officeSubnet, reservations, naming: { domain: 'office.example', onConflict: 'keep-owner' as const } }],
};
const routes = [
  '/config',
  '/config/revisions',
  '/leases',
  '/history',
  '/conflicts',
  '/name-rules',
  '/users',
  '/audit-log',
  '/names/twin.office.example/timeline',
  '/zones/office.example/served-records?q=192.0.2.9',
  '/zones/office.example/served-records?q=kiosk',
];

await using lab = new Lab();
const { server, clients } = await startLoopbackSite(lab, config);
for (const [index, hostname] of ['twin', 'twin', 'leaver', 'renamed'].entries()) {
  await clients.bind({ mac: macOf(index + 1), hostname, userClasses: ['staff'] });
}
await clients.bind({ mac: macOf(9) });
await server.api.delete('/leases/192.0.2.202');
await server.api.post('/leases/192.0.2.203/rename', { name: 'kiosk' });
await server.api.post('/users', { username: 'admin', role: 'admin', password });
const { secret: token } = await server.api.post<IssuedApiToken>('/tokens', {
  name: 'script',
  role: 'viewer',
  expiresAt: null,
});
await server.configure(config);

const replies: Record<string, unknown> = {};
for (const route of routes) replies[route] = await server.api.get(route);
const copy = join(lab.directory('copy'), 'leasehold.db');
await runLeasehold(lab, 'backup', copy, '--data-dir', server.dataDir);
const postgres = await startPostgres(lab);
await runLeasehold(lab, 'restore', copy, '--data-dir', lab.directory('data'), '--database-url', postgres.url);
const dump = await postgres.tool('pg_dump', 'leasehold');

const folder = join(import.meta.dirname, 'releases', manifest.version);
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'leasehold.db.gz'), gzipSync(readFileSync(copy)));
writeFileSync(join(folder, 'postgresql.sql.gz'), gzipSync(dump));
writeFileSync(join(folder, 'contents.json'), `${JSON.stringify({ password, token, replies }, null, 1)}\n`);
writeFileSync(join(folder, 'openapi.json'), `${JSON.stringify(await server.api.get('/openapi.json'))}\n`);
