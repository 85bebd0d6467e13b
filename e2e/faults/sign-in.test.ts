import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Session, User } from '@leasehold/contract';
import { expect, it } from 'vitest';
import { startIdentityProvider } from '../lab/identity-provider.ts';
import { eventually, followEvents, Lab, missing, run, startLeasehold } from '../lab/index.ts';
import { issueToken, PASSWORD, roleIn, roleOfToken, Visitor } from '../lab/visitor.ts';

it.skipIf(missing('root'))(
  'on a full disk, people sign in, look and sign out, and all of it is stored later',
  async () => {
    await using lab = new Lab();
    const dataDir = lab.directory('small');
    await run(['mount', '-t', 'tmpfs', '-o', 'size=8m,mode=700', 'tmpfs', dataDir]);
    lab.defer(() => run(['umount', '--lazy', dataDir]));
    const provider = await startIdentityProvider(lab);
    const args = [...provider.args, '--oidc-admin-groups', 'network', '--oidc-viewer-groups', 'staff'];
    const server = await startLeasehold(lab, { dataDir, args, env: provider.env });
    provider.register(server.url);
    const visit = () => new Visitor(server);
    const [early, local, brief, demoted, newcomer] = [visit(), visit(), visit(), visit(), visit()];
    await server.api.post('/users', { username: 'ann', role: 'admin', password: PASSWORD });
    const barred = await server.api.post<User>('/users', { username: 'barred', role: 'viewer', password: PASSWORD });
    await server.api.request('PATCH', `/users/${barred.id}`, { disabled: true });
    await early.signIn('ann');
    await demoted.signOn(provider, { name: 'bob', groups: ['network'] });
    const token = await issueToken(demoted, 'script');

    const filler = join(dataDir, 'filler');
    expect(() => writeFileSync(filler, Buffer.alloc(9_000_000, 1))).toThrow('ENOSPC');
    // What room the write-ahead log has left is used up first.
    for (let count = 0; await issueToken(server.api, `padding${count}`).catch(() => false); ) count++;

    expect([await local.signIn('ann'), await brief.signIn('ann')]).toEqual([200, 200]);
    expect([await visit().signIn('ann', 'wrong'), await visit().signIn('barred')]).toEqual([401, 401]);
    await visit().signOn(provider, { name: 'bob', groups: ['staff'] });
    await newcomer.signOn(provider, { name: 'cat', groups: ['network'] });
    await server.program.printed(/access\.unsaved.*full/);
    for (const route of ['/status', '/leases', '/config', '/audit-log', '/users']) {
      expect([route, (await local.request('GET', route)).status]).toEqual([route, 200]);
    }

    expect((await local.request('POST', '/doctor')).status).toBe(200);

    const copiedCookies = [early.cookie, brief.cookie];
    using stream = await followEvents(server, { cookie: brief.cookie, authorization: '' });
    for (const visitor of [early, brief]) expect((await visitor.request('DELETE', '/session')).status).toBe(204);
    await stream.ended;

    async function expectRoles() {
      const copies = copiedCookies.map(async (cookie) =>
        roleIn(await visit().request('GET', '/session', undefined, { cookie })),
      );
      expect(await Promise.all(copies)).toEqual([401, 401]);
      const roles = await Promise.all([local.role(), newcomer.role(), demoted.role(), roleOfToken(server, token)]);
      expect(roles).toEqual(['admin', 'admin', 'viewer', 'viewer']);
      const sessions = await server.api.list<Session>('/sessions');
      expect(sessions.map(({ username }) => username)).toEqual(['sso:cat', 'sso:bob', 'ann', 'sso:bob']);
    }
    await expectRoles();

    rmSync(filler);
    await eventually(() => expect(server.log).toContain('access.saved'));
    await server.kill();
    await server.start();
    await expectRoles();
  },
);
