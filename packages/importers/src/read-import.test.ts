import { describe, expect, it } from 'vitest';
import * as files from './testing/files.ts';
import { office, read } from './testing/read.ts';

const containing = (text: string) => expect.stringContaining(text);
const subnetWith = (body: string) => `subnet 192.0.2.0 netmask 255.255.255.0 {\n${body}\n}`;

describe('dhcpd.conf', () => {
  const { config, subnet, said } = read(files.dhcpdConf);

  it('carries over pools, options and names, with nothing to remark', () => {
    expect(said).toEqual([]);
    expect(config).toMatchObject({
      authoritative: true,
      naming: { forwardUpdates: 'always', ownerRecord: 'dhcid', generate: 'never' },
      blockedClients: [{ mac: '02:00:00:00:00:66' }],
    });
    expect(subnet).toMatchObject({
      sharedNetwork: 'lan',
      naming: { domain: 'office.example' },
      boot: { file: 'undionly.kpxe' },
      options: {
        'classless-static-route': [{ destination: '10.0.0.0/8', router: '192.0.2.9' }],
        phone: '01:c0:00:02:08',
      },
      pools: [
        { range: '192.0.2.100-192.0.2.109', classes: ['staff'], denyClasses: ['vm', 'vm 2'], leaseSeconds: 600 },
        { range: '192.0.2.110-192.0.2.119', knownClientsOnly: true },
      ],
      reservations: [
        {
          mac: ['02:00:00:00:00:01', '02:00:00:00:00:02'],
          address: '192.0.2.10',
          hostname: 'wired',
          boot: { nextServer: '192.0.2.5' },
        },
      ],
    });
  });

  it('makes classes of classes, subclasses and conditions', () => {
    expect(config.classes).toEqual([
      {
        name: 'ubnt',
        match: { vendorClass: [{ prefix: 'ubnt' }] },
        options: { 'vendor-encapsulated-options': [{ code: 1, type: 'ip', value: '192.0.2.7' }] },
      },
      { name: 'vm', match: { mac: [{ prefix: '00:50:56' }] } },
      { name: 'vm 2', match: { circuitId: ['lab'] } },
      { name: 'staff', match: { mac: ['02:00:00:00:00:0a', '02:00:00:00:00:0b'] } },
      { name: 'iPXE', match: { userClass: ['iPXE'] }, subnets: ['192.0.2.0/24'], boot: { file: 'boot.ipxe' } },
      {
        name: '00:07',
        match: { architecture: [7] },
        except: ['iPXE'],
        subnets: ['192.0.2.0/24'],
        boot: { file: 'ipxe.efi' },
      },
    ]);
  });

  it.each([
    [
      'a class that it denies',
      'class "x" { match if extract-int(hardware, 8) = 1; }',
      'pool { deny members of "x"; range 192.0.2.9; }',
    ],
    ['a condition that refuses', '', 'range 192.0.2.9; if packet(0, 1) = 1 { deny booting; }'],
    ['a permit', '', 'pool { deny after 4 2030/01/01 00:00:00; range 192.0.2.9; }'],
  ])('leaves out a pool rather than serve more, for want of %s', (_, before, body) => {
    const result = read(before + subnetWith(body));
    expect(result.subnet?.pools ?? []).toEqual([]);
    expect(result.said).toContainEqual(containing('must not serve them by mistake'));
  });

  it('lists an option that is not valid here, and keeps its subnet', () => {
    const result = read(
      subnetWith('option routers gateway.example;\nrange 198.51.100.1 198.51.100.9;\nldap-password "hunter2";'),
    );
    expect(result.subnet?.cidr).toBe('192.0.2.0/24');
    expect(result.said).toEqual([
      containing('file:2 option routers'),
      containing('file:3 pool 198.51.100.1-'),
      containing('file:4 ldap-password: '),
    ]);
  });

  it("keeps a server's global settings from the subnets that are here already", () => {
    const base = { subnets: [{ name: 'other', cidr: '198.51.100.0/24' }] };
    const { config: merged } = read(`option ntp-servers 192.0.2.3;\n${subnetWith('')}`, base);
    expect([merged.options, merged.subnets[1]?.options]).toEqual([undefined, { 'ntp-servers': ['192.0.2.3'] }]);
  });
});

describe('lease files', () => {
  it("dhcpd's: strings hide nothing, the last block wins, and owner records are kept as stored", () => {
    const six = { name: 'six', cidr: '2001:db8::/64', pools: [{ range: '2001:db8:100::/40', delegatedLength: 56 }] };
    const { leases, subnet, config } = read(files.dhcpdLeases, { subnets: [...office.subnets, six] });
    expect(leases).toMatchObject([
      {
        address: '192.0.2.100',
        mac: '02:00:00:00:00:0a',
        clientId: '01:02:7d:3b:22',
        hostname: 'a};"b',
        fqdn: 'desk.office.example',
        ownerRecord: { type: 'TXT', data: `31${'a'.repeat(32)}` },
        expiresAt: '2030-01-02T00:00:00.000Z',
      },
      { address: '192.0.2.102', ownerRecord: { type: 'DHCID', data: 'AAABeA==' } },
      {
        address: '2001:db8:100::',
        prefixLength: 56,
        iaid: 7,
        clientId: '00:03:00:01:02:00:00:00:00:0e',
        subnet: 'six',
      },
    ]);
    expect(subnet?.reservations).toMatchObject([{ address: '192.0.2.12' }]);
    expect(config.dhcp.serverDuid).toBe('00:03:00:01:02:00:00:00:00:ff');
  });

  it("Kea's: .2, then .1, then the file itself; a lifetime of 0 deletes", () => {
    const older = (address: string, name: string) =>
      `address,hwaddr,valid_lifetime,expire,hostname\n${address},02:00:00:00:00:09,3600,1893459000,${name}\n`;
    const { leases } = read(
      {
        'leases.csv': files.keaLeases,
        'leases.csv.1': older('192.0.2.103', 'one') + older('192.0.2.102', 'one'),
        'leases.csv.2': older('192.0.2.103', 'two'),
      },
      office,
    );
    expect(Object.fromEntries(leases.map(({ address, fqdn, hostname }) => [address, fqdn ?? hostname]))).toEqual({
      '192.0.2.100': 'desk.office.example',
      '192.0.2.101': 'a,b',
      '192.0.2.103': 'one',
    });
  });

  it("dnsmasq's: stars, no expiry, and IPv6 after the DUID", () => {
    expect(read(files.dnsmasqLeases, office).leases).toMatchObject([
      { hostname: null, clientId: null, expiresAt: containing('2106-') },
      { fqdn: 'desk', clientId: '01:02:00:00:00:00:02' },
      { address: '2001:db8::100', iaid: 7, subnet: null },
    ]);
  });
});

describe('Kea', () => {
  it("ranks a class's options below the subnet's, and its boot fields above", () => {
    const { config, subnet, said } = read({
      main: '{ "Dhcp4": <?include "/etc/kea/all.json"?> }',
      'all.json': files.keaJson.slice(10, -1),
    });
    expect(config.classes.filter(({ match }) => match?.vendorClass)).toMatchObject([
      { name: 'voip', boot: { nextServer: '192.0.2.5' } },
      {
        name: 'voip options',
        fallback: true,
        alwaysSend: ['phone'],
        options: { routers: ['192.0.2.2'], phone: '13:c4:61:2c:62' },
      },
    ]);
    expect(config.classes.at(-1)).toMatchObject({ name: 'others', except: expect.arrayContaining(['voip', 'voip 2']) });
    expect(subnet).toMatchObject({
      options: { routers: ['192.0.2.1'] },
      pools: [{ range: '192.0.2.128-192.0.2.191', classes: ['others'] }],
      exclusions: ['192.0.2.130'],
    });
    expect(config.subnets[1]).toMatchObject({ cidr: '198.51.100.1/32', sharedNetwork: subnet?.sharedNetwork });
    expect(said).toEqual([containing('skipped all.json:12 reservation')]);
  });
});

describe('dnsmasq and Pi-hole', () => {
  it('carries over ranges, tags, hosts and local names', () => {
    const { config, subnet, said } = read({
      conf: files.dnsmasqConf,
      hosts: '127.0.0.1 localhost\n192.0.2.11 nas\n192.0.2.12 tv',
      ethers: '02:00:00:00:00:04 tv',
    });
    expect(config).toMatchObject({
      dns: { forwarders: ['198.51.100.53:5353'] },
      naming: { domain: 'lan' },
      options: { 'dns-servers': ['2001:db8::53'], 'option-224': 'a,b' },
      alwaysSend: ['option-224'],
      classes: [
        { name: 'efi and not ipxe', match: { architecture: [7] }, boot: { file: 'ipxe.efi' } },
        { match: { userClass: [{ wildcard: '*iPXE*' }] } },
      ],
      blockedClients: [{ mac: '02:00:00:00:00:66' }],
    });
    expect(subnet).toMatchObject({
      leaseSeconds: 43_200,
      options: { routers: ['192.0.2.1'], 'ntp-servers': ['192.0.2.1'] },
      pools: [{ knownClientsOnly: true }],
      reservations: [
        { hostname: 'laptop', leaseSeconds: 0xff_ff_ff_fe },
        { hostname: 'nas', address: '192.0.2.11' },
        { hostname: 'tv', address: '192.0.2.12' },
      ],
    });
    const records = (zone: string) =>
      config.zones.find(({ name }) => name === zone)?.records?.map(({ name, type, data }) => `${name} ${type} ${data}`);
    expect([records('lan'), records('ads.example'), records('2.0.192.in-addr.arpa')]).toEqual([
      ['nas A 192.0.2.11', 'tv A 192.0.2.12', 'files CNAME nas.lan.'],
      ['@ A 192.0.2.9', '* A 192.0.2.9'],
      ['11 PTR nas.lan.', '12 PTR tv.lan.'],
    ]);
    expect(said).toEqual([containing('skipped conf:18 enable-tftp'), containing('info hosts:1')]);
  });

  it.each([
    [6, files.piholeToml],
    [
      5,
      'PIHOLE_DNS_1=198.51.100.53\nWEBPASSWORD=hunter2\nDHCP_ACTIVE=true\nDHCP_START=192.0.2.100\nDHCP_END=192.0.2.199\nDHCP_ROUTER=192.0.2.254\nPIHOLE_DOMAIN=lan',
    ],
  ])('reads the settings of Pi-hole %i', (_, text) => {
    const { config, said } = read(text);
    expect(config).toMatchObject({
      dns: { forwarders: ['198.51.100.53:53'] },
      naming: { domain: 'lan' },
      options: { routers: ['192.0.2.254'] },
      subnets: [{ pools: [{ range: '192.0.2.100-192.0.2.199' }] }],
    });
    expect(said.join()).not.toContain('hunter2');
  });
});

it('reads an export of Windows DHCP', () => {
  const { config, subnet, leases } = read(files.windowsXml);
  const denyClasses = ['deny list'];
  expect(subnet).toMatchObject({
    name: 'Office',
    leaseSeconds: 8 * 86_400,
    exclusions: ['192.0.2.100-192.0.2.104'],
    options: {
      'domain-name-servers': ['192.0.2.1', '192.0.2.2'],
      'classless-static-route': [{ destination: '10.0.0.0/8' }],
    },
    naming: { domain: 'office.example', forwardUpdates: 'always', onConflict: 'keep-owner' },
    pools: [
      { range: '192.0.2.100-192.0.2.149', denyClasses },
      { range: '192.0.2.150-192.0.2.159', classes: ['boot'], denyClasses },
      { range: '192.0.2.160-192.0.2.199' },
    ],
    reservations: [{ clientId: 'ff:56:85:98:08:00:01:00:01:27:9c:00:00:02:00:00:00:00:01' }],
  });
  expect(config.classes[0]).toEqual({
    name: 'boot',
    match: { vendorClass: [{ prefix: 'PXE' }] },
    subnets: ['Office'],
    options: { 'boot-file-name': 'boot.efi' },
  });
  expect(config.blockedClients).toEqual([{ mac: '02:00:00:00:00:66' }]);
  expect(leases).toMatchObject([
    { mac: '02:00:00:00:00:02', fqdn: 'pc.office.example', clientUpdates: true, expiresAt: '2030-01-02T05:50:02.000Z' },
  ]);
});

it("reads a zone file as BIND does, and leaves a client's name its own", () => {
  const { config, names } = read(files.zoneFile);
  expect(
    config.zones[0]?.records?.map(({ name, ttlSeconds, type, data }) => `${name} ${ttlSeconds} ${type} ${data}`),
  ).toEqual([
    '@ 86400 SOA ns.office.example. admin.office.example. 1 3600 900 604800 300',
    '@ 86400 NS ns.office.example.',
    'ns 86400 A 192.0.2.1',
    'ns 60 TXT "a;b"',
    '10 7200 CNAME ns.office.example.',
    'pc1 86400 A 192.0.2.1',
    'pc2 86400 A 192.0.2.2',
  ]);
  expect(names).toMatchObject([{ name: 'desk.office.example', records: [{ type: 1 }, { type: 49 }] }]);
});

describe('a table', () => {
  it.each([
    ['commas', files.table],
    ['semicolons and a title', `Reservations 2030\n\n${files.table.replaceAll(',', ';')};;;\n`],
    [
      'tabs and other spellings',
      files.table
        .replaceAll(',', '\t')
        .replace('02:00:00:00:00:01', '02-00-00-00-00-01')
        .replace('02:00:00:00:00:02', '0200.0000.0002'),
    ],
    ['no header', files.table.replace(/.*\n/, '')],
    ['spaces, as pasted', files.table.replace(/.*\n/, '').replaceAll(',', '   ')],
  ])('with %s', (_, text) => {
    expect(read(text, office).subnet?.reservations).toEqual([
      { mac: '02:00:00:00:00:01', address: '192.0.2.10', hostname: 'printer', comment: 'Café' },
      { mac: '02:00:00:00:00:02', address: '192.0.2.11', hostname: 'nas', comment: 'Attic' },
    ]);
  });

  it('lists a row that takes the address of another', () => {
    expect(read(`${files.table}tv,02:00:00:00:00:03,192.0.2.10`, office).said).toEqual([
      containing('file:4 reservation tv'),
    ]);
  });
});

it.each(Object.entries(files))('importing %s again changes nothing', (_, text) => {
  const { config } = read(text, { subnets: [...office.subnets, { name: 'other', cidr: '203.0.113.0/24' }] });
  expect(read(text, config).config).toEqual(config);
});

it.each([
  ['an include cycle', { a: 'include "b";', b: '\ninclude "a";' }, 'b:2 the includes go round in a circle'],
  [
    'includes that multiply',
    Object.fromEntries(
      Array.from({ length: 15 }, (_, n) => [`f${n}`, n < 14 ? `include "f${n + 1}";`.repeat(9) : '# empty']),
    ),
    'too many includes',
  ],
  [
    'entities',
    { x: '<?xml version="1.0"?>\n<!DOCTYPE a [<!ENTITY b "c">]>\n<DHCPServer>&b;</DHCPServer>' },
    'x:2 an export has no DOCTYPE',
  ],
  ['deep JSON', { k: `{ "Dhcp4": ${'['.repeat(100_000)}` }, 'k:1 this nests too deeply'],
  [
    'a block that is not closed',
    { d: '\nsubnet 192.0.2.0 netmask 255.255.255.0 {\n' },
    'd:2 the block of this subnet is not closed',
  ],
  [
    'two columns of addresses',
    { t: '02:00:00:00:00:01,192.0.2.10,192.0.2.1' },
    't:1 columns 2 and 3 could both be the address',
  ],
  ['prose', { p: 'Dear reader,\nhello.' }, 'p:1 its format is not known'],
])('refuses %s, with the line and the cause', (_, given, message) => {
  const { config, said } = read(given);
  expect(config).toBeUndefined();
  expect(said).toContainEqual(containing(message));
});
