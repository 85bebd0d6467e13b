import { nameIsNotInUse, Rcode } from '@leasehold/dns';
import { rr } from '@leasehold/dns/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scriptedServer } from './testing/scripted-server.ts';
import { createZoneClient } from './zone-client.ts';

const zone = 'corp.example';
const update = { zone, prerequisites: [nameIsNotInUse(`pc.${zone}`)], changes: [rr(`pc.${zone} A 192.0.2.1`)] };
const key = { name: 'ddns', secret: 'c2VjcmV0' };

function clientOf(servers: { endpoint: string }[], signingKey?: typeof key, now = Date.now) {
  const client = createZoneClient({ name: zone, servers: servers.map(({ endpoint }) => endpoint) }, signingKey, now);
  onTestFinished(() => client.close());
  return client;
}

const answering = (rcode: number) => scriptedServer(() => [{ rcode }]);

describe('the zone client', () => {
  it('sends again after a loss', async () => {
    const server = await scriptedServer((_, number) => (number < 3 ? [] : [{}]));
    expect(await clientOf([server]).update(update)).toEqual({ ok: true, rcode: Rcode.NOERROR });
  });

  it('does not send again once the node’s term has run out', async () => {
    const server = await scriptedServer(() => []);
    const client = createZoneClient(
      { name: zone, servers: [server.endpoint] },
      undefined,
      Date.now,
      () => server.requests.length === 0,
    );
    onTestFinished(() => client.close());
    expect(await client.update(update)).toEqual({ ok: false, error: expect.stringContaining('another node') });
    expect(server.requests).toHaveLength(1);
  });

  it('signs each sending afresh, and never takes an unsigned success', async () => {
    const server = await answering(Rcode.NOERROR);
    let clock = Date.now();
    const reply = await clientOf([server], key, () => (clock += 1000)).update(update);
    expect(reply).toEqual({ ok: false, error: `${server.endpoint} did not sign its reply; check that it has the key` });
    expect(new Set(server.requests.map(({ signed }) => signed?.signature.signedAtSeconds)).size).toBe(6);
  });

  it('uses many ports and ids', async () => {
    const server = await answering(Rcode.NOERROR);
    const client = clientOf([server]);
    for (let count = 0; count < 20; count++) await client.update(update);
    expect(new Set(server.requests.map(({ port }) => port)).size).toBeGreaterThan(15);
    expect(new Set(server.requests.map(({ id }) => id)).size).toBeGreaterThan(15);
  });

  it('passes over a server that fails, and stays with the one that works', async () => {
    const broken = await answering(Rcode.SERVFAIL);
    const client = clientOf([broken, await answering(Rcode.YXDOMAIN)]);
    expect(await client.update(update)).toEqual({ ok: true, rcode: Rcode.YXDOMAIN });
    const asked = broken.requests.length;
    await client.update(update);
    expect(broken.requests).toHaveLength(asked);
  });

  it('gives REFUSED as the answer only when every server has declined', async () => {
    const refusing = await answering(Rcode.REFUSED);
    expect(await clientOf([refusing, await answering(Rcode.REFUSED)]).update(update)).toEqual({
      ok: true,
      rcode: Rcode.REFUSED,
    });
    expect(await clientOf([refusing, await answering(Rcode.NOTAUTH)]).update(update)).toMatchObject({ ok: false });
  });

  it("does not take a resolver's word for the zone", async () => {
    const reply = await clientOf([await answering(Rcode.NXDOMAIN)]).query(`pc.${zone}`, 1);
    expect(reply).toEqual({ ok: false, error: expect.stringContaining(`does not serve ${zone}`) });
  });

  it('calls a silent server unreachable', async () => {
    expect(await clientOf([await scriptedServer(() => [])]).test()).toMatchObject({
      ok: false,
      servers: [{ result: 'unreachable' }],
    });
  });

  it('ends its calls when it is closed', async () => {
    const client = clientOf([await scriptedServer(() => [])]);
    const pending = client.update(update);
    client.close();
    const cancelled = { ok: false, error: expect.stringContaining('was not waited for') };
    expect([await pending, await client.transfer()]).toEqual([cancelled, cancelled]);
  });
});
