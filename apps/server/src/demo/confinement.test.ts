import { parseConfig, validConfig } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { checkDemoConfinement } from './confinement.ts';
import { siteConfig } from './site.ts';

describe("the demo's configuration", () => {
  it('starts valid, without warnings, and confined', () => {
    const site = siteConfig({ dhcp: 6767, dns: 5300 });
    expect(parseConfig(site)).toMatchObject({ ok: true, warnings: [] });
    expect(checkDemoConfinement(validConfig(site))).toEqual([]);
  });

  it.each([
    { field: 'dhcp.interfaces[0]', config: { dhcp: { interfaces: ['eth0'] } } },
    { field: 'dhcp.listen[0]', config: { dhcp: { listen: ['192.0.2.1:67'] } } },
    { field: 'dns.listen[1]', config: { dns: { listen: ['127.0.0.1:5300', '0.0.0.0:5301'] } } },
    { field: 'dns.forwarders[0]', config: { dns: { forwarders: ['192.0.2.53'] } } },
    { field: 'dns.forwarders[1]', config: { dns: { forwarders: ['tls://127.0.0.1#a.example', 'tls://192.0.2.53'] } } },
    {
      field: 'dns.forwardZones[0].forwarders[1]',
      config: { dns: { forwardZones: [{ name: 'a.example', forwarders: ['127.0.0.1:5353', '192.0.2.53'] }] } },
    },
    ...['NS', 'ns', 'TYPE2'].map((type) => ({
      field: 'zones[0].records[2]',
      config: {
        zones: [
          {
            name: 'a.example',
            records: ['@', 'A.example.', 'lab'].map((name, at) => ({ name, type, data: `ns${at}.b.example.` })),
          },
        ],
      },
    })),
    { field: 'probe', config: { probe: true } },
    { field: 'subnets[0].probe', config: { subnets: [{ name: 'a', cidr: '192.0.2.0/24', probe: true }] } },
    {
      field: 'subnets[0].sweep.everyHours',
      config: { subnets: [{ name: 'a', cidr: '192.0.2.0/24', sweep: { everyHours: 24 } }] },
    },
    { field: 'zones[0].servers[0]', config: { zones: [{ name: 'a.example', servers: ['192.0.2.53'] }] } },
    { field: 'zones[0].notify[0]', config: { zones: [{ name: 'a.example', notify: ['192.0.2.53'] }] } },
  ])('may not leave loopback through $field', ({ field, config }) => {
    expect(checkDemoConfinement(validConfig(config))).toMatchObject([{ field }]);
  });
});
