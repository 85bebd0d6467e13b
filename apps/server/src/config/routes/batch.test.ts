import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openApiRig } from '../testing/api.ts';
import { office, SECRET } from '../testing/rig.ts';

const LIST = '/subnets/office/reservations';
const mac = (number: number) => `02:00:00:00:01:${number.toString(16).padStart(2, '0')}`;
const post = (path: string, body: object) => ({ method: 'POST', path, body });
const put = (path: string, body: object) => ({ method: 'PUT', path, body });
const remove = (path: string) => ({ method: 'DELETE', path });

async function openBatchRig() {
  const rig = await openApiRig();
  const batch = (requests: object[], query = '', role = 'admin') =>
    rig.send('POST', `/batch${query}`, { requests }, { 'x-role': role });
  return { ...rig, batch };
}

describe('upsert', () => {
  it.each([
    ['/keys/new', { name: 'new', secret: SECRET }],
    ['/zones/New.Example.', { name: 'new.example' }],
    ['/zones/office.example/records/mail:A', { name: 'mail', type: 'A', data: '192.0.2.25' }],
    ['/zones/office.example/records/any', { name: 'www', type: 'A', data: '192.0.2.81' }],
    ['/option-definitions/own', { name: 'own', code: 224, type: 'text' }],
    ['/classes/new', { name: 'new', match: { userClass: ['new'] } }],
    ['/subnets/lab', { name: 'lab', cidr: '198.51.100.0/24' }],
    ['/subnets/office/pools/192.0.2.50-192.0.2.59', { range: '192.0.2.50-192.0.2.59' }],
    [`${LIST}/192.0.2.20`, { mac: mac(1), address: '192.0.2.20' }],
    [`${LIST}/0200.0000.0101`, { mac: mac(1), address: '192.0.2.20' }],
    [`${LIST}/${mac(1)}`, { mac: mac(1), address: 'next' }],
    [`${LIST}/UPS`, { hostname: 'ups', address: 'next', within: '192.0.2.150-192.0.2.160' }],
    [`${LIST}/00:03:00:01:${mac(1)}`, { duid: `00:03:00:01:${mac(1)}`, address: 'next' }],
    [`/blocked-clients/${mac(1)}`, { mac: mac(1) }],
    ['/webhooks/chat', { name: 'chat', url: 'http://127.0.0.1:9/', secret: 'sixteen-characters' }],
    ['/nodes/second', { name: 'second' }],
  ])('creates %s, and a repeat changes nothing', async (path, body) => {
    const { send } = await openApiRig();
    expect((await send('PUT', path, body)).statusCode).toBe(404);
    const [first, second] = [
      await send('PUT', `${path}?upsert=true`, body),
      await send('PUT', `${path}?upsert=true`, body),
    ];
    expect([first.statusCode, first.json()]).toMatchObject([201, { applied: true, revision: 2, changeCount: 1 }]);
    expect([second.statusCode, second.json()]).toMatchObject([
      200,
      { applied: false, revision: 2, item: first.json().item },
    ]);
  });

  it('replaces the entry that is called so, and says when several are', async () => {
    const { send, service } = await openApiRig();
    const record = (data: string) => ({ name: 'www', type: 'A', data });
    await send('PUT', '/zones/office.example/records/www:a?upsert=true', record('192.0.2.81'));
    expect(service.current().zones[0]?.records).toEqual([record('192.0.2.81')]);
    for (const name of ['www.office.example.', 'www.office.example', 'www']) {
      await send('PUT', `/zones/office.example/records/${name}:A?upsert=true`, { ...record('192.0.2.81'), name });
      expect(service.current().zones[0]?.records).toMatchObject([{ name }]);
    }
    await send('POST', '/zones/office.example/records', record('192.0.2.82'));
    const refusal = await send('PUT', '/zones/office.example/records/www:A?upsert=true', record('192.0.2.83'));
    expect(refusal.json()).toMatchObject({
      status: 409,
      detail: expect.stringContaining('2 records are called www:A'),
    });
  });

  it('refuses a body that the path does not name, and overwrites no other entry', async () => {
    const { send, service } = await openApiRig();
    const other = await send('PUT', '/subnets/lab?upsert=true', { name: 'office', cidr: '198.51.100.0/24' });
    expect(other.json()).toMatchObject({ status: 400, detail: expect.stringContaining('the subnet office') });
    const taken = await send('PUT', `${LIST}/${mac(1)}?upsert=true`, { mac: mac(1), address: '192.0.2.10' });
    const again = await send('PUT', `${LIST}/printer`, { address: 'next' }, { 'if-none-match': '*' });
    expect(again.statusCode).toBe(412);
    expect(taken.json()).toMatchObject({ status: 409, field: 'address' });
    expect(service.revision).toBe(1);
  });
});

describe('the address "next"', () => {
  it.each([
    [{ address: 'next', within: '192.0.2.10-192.0.2.11' }, 409, /192\.0\.2\.10-192\.0\.2\.11 .* is full/],
    [{ address: 'next', within: '192.0.3.0/28' }, 400, /not inside the subnet/],
    [{ address: 'next', within: '2001:db8::/64' }, 400, /not inside the subnet/],
    [{ address: '192.0.2.5', within: '192.0.2.0/28' }, 400, /only with the address "next"/],
    [{ address: 'nxt' }, 400, /not an IP address, or "next"/],
  ])('is refused for %j', async (body, status, detail) => {
    const { send } = await openApiRig();
    expect((await send('POST', LIST, body)).json()).toMatchObject({ status, detail: expect.stringMatching(detail) });
  });

  it('is taken once for an entry that a later request of its batch names', async () => {
    const { batch, service } = await openBatchRig();
    const upsert = (hostname: string, address = 'next') =>
      put(`${LIST}/${hostname}?upsert=true`, { address, hostname });
    const reply = await batch([
      upsert('a'),
      upsert('a'),
      post(LIST, { address: 'next', hostname: 'b' }),
      upsert('b', '192.0.2.90'),
    ]);
    expect(reply.json().items).toMatchObject([1, 1, 2, 90].map((host) => ({ address: `192.0.2.${host}` })));
    expect(service.current().subnets[0]?.reservations?.slice(2)).toEqual([
      { address: '192.0.2.1', hostname: 'a' },
      { address: '192.0.2.90', hostname: 'b' },
    ]);
  });

  it('names the exclusion that a range lies in', async () => {
    const { batch } = await openBatchRig();
    const subnet = { name: 'lab', cidr: '198.51.100.0/24', exclusions: ['198.51.100.0/28'] };
    const reply = await batch([
      post('/subnets', subnet),
      post('/subnets/lab/reservations', { address: 'next', within: '198.51.100.4/30' }),
    ]);
    expect(reply.json()).toMatchObject({
      status: 409,
      field: 'requests[1].body.within',
      detail: expect.stringContaining('the exclusion'),
    });
  });

  it('keeps clear of what any request of its batch uses, and follows a subnet that is made and renamed there', async () => {
    const { batch } = await openBatchRig();
    const reply = await batch([
      post(LIST, { address: 'next' }),
      post(LIST, { address: '192.0.2.1' }),
      post('/subnets', { name: 'lab', cidr: '198.51.100.0/24' }),
      post('/subnets/lab/reservations', { address: 'next' }),
      put('/subnets/lab', { name: 'workshop', cidr: '198.51.100.0/24' }),
      remove(`${LIST}/printer`),
      post(LIST, { address: 'next' }),
    ]);
    const ids = ['192.0.2.2', '192.0.2.1', 'lab', '198.51.100.1', 'workshop', undefined, '192.0.2.3'];
    expect(reply.json().items.map((item: { id: string } | null) => item?.id)).toEqual(ids);
  });
});

describe('a batch', () => {
  it('is one revision, may pass through a document that is not valid, and hides secrets', async () => {
    const { batch, service } = await openBatchRig();
    const requests = [
      put(`${LIST}/192.0.2.10`, { mac: '02:00:00:00:00:02', address: '192.0.2.10' }),
      put(`/api/v1${LIST}/192.0.2.11`, { mac: '02:00:00:00:00:01', address: '192.0.2.11' }),
      put('/keys/ddns', { name: 'renamed' }),
      put('/settings', { leaseSeconds: 600 }),
    ];
    expect((await batch(requests, '?dryRun=true')).json()).toMatchObject({
      applied: false,
      revision: 1,
      changeCount: 5,
    });
    const reply = await batch(requests);
    expect([reply.statusCode, reply.json()]).toMatchObject([200, { applied: true, revision: 2, changeCount: 5 }]);
    expect(reply.body).not.toContain(SECRET);
    expect(service.current()).toMatchObject({ leaseSeconds: 600, keys: [{ name: 'renamed', secret: SECRET }] });
  });

  it.each([
    ['a wrong value', post(LIST, { mac: 'x' }), 400, 'requests[1].body.mac', /hardware address/],
    ['no body', { method: 'POST', path: LIST }, 400, 'requests[1]', /needs a body/],
    ['a route that is no entry’s', remove('/leases/192.0.2.200'), 400, 'requests[1]', /cannot hold this/],
    [
      'a dry run of its own',
      post(`${LIST}?dryRun=true`, { address: '192.0.2.9' }),
      400,
      'requests[1]',
      /on the batch itself/,
    ],
    ['a broken path', remove('/subnets/%zz'), 400, 'requests[1]', /has a %/],
    ['an entry that is not there', remove('/subnets/lab'), 404, 'requests[1]', /no subnet lab/],
    [
      'a twin of an earlier request',
      post(LIST, { address: '192.0.2.30' }),
      409,
      'requests[1].body.address',
      /exists already/,
    ],
    ['an entry that is in use', remove('/classes/accounting'), 409, 'requests[1]', /is used by the pool/],
    [
      'a full range',
      post(LIST, { address: 'next', within: '192.0.2.10/32' }),
      409,
      'requests[1].body.address',
      /is full/,
    ],
    ['an address outside', post(LIST, { address: '192.0.3.1' }), 400, 'requests[1].body.address', /outside/],
    [
      'the MAC of a later entry',
      put(`${LIST}/printer`, { mac: '02:00:00:00:00:02', address: '192.0.2.10' }),
      400,
      'requests[1].body.mac',
      /scanner/,
    ],
    [
      'a subnet too small for its pools',
      put('/subnets/office', { name: 'office', cidr: '192.0.2.0/25' }),
      400,
      'requests[1].body.pools[0].range',
      /outside/,
    ],
    [
      'harm to an entry that it does not name',
      put('/option-definitions/own', { name: 'own', code: 224, type: 'uint8' }),
      400,
      'requests[1]',
      /the subnet office/,
    ],
  ])('with %s changes nothing, and names that request', async (_, bad, status, field, detail) => {
    const { batch, service } = await openBatchRig();
    const [subnet] = office().subnets!;
    const optionDefinitions = [{ name: 'own', code: 224, type: 'text' }];
    await service.replace(
      { ...office(), optionDefinitions, subnets: [{ ...subnet, options: { own: 'words' } }] },
      { by: 'setup' },
    );
    const before = structuredClone(service.current());
    const reply = (
      await batch([post(LIST, { address: '192.0.2.30' }), bad, post(LIST, { address: '192.0.2.31' })])
    ).json();
    expect(reply).toMatchObject({ status, field, detail: expect.stringMatching(detail) });
    expect(reply.detail).toContain(`requests[1] (${bad.method} ${bad.path})`);
    expect([service.revision, service.current()]).toEqual([2, before]);
  });

  it('gives an operator no more than the routes do', async () => {
    const { batch } = await openBatchRig();
    const own = post(LIST, { address: '192.0.2.30' });
    for (const other of [remove('/subnets/office'), put('/settings', {})]) {
      expect((await batch([own, other], '', 'operator')).json()).toMatchObject({ status: 403, field: 'requests[1]' });
    }
    expect((await batch([own], '', 'operator')).statusCode).toBe(200);
  });

  it('stores edits at the start, in the middle and at the end of a long list', async () => {
    const { batch, service, open } = await openBatchRig();
    const host = (number: number) => ({ address: `10.0.${number >> 8}.${number & 255}` });
    const reservations = Array.from({ length: 1500 }, (_, index) => host(index + 1));
    await batch([post('/subnets', { name: 'large', cidr: '10.0.0.0/16', reservations })]);
    const list = '/subnets/large/reservations';
    const edit = (number: number) => put(`${list}/${host(number).address}`, { ...host(number), comment: 'edited' });
    for (const requests of [
      [post(list, host(2000))],
      [post(list, host(2001)), edit(700)],
      [edit(1400), remove(`${list}/10.0.0.1`)],
    ]) {
      expect((await batch(requests)).json()).toMatchObject({ changeCount: requests.length });
    }
    expect((await open()).current()).toEqual(service.current());
  });

  it('holds at most 50,000 requests', async () => {
    const { batch } = await openBatchRig();
    const repeated = (length: number) =>
      Array.from({ length }, () => put(`/blocked-clients/${mac(1)}?upsert=true`, { mac: mac(1) }));
    expect((await batch(repeated(50_000))).json()).toMatchObject({ changeCount: 1 });
    expect((await batch(repeated(50_001))).json()).toMatchObject({
      status: 400,
      detail: expect.stringContaining('50000'),
    });
  });

  it('gives the document that its requests give one by one', { timeout: 120_000 }, async () => {
    const [alone, together] = [await openBatchRig(), await openBatchRig()];
    const [subnet, name, host] = [
      fc.constantFrom('office', 'a', 'b'),
      fc.constantFrom('accounting', 'a', 'b'),
      fc.integer({ min: 9, max: 14 }),
    ];
    const cidrOf = (each: string) => (each === 'b' ? '198.51.100.0/24' : '192.0.2.0/24');
    const reservation = fc.tuple(host, host).map(([at, device]) => ({ address: `192.0.2.${at}`, mac: mac(device) }));
    const request = fc.oneof(
      fc.tuple(subnet, reservation).map(([at, body]) => post(`/subnets/${at}/reservations`, body)),
      fc
        .tuple(subnet, reservation)
        .map(([at, body]) => put(`/subnets/${at}/reservations/${body.mac}?upsert=true`, body)),
      fc.tuple(subnet, host).map(([at, number]) => remove(`/subnets/${at}/reservations/192.0.2.${number}`)),
      fc.tuple(subnet, subnet).map(([from, to]) => put(`/subnets/${from}?upsert=true`, { name: to, cidr: cidrOf(to) })),
      fc
        .tuple(name, name, subnet)
        .map(([from, to, at]) =>
          put(`/classes/${from}?upsert=true`, { name: to, match: { userClass: [to] }, subnets: [at] }),
        ),
      name.map((each) => remove(`/classes/${each}`)),
    );
    let mostTaken = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(request, { minLength: 100, maxLength: 100 }), async (requests) => {
        for (const { service } of [alone, together]) await service.replace(office(), { by: 'setup' });
        const taken = [];
        for (const each of requests as { method: 'PUT'; path: string; body?: object }[]) {
          if ((await alone.send(each.method, each.path, each.body)).statusCode < 300) taken.push(each);
        }
        const inForce = together.service.current();
        const before = structuredClone(inForce);
        expect((await together.batch(taken)).statusCode).toBe(200);
        expect(together.service.current()).toEqual(alone.service.current());
        expect(inForce).toEqual(before);
        mostTaken = Math.max(mostTaken, taken.length);
      }),
      { numRuns: 5, seed: 1 },
    );
    expect(mostTaken).toBeGreaterThan(15);
  });
});
