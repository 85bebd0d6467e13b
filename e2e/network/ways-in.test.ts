import type { AuditEntry, Session } from '@leasehold/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Lab, type Leasehold, runLeasehold, startLeasehold } from '../lab/index.ts';
import { issueToken, PASSWORD, Visitor } from '../lab/visitor.ts';

async function resetPassword(lab: Lab, server: Leasehold, ...words: string[]): Promise<string> {
  const { output } = await runLeasehold(lab, 'reset-password', ...words, '--data-dir', server.dataDir);
  return /is now: (\S+)/.exec(output)?.[1] ?? output;
}

describe('behind proxies', () => {
  let lab: Lab;
  let server: Leasehold;
  const signIn = (from: string, username: string, password = PASSWORD) =>
    new Visitor(server).signIn(username, password, { 'x-forwarded-for': from });

  beforeAll(async () => {
    lab = new Lab();
    server = await startLeasehold(lab, { args: ['--trusted-proxies', '127.0.0.1,198.51.100.0/24,2001:db8:f::/48'] });
    await server.api.post('/users', { username: 'ann', role: 'admin', password: PASSWORD });
  });
  afterAll(() => lab.close());

  it.each([
    ['203.0.113.1:50123', '203.0.113.1'],
    ['[2001:db8::1]:50123', '2001:db8::1'],
    ['[2001:db8::2]', '2001:db8::2'],
    ['2001:db8::3:443', '2001:db8::3:443'],
    ['2001:db8::4:50123', '2001:db8::4'],
    ['192.0.2.66, 203.0.113.2:1, 198.51.100.7:2,[2001:db8:f::1]:3', '203.0.113.2'],
    ['192.0.2.66, unknown, 198.51.100.7:2', '198.51.100.7'],
    ['unknown', '127.0.0.1'],
  ])('a client in "%s" is %s', async (header, address) => {
    await signIn(header, 'ann');
    const [session] = await server.api.list<Session>('/sessions');
    const [entry] = await server.api.list<AuditEntry>('/audit-log', { action: 'signIn' });
    expect([session?.address, entry?.address]).toEqual([address, address]);
  });

  it('guesses from changing ports are slowed, and reset-password then lets the user in', async () => {
    const statuses = [];
    for (let port = 1; port <= 31; port++) statuses.push(await signIn(`203.0.113.9:${port}`, 'ann', 'wrong'));
    expect(statuses).toEqual([...Array(5).fill(401), ...Array(26).fill(429)]);

    const password = await resetPassword(lab, server);
    expect(await signIn('203.0.113.9:99', 'ann', password)).toBe(200);
    expect(await signIn('203.0.113.9:99', 'another', 'wrong')).toBe(429);
    const later = await Promise.all(Array.from({ length: 6 }, () => signIn('203.0.113.9:99', 'ann', 'wrong')));
    expect(later.filter((status) => status === 429)).toHaveLength(1);
  });
});

describe('the set-up link', () => {
  async function expectNoLink(server: Leasehold) {
    expect(await server.api.get('/setup')).toMatchObject({ needed: false });
    expect(server.program.log).not.toContain('token=');
  }

  it('is not printed again on a site that is run with LEASEHOLD_ADMIN_TOKEN, where reset-password makes an admin', async () => {
    await using lab = new Lab();
    const server = await startLeasehold(lab);
    await server.program.printed(/token=/);
    await server.restart();
    await expectNoLink(server);
    await server.program.printed(/no users.*reset-password/);

    const visitor = new Visitor(server);
    await visitor.signIn('admin', await resetPassword(lab, server));
    expect(await visitor.role()).toBe('admin');
    expect(await resetPassword(lab, server, 'typo')).toContain('Name one of these users: admin.');
  });

  it('ends with the first token', async () => {
    await using lab = new Lab();
    const first = await startLeasehold(lab);
    const [, token] = await first.program.printed(/token=([\w-]+)/);
    await issueToken(first.api, 'script');
    const late = await new Visitor(first).request('POST', '/setup', { token, username: 'ann', password: PASSWORD });
    expect(late.status).toBe(409);
    await first.stop();
    await expectNoLink(
      await startLeasehold(lab, { dataDir: first.dataDir, env: { LEASEHOLD_ADMIN_TOKEN: undefined } }),
    );
  });
});
