import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  buildOffice,
  type Host,
  Lab,
  type Leasehold,
  missing,
  type Network,
  officeConfig,
  startClient,
  startDnsmasq,
  startLeasehold,
} from '../lab/index.ts';

describe.skipIf(missing('root', 'setpriv', 'dnsmasq', 'busybox'))(
  'as nobody, with NET_BIND_SERVICE and NET_RAW alone',
  () => {
    let lab: Lab;
    let lan: Network;
    let host: Host;
    let server: Leasehold;

    beforeAll(async () => {
      lab = new Lab();
      ({ lan, host } = await buildOffice(lab));
      const config = officeConfig({ probe: true, pools: [{ range: '192.0.2.100-192.0.2.102' }] });
      server = await startLeasehold(host, { config, capabilities: ['net_bind_service', 'net_raw'] });
    });
    afterAll(() => lab.close());

    const findServers = (name: string) => server.api.post(`/interfaces/${name}/find-servers`);

    it.concurrent('a host that ignores pings is found by ARP, and the client gets another address', async () => {
      const squatter = await lan.host('squatter', { address: '192.0.2.100/24' });
      await squatter.ip('address add 192.0.2.101/24 dev eth0');
      await squatter.setting('ipv4/icmp_echo_ignore_all', 1);

      const client = startClient('udhcpc', await lan.host('desk'), { extra: ['-r', '192.0.2.100'] });
      expect(await client.bound()).toMatchObject({ address: '192.0.2.102' });
      expect(await server.leases({ state: 'declined' })).toContainEqual(
        expect.objectContaining({ address: '192.0.2.100' }),
      );
    });

    it.concurrent('a real dnsmasq is found from an interface that has no address, and gives no lease', async () => {
      const annex = await lab.network('annex');
      await host.join(annex, { name: 'eth1' });
      const other = await startDnsmasq(
        await annex.host('router', { address: '198.51.100.1/24' }),
        '198.51.100.50',
        '198.51.100.50',
      );

      const found = { address: '198.51.100.1', offered: '198.51.100.50', routers: ['198.51.100.1'] };
      expect(await findServers('eth1')).toMatchObject({ items: [found] });
      expect(other.log).not.toContain('DHCPREQUEST');
    });

    it.concurrent('the server does not find itself', async () => {
      expect(await findServers('eth0')).toMatchObject({ items: [] });
    });

    it.concurrent('an interface that is absent or unplugged is not reported as clear', async () => {
      await expect(findServers('eth9')).rejects.toThrow(/404.*eth9/);
      await host.ip('link add eth2 type veth peer name eth3');
      await expect(findServers('eth2')).rejects.toThrow(/eth2 is down or unplugged/);
    });
  },
);
