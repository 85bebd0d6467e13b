import { validConfig } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { openApiRig } from '../testing/api.ts';
import { office, SECRET } from '../testing/rig.ts';

const reservations = '/subnets/office/reservations';

describe('the routes of each list', () => {
  it.each([
    ['/keys', { name: 'Second.', secret: SECRET }, { algorithm: 'hmac-sha512' }],
    ['/zones', { name: '0/25.100.51.198.in-addr.arpa' }, { ttlSeconds: 60 }],
    ['/zones/Office.Example./records', { name: 'mail', type: 'a', data: '192.0.2.25' }, { ttlSeconds: 60 }],
    ['/option-definitions', { name: 'site-code', code: 224, type: 'text' }, { code: 225 }],
    ['/classes', { name: 'R&D / 50% ünits?' }, { leaseSeconds: 60 }],
    ['/subnets', { name: 'lab', cidr: '198.51.100.0/24' }, { probe: true }],
    ['/subnets/office/pools', { range: '192.0.2.50 - 192.0.2.60' }, { knownClientsOnly: true }],
    [reservations, { circuitId: 'Gi1/0/7' }, { hostname: 'kiosk' }],
    ['/blocked-clients', { mac: '02-00-00-00-00-FF' }, { comment: 'lost' }],
  ])('adds to, lists, changes and deletes from %s', async (list, entry, edit) => {
    const { send, service } = await openApiRig();
    const added = await send('POST', list, entry);
    expect(added.statusCode).toBe(201);
    const { item } = added.json();
    const route = `${list}/${encodeURIComponent(item.id)}`;
    expect((await send('GET', list)).json().items.at(-1)).toEqual(item);
    expect((await send('POST', list, entry)).statusCode).toBe(409);

    expect((await send('PUT', route, { ...item, ...edit }, { 'if-match': '"1"' })).statusCode).toBe(412);
    expect((await send('PUT', route, { ...item, ...edit }, { 'if-match': '"2"' })).json()).toMatchObject({
      changeCount: 1,
    });
    const got = await send('GET', route);
    expect([got.headers.etag, got.json()]).toEqual(['"3"', { ...item, ...edit }]);

    expect((await send('DELETE', `${route}?dryRun=true`)).json()).toMatchObject({ applied: false, changeCount: 1 });
    expect((await send('DELETE', route)).statusCode).toBe(200);
    expect((await send('GET', route)).statusCode).toBe(404);
    expect(service.current()).toEqual(validConfig(office()));
  });

  it.each(['scann', '192.0.2.11', '0200.0000.0002', '00-00-02', 'SCANNER.'])('finds a reservation by %s', async (q) => {
    const { send } = await openApiRig();
    expect((await send('GET', `${reservations}?q=${q}`)).json()).toMatchObject({
      items: [{ hostname: 'scanner' }],
      total: 1,
    });
  });

  it('answers 404 under a subnet that is not there', async () => {
    const { send } = await openApiRig();
    const reply = await send('POST', '/subnets/nowhere/pools', { range: '192.0.2.5' });
    expect(reply.json()).toMatchObject({ status: 404, detail: 'There is no subnet nowhere.' });
  });

  it('lets an operator change reservations, but not pools, and a viewer neither', async () => {
    const { send } = await openApiRig();
    const status = async (route: string, role: string) =>
      (await send('DELETE', route, undefined, { 'x-role': role })).statusCode;
    expect(await status(`${reservations}/192.0.2.10`, 'viewer')).toBe(403);
    expect(await status('/subnets/office/pools/192.0.2.150-192.0.2.250', 'operator')).toBe(403);
    expect(await status(`${reservations}/192.0.2.10`, 'operator')).toBe(200);
  });
});

describe('a refusal', () => {
  it('names the field as the request did, also when the clash is with a later entry', async () => {
    const { send } = await openApiRig();
    const clash = await send('PUT', `${reservations}/192.0.2.10`, { mac: '02:00:00:00:00:02', address: '192.0.2.10' });
    expect(clash.json().errors).toEqual([
      { field: 'mac', message: '"02:00:00:00:00:02" is already used by the reservation of 192.0.2.11 for scanner' },
    ]);
    const wider = await send('PUT', '/subnets/office/pools/192.0.2.100-192.0.2.149', {
      range: '192.0.2.100-192.0.2.160',
    });
    expect(wider.json().errors).toEqual([
      { field: 'range', message: '192.0.2.100-192.0.2.160 overlaps the pool 192.0.2.150-192.0.2.250' },
    ]);
  });

  it('says which other entry the change would break', async () => {
    const definition = { name: 'site-code', code: 224, type: 'text' } as const;
    const classes = [{ name: 'lab', options: { 'site-code': 'north' } }];
    const { send } = await openApiRig({ optionDefinitions: [definition], classes });
    const reply = await send('PUT', '/option-definitions/site-code', { ...definition, type: 'ip' });
    expect(reply.json().errors).toEqual([
      {
        field: 'classes[0].options.site-code',
        message: expect.stringMatching(/^the class lab: "north" is not an IPv4/),
      },
    ]);
  });

  it.each([
    ['/classes/accounting', 'The class accounting is used by the pool 192.0.2.100-192.0.2.149 in office.'],
    ['/keys/ddns', 'The key ddns is used by the zone corp.example.'],
  ])('to delete %s says who uses it', async (route, detail) => {
    const { send } = await openApiRig();
    expect((await send('DELETE', route)).json()).toMatchObject({
      status: 409,
      detail: expect.stringContaining(detail),
    });
  });

  it('stops a rename onto another entry', async () => {
    const { send } = await openApiRig();
    expect((await send('PUT', '/zones/office.example', { name: 'corp.example' })).json()).toMatchObject({
      status: 409,
      field: 'name',
    });
  });
});

describe('a rename', () => {
  it('of a class is followed by its pools, but not in a dry run', async () => {
    const { send, service } = await openApiRig();
    await send('PUT', '/classes/accounting?dryRun=true', { name: 'finance' });
    expect(service.current()).toEqual(validConfig(office()));
    await send('PUT', '/classes/accounting', { name: 'finance' });
    expect(service.current().subnets[0]?.pools?.[0]?.classes).toEqual(['finance']);
  });

  it('of a key keeps its secret and its uses', async () => {
    const zone = (key: string) => ({
      name: 'a.example',
      key,
      allowTransfer: ['192.0.2.0/24', key],
      allowUpdate: [{ key }],
    });
    const { send, service } = await openApiRig({ keys: [{ name: 'old', secret: SECRET }], zones: [zone('old')] });
    await send('PUT', '/keys/old', { name: 'new', secret: '********' });
    expect(service.current()).toMatchObject({ keys: [{ name: 'new', secret: SECRET }], zones: [zone('new')] });
  });

  it('of an option definition is followed wherever it is set', async () => {
    const definition = { name: 'old', code: 224, type: 'uint8' } as const;
    const { send, service } = await openApiRig({
      optionDefinitions: [definition],
      options: { old: 1 },
      alwaysSend: ['old'],
    });
    expect((await send('DELETE', '/option-definitions/old')).statusCode).toBe(409);
    await send('PUT', '/option-definitions/old', { ...definition, name: 'new' });
    expect([service.current().options, service.current().alwaysSend]).toEqual([{ new: 1 }, ['new']]);
  });

  it('of a zone keeps its records, and takes along the domains in it', async () => {
    const { send, service } = await openApiRig({
      ...office(),
      options: { 'domain-search': ['office.example', 'corp.example'] },
    });
    const { changes } = (await send('PUT', '/zones/office.example', { name: 'hq.example' })).json();
    expect(changes.map(({ label }: { label: string }) => label)).toEqual([
      'settings',
      'zone hq.example',
      'subnet office',
    ]);
    expect(service.current().zones[0]).toMatchObject({ name: 'hq.example', records: [{ name: 'www' }] });
    expect(service.current()).toMatchObject({
      options: { 'domain-search': ['hq.example', 'corp.example'] },
      subnets: [{ naming: { domain: 'hq.example' } }],
    });
  });

  it('of a subnet keeps the reservations that its item leaves out', async () => {
    const { send, service } = await openApiRig();
    const item = (await send('GET', '/subnets/office')).json();
    expect(item).not.toHaveProperty('reservations');
    const reply = await send('PUT', '/subnets/office', { ...item, name: 'hq' });
    expect(reply.json()).toMatchObject({ summary: 'Changed subnet hq: name', item: { id: 'hq' } });
    expect(service.current().subnets[0]?.reservations).toHaveLength(2);
  });
});
