import { decodeFqdn, decodeText, encodeText, MessageType } from '@leasehold/dhcp';
import { parseHex, toHex } from '@leasehold/net';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Lab, type LoopbackSite, macOf, startLoopbackSite } from '../lab/index.ts';

const ZONE = 'office.example';
const WIRE_NAME = (label: string) => `${toHex(encodeText(`\x05${label}\x06office\x07example`))}00`;

describe('what a client is told of its name', () => {
  let lab: Lab;
  let site: LoopbackSite;
  let devices = 0;
  const sending = (code: number, bytes: Uint8Array) => ({ mac: macOf(++devices), options: [[code, bytes] as const] });

  beforeAll(async () => {
    lab = new Lab();
    const naming = { domain: ZONE, permittedDomains: ['lab.example'] };
    const subnets = [{ name: 'office', cidr: '192.0.2.0/24', pools: [{ range: '192.0.2.100-192.0.2.199' }], naming }];
    site = await startLoopbackSite(lab, { zones: [{ name: ZONE }], subnets });
  });
  afterAll(() => lab.close());

  it.each([
    { client: 'dhclient', sent: '050000 056465736b31 00', told: `05ffff${WIRE_NAME('desk1')}` },
    { client: 'dhcpcd', sent: '050000 056465736b32', told: `05ffff${WIRE_NAME('desk2')}` },
    { client: 'udhcpc', sent: '010000 6465736b33', told: `01ffff${toHex(encodeText(`desk3.${ZONE}`))}` },
    {
      client: 'one with reserved bits and RCODEs set',
      sent: '650709 056465736b34',
      told: `05ffff${WIRE_NAME('desk4')}`,
    },
    { client: 'one that is overridden', sent: '040000 056465736b35', told: `07ffff${WIRE_NAME('desk5')}` },
    { client: 'one that wants no update', sent: '0c0000 056465736b36', told: `0cffff${WIRE_NAME('desk6')}` },
  ])('option 81 goes back to $client in its own encoding, in OFFER and ACK', async ({ sent, told }) => {
    const device = sending(81, parseHex(sent)!);
    const offer = await site.clients.ask(MessageType.DISCOVER, device);
    const { ack } = await site.clients.bind(device);
    expect([offer!, ack].map(({ options }) => toHex(options.get(81)!))).toEqual([told, told]);
  });

  it.each([
    { asked: '', told: /^dhcp-192-0-2-\d+\.office\.example$/ },
    { asked: 'a.lab.example', told: /^a\.lab\.example$/ },
    { asked: 'b.elsewhere.example', told: /^b\.office\.example$/ },
  ])('option 81 with "$asked" is answered with $told', async ({ asked, told }) => {
    const { ack } = await site.clients.bind({ mac: macOf(++devices), fqdn: asked });
    expect(decodeFqdn(ack.options.get(81)!)?.name).toMatch(told);
  });

  it.each([
    { when: 'it is the name that it gets', holder: undefined, sent: 'Desk7.Office.Example', naming: { domain: ZONE } },
    {
      when: 'another has that name',
      holder: 'desk8',
      sent: 'desk8',
      naming: { domain: ZONE, onConflict: 'keep-owner' },
    },
    { when: 'no domain is set', holder: undefined, sent: 'pc.corp.example', naming: {} },
  ] as const)("the client's own name is copied when $when", async ({ holder, sent, naming }) => {
    await using own = new Lab();
    const subnets = [{ name: 'office', cidr: '192.0.2.0/24', pools: [{ range: '192.0.2.100-192.0.2.199' }], naming }];
    const { clients } = await startLoopbackSite(own, { zones: [{ name: ZONE }], subnets });
    if (holder) await clients.bind({ mac: macOf(++devices), hostname: holder });
    const { ack } = await clients.bind(sending(81, Buffer.concat([Uint8Array.of(1, 0, 0), encodeText(sent)])));
    expect(decodeText(ack.options.get(81)!.subarray(3))).toBe(sent);
  });

  it.each([
    { sent: 'ilo1\0', told: /^ilo1$/ },
    { sent: 'lifx bulb', told: /^lifx-bulb$/ },
    { sent: "Ann's iPad", told: /^anns-ipad$/ },
    { sent: 'ESP_1A2B3C', told: /^esp-1a2b3c$/ },
    { sent: 'pc1.', told: /^pc1$/ },
    { sent: `pc2.${ZONE}`, told: /^pc2$/ },
    { sent: 'x'.repeat(80), told: /^x{63}$/ },
    ...['localhost', 'wpad', 'ISATAP'].map((sent) => ({ sent, told: /^dhcp-192-0-2-\d+$/ })),
  ])('option 12 with $sent is answered with $told, which is published', async ({ sent, told }) => {
    const { ack, address } = await site.clients.bind(sending(12, encodeText(sent)));
    const label = decodeText(ack.options.get(12)!);
    expect(label).toMatch(told);
    const lease = { hostname: sent.replace('\0', ''), fqdn: `${label}.${ZONE}`, dnsStatus: 'published' };
    expect(await site.server.api.get(`/leases/${address}`)).toMatchObject(lease);
  });
});
