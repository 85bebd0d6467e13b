import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startDhcpd } from '../../e2e/lab/dhcp-peers.ts';
import { site } from '../rig.ts';
import type { Contender } from './contender.ts';

/** Both slow down as a pool grows, so each has one that is just large enough. */
const [FIRST, LAST] = ['10.0.1.0', '10.0.255.0'];

export const dhcpd: Contender = {
  name: 'dhcpd',
  needs: ['dhcpd'],
  async start(host) {
    const { program, leaseFile } = await startDhcpd(
      host,
      `ping-check false; default-lease-time ${site.leaseSeconds}; option routers ${site.server};
       subnet 10.0.0.0 netmask 255.224.0.0 { range ${FIRST} ${LAST}; }`,
    );
    return { program, countStored: async () => new Set(readFileSync(leaseFile, 'utf8').match(/^lease \S+/gm)).size };
  },
};

export const dnsmasq: Contender = {
  name: 'dnsmasq',
  needs: ['dnsmasq'],
  async start(host) {
    const leaseFile = join(host.lab.directory('dnsmasq'), 'leases');
    const program = host.start([
      'dnsmasq',
      '--no-daemon',
      '--conf-file=/dev/null',
      '--port=0',
      '--no-ping',
      '--quiet-dhcp',
      '--dhcp-lease-max=100000',
      `--interface=${site.interfaceName}`,
      `--dhcp-range=${FIRST},${LAST},255.224.0.0`,
      `--dhcp-leasefile=${leaseFile}`,
    ]);
    await program.printed(/DHCP, IP range/);
    async function countStored(): Promise<number> {
      await program.stop();
      return readFileSync(leaseFile, 'utf8').split('\n').length - 1;
    }
    return { program, countStored };
  },
};
