/** Replies to relays, and to the clients behind them, across a stateful firewall that has two links to the server. */
import { once } from 'node:events';
import type { ConfigInput } from '@leasehold/contract';
import { addressBytes } from '@leasehold/net';
import { describe, expect, it } from 'vitest';
import {
  eventually,
  type Host,
  Lab,
  missing,
  startClient,
  startDhcpd,
  startDhcrelay,
  startLeasehold,
} from '../lab/index.ts';

const PRIMARY = '192.0.2.1';
const FLOATING = '192.0.2.10';
const GIADDR = '198.51.100.1';
const PRIMARY6 = '2001:db8:1::1';
const SECONDARY6 = '2001:db8:1::10';

/** The firewall's addresses on its two links to the server. Requests always arrive on eth0. */
const gateways = { eth0: ['192.0.2.254', '2001:db8:1::254'], eth1: ['203.0.113.254', '2001:db8:2::254'] };
type Interface = keyof typeof gateways;

interface Case {
  replyLink: Interface;
  asked: string;
  socket: string;
  dhcp: ConfigInput['dhcp'];
}

const remote4 = {
  name: 'remote',
  cidr: '198.51.100.0/24',
  options: { routers: [GIADDR] },
  pools: [{ range: '198.51.100.100-198.51.100.100' }],
};
const remote6 = { name: 'remote6', cidr: '2001:db8:4::/64', pools: [{ range: '2001:db8:4::100-2001:db8:4::100' }] };

/** It passes a reply only if it matches a request, and only on the link that the server's routes name. */
function firewallRules(replyLink: Interface): string {
  return `table inet lab { chain forward { type filter hook forward priority 0; policy drop;
    iifname "inside" udp dport { 67, 547 } accept; iifname "${replyLink}" ct state established accept; }; }`;
}

/** desk — relay — firewall = server. The server's default routes lead by `replyLink`. */
async function buildSite(lab: Lab, replyLink: Interface) {
  const [front, back, transit, remote] = await Promise.all([
    lab.network(),
    lab.network(),
    lab.network(),
    lab.network(),
  ]);
  const host = await front.host('server', { address: `${PRIMARY}/24` });
  await host.join(back, { name: 'eth1', address: '203.0.113.1/24' });
  await host.ip(`address add ${FLOATING}/24 dev eth0`);
  await host.ip(`route add default via ${gateways[replyLink][0]}`);

  const firewall = await front.host('firewall', { address: '192.0.2.254/24' });
  await firewall.join(back, { name: 'eth1', address: '203.0.113.254/24' });
  await firewall.join(transit, { name: 'inside', address: '198.18.0.1/24' });
  await firewall.ip('route add 198.51.100.0/24 via 198.18.0.2');
  await firewall.setting('ipv4/ip_forward', 1);
  await firewall.run('nft', firewallRules(replyLink));

  const relay = await transit.host('relay', { address: '198.18.0.2/24' });
  await relay.join(remote, { name: 'eth1', address: `${GIADDR}/24` });
  // Like most routers, it sends from giaddr, so the firewall can match the reply with the request.
  await relay.ip(`route add default via 198.18.0.1 src ${GIADDR}`);
  for (const each of [host, firewall]) {
    for (const name of ['all', 'eth0', 'eth1']) await each.setting(`ipv4/conf/${name}/rp_filter`, 0);
  }
  return { host, firewall, relay, desk: await remote.host('desk') };
}

type Site = Awaited<ReturnType<typeof buildSite>>;

function startRelay({ relay }: Site, server: string) {
  return startDhcrelay(relay, { server, upstream: 'eth0', downstream: ['eth1'] });
}

async function startRelay6({ host, firewall, relay, desk }: Site, replyLink: Interface, server: string) {
  await Promise.all([
    host.awaitIpv6('eth0', `${PRIMARY6}/64`),
    host.awaitIpv6('eth1', '2001:db8:2::1/64'),
    firewall.awaitIpv6('eth0', '2001:db8:1::254/64'),
    firewall.awaitIpv6('eth1', '2001:db8:2::254/64'),
    firewall.awaitIpv6('inside', '2001:db8:3::1/64'),
    relay.awaitIpv6('eth0', '2001:db8:3::2/64'),
    relay.awaitIpv6('eth1', '2001:db8:4::1/64'),
    desk.awaitIpv6(),
  ]);
  // The kernel never chooses a deprecated address as a source by itself.
  await host.ip(`address add ${SECONDARY6}/64 dev eth0 nodad preferred_lft 0`);
  await host.ip(`route add default via ${gateways[replyLink][1]}`);
  await firewall.setting('ipv6/conf/all/forwarding', 1);
  await relay.ip('route add default via 2001:db8:3::1');
  const command = ['dhcrelay', '-6', '-d', '--no-pid', '-l', 'eth1', '-u', `${server}%eth0`];
  await relay.start(command).printed(/Sending on\s+Socket.eth1/);
}

/** Sends a DHCPINFORM from that address of the host's, and gives the address that the reply came from. */
async function inform(host: Host, from: string, server: string): Promise<string> {
  const message = Buffer.alloc(300);
  message.write('0101060012345678', 0, 'hex');
  message.set(addressBytes(from), 12);
  message.write('020000000099', 28, 'hex');
  message.write('63825363350108ff', 236, 'hex');
  await using socket = await host.udpSocket(from, 68);
  socket.send(message, 67, server);
  const [, sender] = await once(socket, 'message', { signal: AbortSignal.timeout(10_000) });
  return sender.address;
}

/** Binds through the relay, then renews and informs by unicast with the relay stopped. */
async function expectServed(site: Site, server: string) {
  const relay = await startRelay(site, server);
  // Not udhcpc: it renews from a socket that it closes unread, and so loses an ACK that comes back before the close.
  const client = startClient('dhcpcd', site.desk, { extra: ['persistent'] });
  const { address } = await client.bound();
  await relay.stop();
  expect(await client.renew()).toMatchObject({ address: '198.51.100.100', reason: 'renewed', serverId: server });
  // Were it killed, one of its helper processes would keep port 68.
  await client.stop();
  await eventually(async () => expect(await site.desk.run('ss', '-Hanu')).not.toContain(':68 '));
  expect(await inform(site.desk, address, server)).toBe(server);
}

describe.skipIf(missing('root', 'nft', 'dhcrelay', 'dhcpd', 'dhclient', 'dhcpcd', 'busybox'))(
  'a reply through a relay',
  () => {
    it('leaves by the routing table when dhcpd sends it', async () => {
      await using lab = new Lab();
      const site = await buildSite(lab, 'eth1');
      // Without this, dhcpd sends from the address of the interface that the reply leaves by.
      await site.host.ip(`route replace default via 203.0.113.254 src ${PRIMARY}`);
      await startDhcpd(
        site.host,
        `authoritative; ping-check false; subnet 192.0.2.0 netmask 255.255.255.0 {}
       subnet 198.51.100.0 netmask 255.255.255.0 { range 198.51.100.100; option routers ${GIADDR}; }`,
      );
      await expectServed(site, PRIMARY);
    });

    it.for<Case>([
      { replyLink: 'eth1', asked: PRIMARY, socket: 'an interface', dhcp: { interfaces: ['eth0'] } },
      {
        replyLink: 'eth0',
        asked: FLOATING,
        socket: 'an interface',
        dhcp: { interfaces: ['eth0'], floatingAddresses: [FLOATING] },
      },
      { replyLink: 'eth1', asked: FLOATING, socket: 'a plain socket', dhcp: { listen: [FLOATING] } },
    ])('leaves by $replyLink, from $asked, on $socket', async ({ replyLink, asked, dhcp }) => {
      await using lab = new Lab();
      const site = await buildSite(lab, replyLink);
      await startLeasehold(site.host, { config: { dhcp, subnets: [remote4] } });
      await expectServed(site, asked);
    });

    it.for<Case>([
      { replyLink: 'eth1', asked: SECONDARY6, socket: 'an interface', dhcp: { interfaces: ['eth0'] } },
      { replyLink: 'eth1', asked: SECONDARY6, socket: 'a plain socket', dhcp: { listen: [SECONDARY6] } },
    ])('leaves by $replyLink, from $asked, on $socket', async ({ replyLink, asked, dhcp }, { expect }) => {
      await using lab = new Lab();
      const site = await buildSite(lab, replyLink);
      await startRelay6(site, replyLink, asked);
      await startLeasehold(site.host, { config: { dhcp, subnets: [remote6] } });
      expect(await startClient('dhclient', site.desk, { ipv6: {} }).bound()).toMatchObject({
        address: '2001:db8:4::100',
      });
    });

    it('follows a rule that routes by source address', async () => {
      await using lab = new Lab();
      const site = await buildSite(lab, 'eth1');
      await site.host.ip('route replace default via 192.0.2.254');
      await site.host.ip('route add default via 203.0.113.254 table 7');
      await site.host.ip(`rule add from ${FLOATING} table 7`);
      const dhcp = { interfaces: ['eth0'], floatingAddresses: [FLOATING] };
      await startLeasehold(site.host, { config: { dhcp, subnets: [remote4] } });
      await expectServed(site, FLOATING);
    });

    it('is reported while there is no route for it, and arrives once there is', async () => {
      await using lab = new Lab();
      const site = await buildSite(lab, 'eth1');
      await site.host.ip('route delete default');
      const server = await startLeasehold(site.host, {
        config: { dhcp: { interfaces: ['eth0'] }, subnets: [remote4] },
      });
      await startRelay(site, PRIMARY);
      const client = startClient('udhcpc', site.desk);

      const message = expect.stringMatching(/198\.51\.100\.1 .*ENETUNREACH/);
      await eventually(async () =>
        expect(await server.status()).toMatchObject({
          ready: true,
          alerts: [{ kind: 'reply-failing', subject: 'eth0', message }],
          counters: { 'dhcp.send-failed': expect.any(Number) },
        }),
      );
      expect(server.log).toMatch(/dhcp\.send-failed.*198\.51\.100\.1/);

      await site.host.ip('route add default via 203.0.113.254');
      expect(await client.bound()).toMatchObject({ address: '198.51.100.100' });
    });
  },
);
