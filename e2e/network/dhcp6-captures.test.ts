import { wire6 } from '@leasehold/dhcp';
import { describe, expect, it } from 'vitest';
import { SERVER_DUID, Site6 } from '../../packages/dhcp/src/testing/site6.ts';
import { capturesIn, payloadsIn } from '../lab/captures.ts';
import { missing } from '../lab/index.ts';

describe.skipIf(missing('samples', 'tshark'))('DHCPv6 captures', () => {
  it('every message decodes and encodes again, and gets a reply or a reasoned silence', async () => {
    const pools = [{ range: '2001:db8::/64' }, { range: '2001:db8:100::/40', delegatedLength: 56 }];
    const site = new Site6({
      dhcp: { serverDuid: SERVER_DUID },
      subnets: [{ name: 'six', cidr: '2001:db8::/64', pools }],
    });
    const packets = (
      await Promise.all(capturesIn('pcap-dhcp6').map((capture) => payloadsIn(capture, 'dhcpv6')))
    ).flat();
    expect(packets.length).toBeGreaterThan(8);
    for (const packet of packets) {
      const decoded = wire6.decodeMessage(packet);
      expect(decoded.ok && wire6.encodeMessage(decoded.value).length).toBe(packet.length);
      site.receive(packet);
      expect(site.server.exchanges()[0]?.reason).toMatch(
        /^(?:free-address|same-offer|other-server|not-a-request|no-subnet)$/,
      );
    }
    expect(site.server.exchanges().filter(({ outcome }) => outcome === 'offer').length).toBeGreaterThanOrEqual(2);
  });
});
