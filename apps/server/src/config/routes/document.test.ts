import { ChangeResult, HIDDEN_SECRET, validConfig } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { openApiRig } from '../testing/api.ts';
import { OTHER_SECRET, office, SECRET } from '../testing/rig.ts';

describe('/config', () => {
  it('gives the document with secrets hidden, and takes it back unchanged', async () => {
    const { send, service } = await openApiRig();
    const got = await send('GET', '/config');
    expect(got.headers.etag).toBe('"1"');
    expect(got.json()).toEqual(validConfig({ ...office(), keys: [{ name: 'ddns', secret: HIDDEN_SECRET }] }));

    expect((await send('PUT', '/config', got.json())).json()).toMatchObject({ revision: 1, applied: false });
    const put = await send('PUT', '/config', { ...got.json<object>(), leaseSeconds: 60 });
    expect(put.headers.etag).toBe('"2"');
    expect(ChangeResult.parse(put.json())).toMatchObject({ applied: true, summary: 'Changed settings: leaseSeconds' });
    expect(service.current().keys).toEqual([{ name: 'ddns', secret: SECRET }]);
  });

  it.each([
    [
      'subnets[0].pools[0].range',
      { subnets: [{ name: 'a', cidr: '192.0.2.0/24', pools: [{ range: '198.51.100.1' }] }] },
    ],
    ['keys[0].secret', { keys: [{ name: 'new', secret: HIDDEN_SECRET }] }],
    [
      'zones[0].records[0].data',
      { zones: [{ name: 'a.example', records: [{ name: 'x', type: 'A', data: '192.0.2.300' }] }] },
    ],
    ['options.routers', { options: { routers: Array.from({ length: 300 }, () => '192.0.2.1') } }],
    ['', []],
    ['', undefined],
  ])('refuses a mistake in "%s" whole', async (field, document) => {
    const { send, service, engine } = await openApiRig();
    const reply = await send('PUT', '/config', document);
    expect(reply.json()).toMatchObject({ status: 400, type: 'urn:leasehold:problem:invalid-config', field });
    expect(service.revision).toBe(1);
    expect(engine.applied.at(-1)).toEqual(validConfig(office()));
  });

  it.each([
    ['"1"', 200],
    ['W/"1"', 200],
    ['"0", "1"', 200],
    ['*', 200],
    ['"0"', 412],
    ['"nonsense"', 412],
  ])('answers If-Match: %s with %i', async (tag, status) => {
    const { send, service } = await openApiRig();
    expect((await send('PUT', '/config', {}, { 'if-match': tag })).statusCode).toBe(status);
    expect(service.revision).toBe(status === 200 ? 2 : 1);
  });

  it('says what a dry run would do, and does none of it', async () => {
    const { send, engine, open } = await openApiRig();
    const calls = engine.applied.length;
    expect((await send('PUT', '/config?dryRun=true', {})).json()).toMatchObject({
      revision: 1,
      applied: false,
      changeCount: 12,
      summary:
        'Changed settings; removed key ddns, 3 zones, record www A, class accounting, subnet office, 2 pools, 2 reservations',
    });
    expect(engine.applied).toHaveLength(calls);
    expect((await open()).revision).toBe(1);
  });

  it.each(['dryRun=perhaps', 'dryrun=true', 'dry_run=true'])('applies nothing for ?%s', async (query) => {
    const { send, service } = await openApiRig();
    expect((await send('PUT', `/config?${query}`, {})).statusCode).toBe(400);
    expect(service.revision).toBe(1);
  });

  it('warns of a listener that could not open', async () => {
    const { send, engine } = await openApiRig();
    engine.listeners = [{ service: 'dns', name: '192.0.2.2:53', state: 'failed', problem: 'port 53 is in use' }];
    const reply = await send('PUT', '/config', { dns: { listen: ['192.0.2.1', '192.0.2.2'] } });
    expect(reply.json()).toMatchObject({
      applied: true,
      warnings: [{ field: 'dns.listen[1]', message: 'port 53 is in use' }],
    });
  });

  it('lets no secret out, in any reply, event or log line', async () => {
    const { send, said } = await openApiRig();
    const replies = [
      await send('PUT', '/keys/ddns?dryRun=true', { name: 'ddns', secret: OTHER_SECRET }),
      await send('PUT', '/keys/ddns', { name: 'ddns', secret: OTHER_SECRET }),
      await send('PUT', '/keys/ddns', { name: 'renamed' }),
      await send('POST', '/keys', { name: 'bad', secret: `${SECRET}!` }),
      await send('POST', '/keys', { name: 'bad', [`secret:${SECRET}`]: '' }),
      await send('PUT', '/config', { keys: [{ name: 'bad', secret: `${SECRET}!` }] }),
      await send('GET', '/keys'),
      await send('GET', '/keys/renamed'),
      await send('PUT', '/config', {}),
      await send('POST', '/config/revisions/1/rollback'),
      await send('GET', '/config/revisions'),
    ];
    for (const revision of [1, 2, 3, 4, 5]) {
      for (const part of ['changes', 'document'])
        replies.push(await send('GET', `/config/revisions/${revision}/${part}`));
    }
    expect(replies.filter(({ statusCode }) => statusCode !== 200).map(({ statusCode }) => statusCode)).toEqual([
      400, 400, 400,
    ]);
    const everything = [...replies.map(({ body }) => body), ...said].join('\n');
    for (const secret of [SECRET, OTHER_SECRET]) expect(everything).not.toContain(secret.slice(0, 12));
    expect((await send('GET', `/keys?q=${SECRET.slice(0, 6)}`)).json()).toMatchObject({ total: 0 });
  });
});

describe('/settings', () => {
  it('replaces what is in no list, and leaves the lists', async () => {
    const { send, service } = await openApiRig();
    expect((await send('GET', '/settings')).json()).toEqual({ dhcp: {}, dns: { listen: ['192.0.2.1:53'] } });
    const reply = await send('PUT', '/settings', { options: { 'NTP-Servers': '192.0.2.5, 192.0.2.6' } });
    const options = { 'ntp-servers': ['192.0.2.5', '192.0.2.6'] };
    expect(reply.json().item).toEqual({ dhcp: {}, dns: {}, options });
    expect(service.current()).toEqual(validConfig({ ...office(), dns: {}, options }));
  });
});
