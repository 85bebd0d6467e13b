import { describe, it } from 'vitest';
import {
  dnsServerNeeds,
  eventually,
  Lab,
  labKey,
  missing,
  runPerfdhcp,
  startDnsServer,
  startLeasehold,
} from '../lab/index.ts';

const CLIENTS = 2000;
const SERVER = '198.18.0.1';
const BIND = '198.18.0.53';
const zones = [{ name: 'office.example' }, { name: '18.198.in-addr.arpa' }];
/** Under loss, TCP's own retries can take this long. */
const PATIENCE_MS = 240_000;

describe.skipIf(missing('root', 'perfdhcp', 'nft', ...dnsServerNeeds.bind))('BIND is down', () => {
  it.concurrent.for([0, 20])(
    'while 2,000 clients bind and Leasehold is killed: every name arrives, with %i in 100 packets lost each way',
    { timeout: PATIENCE_MS + 60_000 },
    async (lossPercent, { expect }) => {
      await using lab = new Lab();
      const lan = await lab.network();
      const relay = await lan.host('relay', { address: '198.18.0.2/16' });
      const dnsHost = await lan.host('bind', { address: `${BIND}/16` });
      const bind = await startDnsServer('bind', { zones, namespace: dnsHost.namespace, address: BIND });
      lab.defer(() => bind.close());
      await bind.stop();

      const host = await lan.host('server', { address: `${SERVER}/16` });
      for (const [receiver, sender] of [
        [dnsHost, SERVER],
        [host, BIND],
      ] as const) {
        const rule = `ip saddr ${sender} numgen random mod 100 < ${lossPercent} counter drop`;
        await receiver.run('nft', `add table ip loss { chain in { type filter hook input priority 0; ${rule}; }; }`);
      }
      const server = await startLeasehold(host, {
        config: {
          dhcp: { interfaces: ['eth0'] },
          keys: [labKey],
          zones: zones.map(({ name }) => ({ name, servers: [BIND], key: labKey.name })),
          naming: { domain: 'office.example' },
          subnets: [{ name: 'office', cidr: '198.18.0.0/16', pools: [{ range: '198.18.1.0-198.18.255.0' }] }],
        },
      });

      await eventually(async () => {
        await runPerfdhcp(relay, SERVER, { rate: 1000, clients: CLIENTS });
        expect((await server.status()).activeLeases).toBe(CLIENTS);
      });
      await eventually(async () => expect((await server.status()).alerts).toMatchObject([{ kind: 'zone-failing' }]));
      expect((await server.leases({ dnsStatus: 'failed' }))[0]?.dnsError).toContain(BIND);
      await server.kill();
      await server.start();
      await bind.start();

      await eventually(
        async () => expect((await server.status()).zones).toMatchObject([{ pending: 0 }, { pending: 0 }]),
        PATIENCE_MS,
      );
      const leases = await server.leases({ dnsStatus: 'published' });
      const key = `-y${labKey.algorithm}:${labKey.name}:${labKey.secret}`;
      const lines = await Promise.all(zones.map(({ name }) => bind.dig(name, 'AXFR', key, '+noshort')));
      const served = new Set(lines.flat().map((line) => line.replace(/\s+\d+\s+IN\s+(\S+)\s+/, ' $1 ')));
      const arrived = leases.filter(({ fqdn, address }) => {
        const reverse = `${address.split('.').reverse().join('.')}.in-addr.arpa.`;
        return served.has(`${fqdn}. A ${address}`) && served.has(`${reverse} PTR ${fqdn}.`);
      });
      expect(arrived).toHaveLength(CLIENTS);
      expect(await server.conflicts()).toEqual([]);
      expect(/packets [1-9]/.test(await dnsHost.run('nft', 'list ruleset'))).toBe(lossPercent > 0);
    },
  );
});
