/** Which MAC the engine's IPv6 link gives with each message, on real interfaces. */
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { eventually, type Host, Lab, missing, startClient } from '../lab/index.ts';

const SOLICIT = 1;
const RELAY_FORWARD = 12;
const MAC = '02:00:00:ab:cd:01';
const printArrivals = createRequire(import.meta.url).resolve('@leasehold/engine/testing/print-arrivals');

/** The server's link, and a desk on the same network. `wrapper` is a command that the listener runs under. */
async function listen(lab: Lab, wrapper: string[] = []) {
  const lan = await lab.network();
  const host = await lan.host('server');
  const desk = await lan.host('desk', { mac: MAC });
  await Promise.all([host.awaitIpv6('eth0', '2001:db8:1::1/64'), desk.awaitIpv6()]);
  const program = host.start([...wrapper, process.execPath, printArrivals]);
  await program.printed(/dhcp\.listening/);

  function arrivals(count = 1) {
    return eventually(() => {
      const lines = program.log.match(/^\{.*\}$/gm) ?? [];
      expect(lines.length).toBeGreaterThanOrEqual(count);
      return lines.map((line) => JSON.parse(line));
    });
  }
  return { lan, host, desk, program, arrivals };
}

/** Sends bare Solicits, as fast as it can, from an address that the host is given for the purpose. */
async function solicit(host: Host, from: string, { to = 'ff02::1:2%eth0', count = 1 } = {}) {
  await host.ip(`address replace ${from}/64 dev eth0 nodad`);
  const script = `const socket = require('node:dgram').createSocket('udp6');
    const [from, to, count] = process.argv.slice(1);
    socket.bind(546, from, () => {
      for (let left = Number(count); left > 0; left--) socket.send(Buffer.of(1, 0, 0, 1), 547, to, () => left === 1 && socket.close());
    });`;
  await host.run(process.execPath, '-e', script, from.startsWith('fe80') ? `${from}%eth0` : from, to, String(count));
}

describe.skipIf(missing('root', 'dhclient', 'dhcrelay', 'setpriv'))('the MAC of a DHCPv6 sender', () => {
  it('is known on the first Solicit of a real client, with nothing in the neighbour table', async () => {
    await using lab = new Lab();
    const { host, desk, arrivals } = await listen(lab);
    startClient('dhclient', desk, { ipv6: {} });
    const [first] = await arrivals();
    expect(first).toMatchObject({ type: SOLICIT, senderMac: MAC });
    expect(await host.ip('-6 neighbour')).not.toContain(MAC);
  });

  it('is right for every message when two clients send many at once', async () => {
    await using lab = new Lab();
    const { lan, desk, arrivals } = await listen(lab);
    const other = await lan.host('other', { mac: '02:00:00:ab:cd:02' });
    await other.awaitIpv6();
    await Promise.all([solicit(desk, 'fe80::1', { count: 400 }), solicit(other, 'fe80::2', { count: 400 })]);
    const seen = new Set((await arrivals(800)).map(({ fromAddress, senderMac }) => `${fromAddress} ${senderMac}`));
    expect([...seen].sort()).toEqual([`fe80::1 ${MAC}`, 'fe80::2 02:00:00:ab:cd:02']);
  });

  it('follows an address to another device', async () => {
    await using lab = new Lab();
    const { lan, desk, arrivals } = await listen(lab);
    const other = await lan.host('other', { mac: '02:00:00:ab:cd:02' });
    await other.awaitIpv6();
    await solicit(desk, 'fe80::1');
    await arrivals();
    await solicit(other, 'fe80::1');
    expect(await arrivals(2)).toMatchObject([{ senderMac: MAC }, { senderMac: '02:00:00:ab:cd:02' }]);
  });

  it('is not that of a relay, though the relay has been a client from the same address', async () => {
    await using lab = new Lab();
    const { desk: relay, arrivals } = await listen(lab);
    const remote = await lab.network('remote');
    await relay.join(remote, { name: 'eth1' });
    const phone = await remote.host('phone');
    await Promise.all([relay.awaitIpv6('eth1', '2001:db8:2::1/64'), phone.awaitIpv6()]);
    const fromAddress = 'fe80::ff:feab:cd01';
    await solicit(relay, fromAddress);
    await relay
      .start(['dhcrelay', '-6', '-d', '--no-pid', '-l', 'eth1', '-u', 'ff02::1:2%eth0'])
      .printed(/Sending on\s+Socket.eth1/);
    startClient('dhclient', phone, { ipv6: {} });
    expect((await arrivals(2)).slice(0, 2)).toEqual([
      { type: SOLICIT, fromAddress, senderMac: MAC },
      { type: RELAY_FORWARD, fromAddress, senderMac: null },
    ]);
  });

  it.for([
    { name: 'a global address, which may be behind a router', from: '2001:db8:1::9', to: '2001:db8:1::1' },
    { name: 'an address made of another MAC, as behind a repeater', from: 'fe80::ff:fe00:99', to: undefined },
  ])('is not given for $name', async ({ from, to }) => {
    await using lab = new Lab();
    const { desk, arrivals } = await listen(lab);
    await solicit(desk, from, { to });
    expect(await arrivals()).toEqual([{ type: SOLICIT, fromAddress: from, senderMac: null }]);
  });

  it('is not known without CAP_NET_RAW, which the log says, and messages still arrive', async () => {
    await using lab = new Lab();
    const { desk, program, arrivals } = await listen(lab, [
      'setpriv',
      '--bounding-set=-net_raw',
      '--inh-caps=-net_raw',
    ]);
    await solicit(desk, 'fe80::1');
    expect(await arrivals()).toMatchObject([{ senderMac: null }]);
    expect(program.log).toContain('dhcp.macs-unavailable');
  });
});
