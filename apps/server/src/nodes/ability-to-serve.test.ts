import { validConfig } from '@leasehold/contract';
import { expect, it } from 'vitest';
import { abilityToServe } from './ability-to-serve.ts';

const eth0 = { name: 'eth0', up: true, addresses: ['192.0.2.1/24'], ipv6Addresses: [] };
const onEth0 = { dhcp: { interfaces: ['eth0', 'eth9'] } };
const portTaken = [{ service: 'dhcp', name: 'eth0', state: 'failed' }];

it.each([
  { name: 'one of its interfaces is up', site: onEth0, canServe: true },
  { name: 'its cable is out', site: onEth0, present: [{ ...eth0, up: false }], canServe: false },
  { name: 'its port is taken', site: onEth0, listeners: portTaken, canServe: false },
  { name: 'it has its address for relays', site: { dhcp: { listen: ['192.0.2.1'] } }, canServe: true },
  { name: 'that address is another node’s', site: { dhcp: { listen: ['192.0.2.2'] } }, canServe: false },
  {
    name: 'that address will float to it',
    site: { dhcp: { listen: ['192.0.2.2'], floatingAddresses: ['192.0.2.2'] } },
    canServe: true,
  },
  {
    name: 'it alone is meant for DNS only',
    site: { ...onEth0, nodes: [{ name: 'one', dhcp: { interfaces: [] } }] },
    canServe: false,
  },
  { name: 'no node has DHCP yet', site: {}, canServe: true },
])('a node can serve: $canServe, when $name', ({ site, present = [eth0], listeners = [], canServe }) => {
  expect(abilityToServe(validConfig(site), 'one', present, listeners).canServe).toBe(canServe);
});
