/** For each operation that is not a GET, a valid request. A new route needs a row here, or the walk fails. */
import { readFileSync, writeFileSync } from 'node:fs';
import { type ChangeResult, type Cluster, zoneMarks } from '@leasehold/contract';
import { eventually, macOf, startLeasehold, upload } from '../../lab/index.ts';
import type { Call } from './description.ts';
import {
  addBackup,
  addConflict,
  addEntry,
  addNameRule,
  addSession,
  addToken,
  addUser,
  entryLists,
  PASSWORD,
} from './entries.ts';
import { bind, fresh, type Site, type SiteName, settled } from './site.ts';

export interface Change {
  /** Makes what the request needs. `site` is for one that must go to another server. */
  readonly prepare: (site: Site) => Promise<Call & { site?: Site }>;
  /** It only reads, whatever its method. */
  readonly changesNothing?: true;
  readonly onlyOn?: SiteName;
  /** It is slow or it disturbs the site, so it is done once, after the others. */
  readonly isLast?: true;
}

const call = (prepare: (site: Site) => Call | Promise<Call>): Change => ({ prepare: async (site) => prepare(site) });
const withParam = (make: (site: Site) => Promise<string | number>, body?: () => unknown): Change =>
  call(async (site) => ({ params: [encodeURIComponent(await make(site))], body: body?.() }));
const leased = async (site: Site): Promise<string> => (await bind(site)).address;
const user = async (site: Site): Promise<string> => (await addUser(site)).id;

async function withNewTime({ api }: Site, route: string): Promise<Call> {
  return { body: { ...(await api.get<object>(route)), leaseSeconds: 10_000 + fresh() } };
}

function editFile({ servers }: Site): void {
  const leaseSeconds = 10_000 + fresh();
  for (const { configFile } of servers) {
    writeFileSync(configFile, JSON.stringify({ ...JSON.parse(readFileSync(configFile, 'utf8')), leaseSeconds }));
  }
}

async function removalByFile(site: Site): Promise<number> {
  await addEntry(site, 'BlockedClient');
  editFile(site);
  return (await site.api.post<ChangeResult>('/config/file/apply')).revision;
}

async function earlierRevision(site: Site): Promise<number> {
  return (await site.api.post<ChangeResult>('/blocked-clients', { mac: macOf(fresh()) })).revision - 1;
}

/** An import brings a record in as an update would have. */
async function updatedName(site: Site): Promise<Call> {
  const name = `updated${fresh()}.office.example`;
  const lines = [
    '$ORIGIN office.example.',
    `@ 60 IN SOA ns hostmaster 1 900 60 1209600 30 ; ${zoneMarks.automatic}`,
    `${name}. 60 IN TXT "sent" ; ${zoneMarks.update}`,
  ];
  await site.api.post('/import', upload({ 'office.example.zone': `${lines.join('\n')}\n` }));
  await settled(site);
  return { params: ['office.example', name] };
}

async function stoppedNode({ api, servers }: Site): Promise<string> {
  const [other] = servers;
  const { node } = (await other?.status()) ?? {};
  await other?.stop();
  await eventually(async () => {
    const { nodes } = await api.get<Cluster>('/cluster');
    if (nodes.some(({ name, state }) => name === node && /active|standby/.test(state))) throw new Error('It runs.');
  });
  return node ?? '';
}

async function newInstall(site: Site): Promise<Call & { site: Site }> {
  const server = await startLeasehold(site.lab);
  const [, token] = await server.program.printed(/#token=([\w-]+)/);
  return { site: { ...site, server, api: server.api }, body: { token, username: 'first', password: PASSWORD } };
}

const entryChanges = entryLists.flatMap(({ one, params = [], make }): [string, Change][] => {
  const existing = async (site: Site): Promise<string[]> => [...params, encodeURIComponent(await addEntry(site, one))];
  return [
    [`add${one}`, call(() => ({ params, body: make(fresh()) }))],
    [`replace${one}`, call(async (site) => ({ params: await existing(site), body: make(fresh()) }))],
    [`delete${one}`, call(async (site) => ({ params: await existing(site) }))],
  ];
});

export const changes: Readonly<Record<string, Change>> = {
  ...Object.fromEntries(entryChanges),
  replaceConfig: call((site) => withNewTime(site, '/config')),
  replaceSettings: call((site) => withNewTime(site, '/settings')),
  rollBack: withParam(earlierRevision),
  revertRevision: withParam(async ({ api }) => {
    const { revision } = await api.post<{ revision: number }>('/blocked-clients', { mac: macOf(fresh()) });
    return String(revision);
  }),
  applyBatch: call(() => ({
    body: { requests: [{ method: 'POST', path: '/blocked-clients', body: { mac: macOf(fresh()) } }] },
  })),
  applyConfigFile: call((site) => editFile(site) ?? {}),
  putBackRemoval: withParam(removalByFile),
  dismissRemoval: withParam(removalByFile),
  importFiles: call(() => ({
    body: upload({ 'hosts.csv': `mac,address\n${macOf(fresh())},192.0.60.${fresh() & 255}` }),
  })),

  endLease: withParam(leased),
  renameLease: withParam(leased, () => ({ name: `given${fresh()}` })),
  resolveConflict: withParam(addConflict, () => ({ action: 'dismiss' })),
  deleteNameRule: withParam(addNameRule),
  deleteUpdatedRecords: call(updatedName),
  auditZone: call(() => ({ params: ['far.example'] })),
  testWebhook: withParam((site) => addEntry(site, 'Webhook')),

  createUser: call(() => ({ body: { username: `user${fresh()}`, password: PASSWORD, role: 'viewer' } })),
  changeUser: withParam(user, () => ({ role: 'operator' })),
  deleteUser: withParam(user),
  createToken: call(() => ({ body: { name: `token${fresh()}`, role: 'viewer', expiresAt: null } })),
  revokeToken: withParam(async (site) => (await addToken(site)).id),
  signIn: call(async (site) => ({ body: { username: (await addUser(site)).username, password: PASSWORD } })),
  signOut: call(async (site) => ({ headers: { cookie: (await addSession(site)).cookie } })),
  revokeSession: withParam(async (site) => (await addSession(site)).id),
  changePassword: call(async (site) => {
    const { id, cookie } = await addSession(site);
    // What shows the change from outside is that the user's other session ends.
    const sessions = await site.api.list<{ id: string; username: string }>('/sessions');
    await site.api.post('/session', {
      username: sessions.find((each) => each.id === id)?.username,
      password: PASSWORD,
    });
    return { headers: { cookie }, body: { currentPassword: PASSWORD, newPassword: `new ${PASSWORD}` } };
  }),
  createBackup: call(() => ({})),
  deleteBackup: withParam(addBackup),

  explain: {
    ...call(() => ({ body: { subnet: 'office', mac: macOf(fresh()), hostname: 'pc' } })),
    changesNothing: true,
  },
  previewClass: { ...call(() => ({ body: { hostname: ['pc'] } })), changesNothing: true },
  testZone: { ...call(() => ({ params: ['far.example'] })), changesNothing: true },
  runDoctor: { ...call(() => ({})), changesNothing: true },

  setUp: { prepare: newInstall, onlyOn: 'SQLite', isLast: true },
  restoreBackup: { ...withParam(addBackup), onlyOn: 'SQLite', isLast: true },
  findDhcpServers: { ...call((site) => ({ params: [site.interfaceName] })), onlyOn: 'a standby', isLast: true },
  handOver: { ...call(() => ({ body: {} })), onlyOn: 'a standby', isLast: true },
  forgetNode: { ...withParam(stoppedNode), onlyOn: 'a standby', isLast: true },
};
