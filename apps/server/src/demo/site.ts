import type { ConfigInput, Reservation } from '@leasehold/contract';

export const LOOPBACK = '127.0.0.1';

/** Each network's router, which is also the address by which the relay names that network. */
export const routers = { office: '192.0.2.254', wifi: '203.0.113.254', lab: '198.51.100.254' } as const;
export type NetworkName = keyof typeof routers;

export const reserved = {
  laserPrinter: { mac: '3c:52:82:4a:10:7e', address: '192.0.2.10', hostname: 'printer', tags: ['printer'] },
  labelPrinter: { mac: '00:80:77:d3:5c:21', address: '192.0.2.11', hostname: 'labels', tags: ['printer'] },
  fileServer: { mac: '00:11:32:9b:e0:44', address: '192.0.2.20', hostname: 'files', tags: ['rack 1'] },
} satisfies Record<string, Reservation>;

/** Devices whose addresses are set by hand. They never speak DHCP, so nothing simulates them. */
const staticHosts = {
  office: [
    { address: '192.0.2.1', hostname: 'ns1', comment: 'DNS and time', tags: ['network', 'rack 1'] },
    { address: '192.0.2.2', hostname: 'core-switch', tags: ['network', 'rack 1'] },
    { address: '192.0.2.3', hostname: 'ups', comment: 'Its battery was changed in March', tags: ['power', 'rack 1'] },
    { address: '192.0.2.4', hostname: 'door-camera', comment: 'Above the main entrance', tags: ['security'] },
  ],
  lab: [
    { address: '198.51.100.2', hostname: 'bench-switch', tags: ['network'] },
    { address: '198.51.100.10', hostname: 'oscilloscope', comment: 'Bench 2', tags: ['instrument'] },
  ],
} satisfies Record<string, Reservation[]>;

/** A name that DNS has because a device took its lease. */
export const SAMPLE_NAME = `${reserved.laserPrinter.hostname}.office.example`;

export interface SitePorts {
  readonly dhcp: number;
  readonly dns: number;
}

/** A small firm on the networks that RFC 5737 keeps for documentation. Each treats a name conflict differently. */
export function siteConfig(ports: SitePorts): ConfigInput {
  return {
    dhcp: { listen: [`${LOOPBACK}:${ports.dhcp}`], trustedRelays: [LOOPBACK] },
    dns: { listen: [`${LOOPBACK}:${ports.dns}`], queryLog: true },
    retention: { historyDays: 1 },
    probe: false,
    leaseSeconds: 600,
    options: { 'domain-name-servers': ['192.0.2.1'], 'ntp-servers': ['192.0.2.1'] },
    zones: [
      {
        name: 'office.example',
        records: [
          { name: 'intranet', type: 'A', data: '192.0.2.30', comment: 'Made by hand, so no device can take the name' },
          { name: 'wiki', type: 'CNAME', data: 'intranet.office.example.' },
        ],
      },
      { name: 'wifi.example' },
      { name: 'lab.example' },
      { name: '2.0.192.in-addr.arpa' },
      { name: '113.0.203.in-addr.arpa' },
      { name: '100.51.198.in-addr.arpa' },
    ],
    classes: [
      {
        name: 'accounting',
        comment: 'Laptops that send the user class "accounting"',
        match: { userClass: ['accounting'] },
        options: { 'domain-search': ['acct.office.example', 'office.example'] },
      },
      {
        name: 'engineering',
        comment: 'They find lab machines by their short names',
        match: { userClass: ['engineering'] },
        options: { 'domain-search': ['lab.example', 'office.example'] },
      },
      { name: 'desk-phones', match: { vendorClass: ['yealink'] }, leaseSeconds: 3600 },
      { name: 'android', match: { vendorClass: [{ prefix: 'android-dhcp-' }] } },
      { name: 'raspberry-pi', match: { mac: [{ prefix: 'dc:a6:32' }] } },
    ],
    subnets: [
      {
        name: 'office',
        comment: 'A name stays with the device that has it',
        cidr: '192.0.2.0/24',
        options: { routers: [routers.office], 'domain-search': ['office.example'] },
        naming: { domain: 'office.example', onConflict: 'keep-owner' },
        pools: [
          { range: '192.0.2.40-192.0.2.55', classes: ['accounting'] },
          { range: '192.0.2.60-192.0.2.79', classes: ['desk-phones'] },
          { range: '192.0.2.100-192.0.2.149' },
        ],
        reservations: [...staticHosts.office, ...Object.values(reserved)],
      },
      {
        name: 'wifi',
        comment: 'A device that asks for a name in use gets another',
        cidr: '203.0.113.0/24',
        leaseSeconds: 120,
        options: { routers: [routers.wifi] },
        naming: { domain: 'wifi.example', onConflict: 'rename' },
        pools: [{ range: '203.0.113.10-203.0.113.73' }],
      },
      {
        name: 'lab',
        comment: 'Machines are replaced often, so the newcomer takes the name',
        cidr: '198.51.100.0/24',
        options: { routers: [routers.lab] },
        naming: { domain: 'lab.example', onConflict: 'take-over' },
        pools: [{ range: '198.51.100.100-198.51.100.131' }],
        reservations: staticHosts.lab,
      },
    ],
  };
}
