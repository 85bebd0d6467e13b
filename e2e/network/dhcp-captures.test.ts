import { basename } from 'node:path';
import { bootClasses } from '@leasehold/contract';
import { decodeAddress, decodeMessage, MessageType, messageType } from '@leasehold/dhcp';
import { hex, officeWith, Site } from '@leasehold/dhcp/testing';
import { cidr, contains, formatIpv4, ip, ipv4, toHex } from '@leasehold/net';
import { describe, expect, it } from 'vitest';
import { capturesIn, dissect, payloadsIn } from '../lab/captures.ts';
import { Lab, missing } from '../lab/index.ts';

const options = {
  'domain-search': Array.from({ length: 15 }, (_, index) => `department-number-${index}.example`),
  'classless-static-route': '10.0.0.0/8 via 192.0.2.9',
  'tftp-server-address': '192.0.2.9',
  'v6-only-preferred': 900,
};

/** Plays a request to a server that stands where the captured one did. */
function replay(bytes: Buffer) {
  const decoded = decodeMessage(bytes);
  if (!decoded.ok) throw new Error(decoded.reason);
  const request = decoded.value;
  const [requested, serverId] = [50, 54].map((code) => decodeAddress(request.options.get(code)));
  const inside = request.giaddr || request.ciaddr || requested || ip('192.0.2.9');
  const network = `${formatIpv4(ipv4(inside & 0xff_00_00_00))}/8`;
  const site = new Site({
    subnets: [{ name: 'site', cidr: network, interface: 'eth0', pools: [{ range: network }], options }],
  });
  const link = site.linkAt(`${formatIpv4(serverId ?? ipv4((inside & 0xff_00_00_00) + 0xff_ff_01))}/8`);
  const reply = site.exchange(bytes, { link });
  return { request, requested, serverId, network, reply, reason: site.lastReason() };
}

/** RFC 2131 §4.3, for a server that has never seen the client. */
function expected({ request, requested, serverId, network }: ReturnType<typeof replay>) {
  const isOnLink = requested === undefined || contains(cidr(network), requested);
  switch (messageType(request)) {
    case MessageType.DISCOVER:
      return { type: 'OFFER' };
    case MessageType.INFORM:
      return { type: 'ACK', yiaddr: '0.0.0.0' };
    case MessageType.REQUEST:
      if (!isOnLink) return { type: 'NAK' };
      return serverId || request.ciaddr
        ? { type: 'ACK', yiaddr: formatIpv4(requested ?? request.ciaddr) }
        : 'unknown-client';
    default:
      return requested || request.ciaddr ? 'not-its-address' : 'no-address';
  }
}

describe.skipIf(missing('samples', 'tshark'))('captured DHCPv4 requests', () => {
  it('each gets the right reply or a reasoned silence, and tshark finds no fault in a reply', async () => {
    await using lab = new Lab();
    const replies: Uint8Array[] = [];
    for (const capture of capturesIn('pcap-dhcp4')) {
      for (const bytes of await payloadsIn(capture, 'dhcp.type == 1')) {
        const played = replay(bytes);
        const { request, reply, reason } = played;
        const outcome = { file: basename(capture), got: reply ?? reason };
        expect(outcome).toMatchObject({ file: basename(capture), got: expected(played) });
        if (reply === undefined) continue;
        expect([reply.message.xid, toHex(reply.message.chaddr)]).toEqual([request.xid, toHex(request.chaddr)]);
        replies.push(reply.bytes);
      }
    }
    expect(replies.length).toBeGreaterThan(10);

    // Replies that no capture draws out: overloaded, split, and for a boot ROM.
    const site = new Site(officeWith({ options }, { classes: [...bootClasses] }));
    const asks = [
      {},
      { 57: hex('05dc'), 81: hex('0500000161') },
      { 60: 'PXEClient', 93: hex('0007'), 82: hex('010161') },
    ];
    replies.push(...asks.map((sent) => site.bind({ options: sent }).bytes));
    const findings = await dissect(lab.directory('replies'), 67, replies);
    expect(findings).toHaveLength(replies.length);
    // It remarks on every overloaded field.
    expect(
      findings.filter((line) => !/^ip:udp:dhcp(\t(,?(Boot file|Server) name option overloaded by DHCP)+)?$/.test(line)),
    ).toEqual([]);
  });
});
