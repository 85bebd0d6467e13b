import { Conflict, Explanation, Lease, Status } from '@leasehold/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  eventually,
  followEvents,
  Lab,
  type LoopbackSite,
  macOf,
  namedOffice,
  startLoopbackSite,
} from '../lab/index.ts';

describe('the API', () => {
  let lab: Lab;
  let site: LoopbackSite;
  let devices = 0;
  const bind = (hostname: string) => site.clients.bind({ mac: macOf(++devices), hostname });

  beforeAll(async () => {
    lab = new Lab();
    site = await startLoopbackSite(lab, namedOffice({ onConflict: 'keep-owner' }));
  });
  afterAll(() => lab.close());

  it('is healthy and ready, and says so to anybody', async () => {
    const responses = await Promise.all(['/healthz', '/readyz'].map((path) => fetch(site.server.url + path)));
    expect(responses.map(({ status }) => status)).toEqual([200, 200]);
    expect(Status.strict().parse(await site.server.status())).toMatchObject({ ready: true, alerts: [] });
  });

  it('lists a lease, finds it by any spelling of its hardware address, ends it, and remembers it', async () => {
    const { api } = site.server;
    const { address, device } = await bind('desk1');
    const [lease] = await site.server.leases({ q: device.mac.replaceAll(':', '-').toUpperCase() });
    expect(Lease.strict().parse(lease)).toMatchObject({
      address,
      fqdn: 'desk1.office.example',
      dnsStatus: 'published',
    });
    expect(await api.list('/zones/office.example/served-records', { q: 'desk1' })).toMatchObject([
      { type: 'A', owner: { mac: device.mac } },
      { type: 'DHCID' },
    ]);

    expect(await api.delete(`/leases/${address}`)).toMatchObject({ state: 'released' });
    expect(await api.list('/zones/office.example/served-records', { q: 'desk1' })).toEqual([]);
    expect(await api.list('/history', { address, from: lease!.startedAt })).toMatchObject([
      { mac: device.mac, ending: 'deleted' },
    ]);
    expect(await api.list('/exchanges', { mac: device.mac })).toMatchObject([{ outcome: 'ack' }, { outcome: 'offer' }]);
    expect((await api.request('DELETE', `/leases/${address}`)).status).toBe(404);
  });

  it('announces a conflict, explains it, and settles it', async () => {
    const { api } = site.server;
    using stream = await followEvents(site.server);
    const [holder, claimant] = [await bind('printer'), await bind('printer')];
    const conflict = Conflict.strict().parse((await stream.first('conflict')).data);
    expect(conflict).toMatchObject({
      status: 'open',
      holder: { address: holder.address },
      claimant: { mac: claimant.device.mac },
    });

    const explanation = await api.post('/explain', { subnet: 'office', mac: macOf(999), hostname: 'printer' });
    expect(Explanation.strict().parse(explanation)).toMatchObject({ fqdn: null, conflict: { outcome: 'kept-owner' } });

    await api.post(`/conflicts/${conflict.id}/resolve`, { action: 'rename', name: 'plotter' });
    expect(await api.get(`/leases/${claimant.address}`)).toMatchObject({ fqdn: 'plotter.office.example' });
    expect(await api.list('/names/plotter.office.example/timeline')).not.toEqual([]);
    const [rule] = await api.list<{ device: string }>('/name-rules');
    await api.delete(`/name-rules/${rule!.device}`);
    expect(await api.list('/name-rules')).toEqual([]);
  });

  it('explains against a draft, which it does not apply', async () => {
    const config = namedOffice({ domain: 'new.office.example' });
    expect(await site.server.api.post('/explain', { hostname: 'a', config })).toMatchObject({
      fqdn: 'a.new.office.example',
    });
    expect(await site.server.api.post('/explain', { hostname: 'a' })).toMatchObject({ fqdn: 'a.office.example' });
  });

  it('resumes the events after the last one seen, or says that it cannot', async () => {
    using first = await followEvents(site.server);
    await bind('seen');
    await eventually(() => expect(first.text()).toContain('"seen"'));
    const id = [...first.text().matchAll(/^id: (.*)/gm)].at(-1)![1]!;
    await bind('missed');
    await eventually(() => expect(first.text()).toContain('"missed"'));

    using resumed = await followEvents(site.server, { 'last-event-id': id });
    expect((await resumed.first('lease')).data.hostname).toBe('missed');
    using lost = await followEvents(site.server, { 'last-event-id': 'another-1' });
    expect((await lost.first('reset')).data.reason).toMatch(/restarted/);
  });

  it.each([
    { method: 'GET', path: '/leases?limit=1001', field: 'limit' },
    { method: 'GET', path: '/leases?cursor=rubbish', field: 'cursor' },
    { method: 'GET', path: '/conflicts?status=maybe', field: 'status' },
    { method: 'DELETE', path: '/leases/192.0.2.300', field: 'address' },
    { method: 'POST', path: '/explain', body: { subnet: 'nowhere' }, field: 'subnet' },
    {
      method: 'POST',
      path: '/explain',
      body: { config: { subnets: [{ name: 'a' }] } },
      field: 'config.subnets[0].cidr',
    },
    { method: 'POST', path: '/conflicts/x/resolve', body: { action: 'rename' }, field: 'name' },
  ])('refuses $method $path with a problem that names $field', async ({ method, path, body, field }) => {
    const response = await site.server.api.request(method, path, body);
    expect(response.headers.get('content-type')).toMatch(/^application\/problem\+json/);
    expect(await response.json()).toMatchObject({ status: 400, field });
  });

  it.each(['', '%20'])('does not take the revision "%s" for the first one', async (blank) => {
    const response = await site.server.api.request('POST', `/config/revisions/${blank}/rollback`);
    expect(await response.json()).toMatchObject({ status: 404, field: 'revision' });
    expect(await site.server.api.list('/subnets')).toHaveLength(1);
  });

  it('gives the console at any deep link, but no file from outside it', async () => {
    const read = async (path: string) => (await fetch(site.server.url + path)).text();
    expect(await read('/leases/192.0.2.100')).toContain('<div id="root">');
    expect(await read('/assets/..%2f..%2fmain.js')).toMatch(/"status":40\d/);
    expect(await (await site.server.api.request('GET', '/nothing')).json()).toMatchObject({ status: 404 });
  });
});
