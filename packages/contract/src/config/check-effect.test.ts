import { describe, expect, it } from 'vitest';
import { bootClasses } from './boot-classes.ts';
import type { ConfigInput } from './document.ts';
import { parseConfig } from './parse.ts';
import type { Subnet } from './subnet.ts';

const four = { name: 'four', cidr: '192.0.2.0/24' };
const six = { name: 'six', cidr: '2001:db8::/64' };
const mac = '02:00:00:00:00:01';
const host = { address: '2001:db8::5', hostname: 'ups' };
const match = { vendorClass: ['x'] };
const inFour = (subnet: Partial<Subnet>): ConfigInput => ({ subnets: [{ ...four, ...subnet }, six] });
const inSix = (subnet: Partial<Subnet>): ConfigInput => ({ subnets: [{ ...six, ...subnet }, four] });

function warned(config: ConfigInput): string[] {
  const parsed = parseConfig(config);
  if (!parsed.ok) throw new Error(JSON.stringify(parsed.errors));
  return parsed.warnings.map(({ field }) => field);
}

describe('a setting that has no effect where it stands', () => {
  it.each<[string, ConfigInput]>([
    ['subnets[0].authoritative', inSix({ authoritative: false })],
    ['subnets[0].probe', inSix({ probe: true })],
    ['subnets[0].reservations[0].options', inSix({ reservations: [{ ...host, options: { routers: '192.0.2.1' } }] })],
    ['subnets[0].reservations[0].leaseSeconds', inSix({ reservations: [{ ...host, leaseSeconds: 60 }] })],
    ['subnets[0].reservations[0].prefix', inSix({ reservations: [{ ...host, prefix: '2001:db8:8000::/56' }] })],
    [
      'subnets[0].reservations[0].naming.onConflict',
      inSix({ reservations: [{ ...host, naming: { onConflict: 'rename' } }] }),
    ],
    [
      'subnets[0].reservations[0].naming.ttlSeconds',
      inSix({ reservations: [{ address: host.address, naming: { ttlSeconds: 60 } }] }),
    ],
    ['subnets[0].bootp', inSix({ bootp: true })],
    ['subnets[0].matchClientId', inSix({ matchClientId: false })],
    ['subnets[0].options.routers', inSix({ options: { routers: '192.0.2.1' } })],
    ['subnets[0].alwaysSend[0]', inSix({ alwaysSend: ['routers'] })],
    ['subnets[0].boot.nextServer', inSix({ boot: { nextServer: '192.0.2.9' } })],
    ['subnets[0].boot.file', inSix({ boot: { file: 'ipxe.efi' } })],
    ['subnets[0].naming.fqdnFlags', inSix({ naming: { fqdnFlags: 'draft' } })],
    ['subnets[0].reservations[0].clientId', inSix({ reservations: [{ clientId: '01:02' }] })],
    [
      'subnets[0].pools[0].naming',
      inSix({ pools: [{ range: '2001:db9::/48', delegatedLength: 56, naming: { generate: 'never' } }] }),
    ],
    ['subnets[0].preferredSeconds', inFour({ preferredSeconds: 60 })],
    ['subnets[0].relayAddresses', inFour({ relayAddresses: ['fe80::1'] })],
    [
      'subnets[0].pools[0].options.dns-servers',
      inFour({ pools: [{ range: '192.0.2.9', options: { 'dns-servers': '::1' } }] }),
    ],
    [
      'subnets[0].pools[0].naming.publishWithoutLease',
      inFour({ pools: [{ range: '192.0.2.9', naming: { publishWithoutLease: true } }] }),
    ],
    [
      'subnets[0].pools[0]',
      inFour({ pools: [{ range: '192.0.2.9', leaseSeconds: 60 }], reservations: [{ mac, address: '192.0.2.9' }] }),
    ],
    ['subnets[0].interface', { ...inFour({ interface: 'eth1' }), dhcp: { interfaces: ['eth0'] } }],
    ['authoritative', { authoritative: false, subnets: [six] }],
    [
      'classes[0].preferredSeconds',
      { ...inFour({}), classes: [{ name: 'c', match, subnets: ['four'], preferredSeconds: 60 }] },
    ],
    [
      'classes[0].naming.publishWithoutLease',
      { classes: [{ name: 'c', match, naming: { publishWithoutLease: true } }] },
    ],
    [
      'subnets[1].relayInterfaceIds',
      {
        subnets: [six, { name: 'other', cidr: '2001:db8:1::/64' }].map((each) => ({
          ...each,
          relayInterfaceIds: ['a'],
        })),
      },
    ],
  ])('draws a warning: %s', (field, config) => {
    expect(warned(config)).toEqual([field]);
  });
});

describe('no warning is drawn by', () => {
  it.each<[string, ConfigInput]>([
    ['the top level, with both families below it', { ...inFour({}), probe: true, preferredSeconds: 60 }],
    [
      'a static host with a TTL of its own, in a pool with settings',
      inSix({
        pools: [{ range: host.address, leaseSeconds: 60 }],
        reservations: [{ ...host, naming: { ttlSeconds: 60 } }],
      }),
    ],
    ['the ready-made classes, with one family', { classes: [...bootClasses], subnets: [six] }],
    [
      'what both families are sent',
      inSix({ options: { 'domain-search': 'a.example' }, boot: { file: 'http://boot.example/a.efi' } }),
    ],
    [
      'a reservation that sets what its pool does',
      inFour({
        pools: [{ range: '192.0.2.9', leaseSeconds: 60 }],
        reservations: [{ mac, address: '192.0.2.9', leaseSeconds: 9 }],
      }),
    ],
    [
      'one relay for a shared network',
      {
        subnets: [six, { name: 'other', cidr: '2001:db8:1::/64' }].map((each) => ({
          ...each,
          sharedNetwork: 'a',
          relayInterfaceIds: ['a'],
        })),
      },
    ],
  ])('%s', (_, config) => {
    expect(warned(config)).toEqual([]);
  });
});
