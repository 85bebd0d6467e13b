import { expect, it } from 'vitest';
import { readAsNtfy, readAsSlack, readAsTeams } from '../../apps/server/src/monitoring/webhooks/testing/receivers.ts';
import { eventually, Lab, macOf, namedOffice, startLoopbackSite } from '../lab/index.ts';
import { startWebhookReceiver } from '../lab/webhook-receiver.ts';

it('Slack, Teams and ntfy each take an event, with its headers, and are left alone for as long as they ask', async () => {
  await using lab = new Lab();
  const receiver = await startWebhookReceiver(lab);
  const readers = { slack: readAsSlack, teams: readAsTeams, ntfy: readAsNtfy };
  const formats = ['slack', 'teams', 'ntfy'] as const;
  const postedTo = (format: string) => receiver.posted.filter(({ path }) => path === `/${format}/hidden-part`);
  receiver.answer = ({ path }) =>
    receiver.posted.some((earlier) => earlier.path === path)
      ? { status: 200 }
      : { status: 429, headers: { 'retry-after': '3' } };
  const headers = { Authorization: 'Bearer hidden-token' };
  const webhooks = [
    ...formats.map((format) => ({ name: format, format, url: `${receiver.url}/${format}/hidden-part`, headers })),
    { name: 'dead', url: 'http://127.0.0.1:2/hidden-part', secretUrl: true },
  ];
  const { server, clients } = await startLoopbackSite(lab, { ...namedOffice(), webhooks });
  await clients.bindAll([1, 2].map((number) => ({ mac: macOf(number), hostname: 'twin' })));
  await eventually(() => expect(receiver.posted).toHaveLength(6));

  const [conflict] = await server.conflicts();
  for (const format of formats) {
    const [refused, taken] = postedTo(format);
    expect(readers[format](taken!)).toContain(conflict!.summary);
    expect(taken!.headers.authorization).toBe(headers.Authorization);
    expect(taken!.headers).not.toHaveProperty('webhook-signature');
    expect(taken!.at - refused!.at).toBeGreaterThan(2900);
  }
  const test = await server.api.post('/webhooks/dead/test');
  expect(test).toEqual({ ok: false, detail: 'The receiver could not be reached (ECONNREFUSED).' });
  const shown = [
    server.log,
    await server.status(),
    await server.api.get('/config'),
    await server.api.list('/audit-log'),
  ];
  expect(JSON.stringify(shown)).toContain('The webhook dead is failing');
  expect(JSON.stringify(shown)).not.toMatch(/hidden-|127\.0\.0\.1:2\b/);
});
