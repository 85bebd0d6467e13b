import { decodeFqdn, MessageType } from '@leasehold/dhcp';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  type DnsServer,
  digAt,
  dnsServerKinds,
  dnsServerNeeds,
  eventually,
  Lab,
  type LoopbackSite,
  labKey,
  macOf,
  missing,
  recordsOf,
  run,
  startDnsServer,
  startLoopbackSite,
} from '../lab/index.ts';

const ZONE = 'office.example';
const REVERSE = '2.0.192.in-addr.arpa';
const STRANGER = 'AAEBOSD+XR3Os/0LozeXVqcNc7FwCfQdWL3b/NaiUDlW2No=';
const records = ['www A 192.0.2.80', 'theirs A 198.51.100.9', `theirs DHCID ${STRANGER}`];
const nothing = { A: [], PTR: [], DHCID: [] };

/** A device picks its policy by user class. */
const policies = {
  'keep-owner': { onConflict: 'keep-owner' },
  'take-over': { onConflict: 'take-over' },
  'client-choice': { forwardUpdates: 'client-choice' },
  wait: { waitForDns: true },
  'wait-and-keep': { waitForDns: true, onConflict: 'keep-owner' },
  'dhcid-md5': { ownerRecord: 'dhcid-md5' },
  'isc-txt': { ownerRecord: 'isc-txt' },
  key: { ownerRecord: 'key' },
} as const;

describe.each(dnsServerKinds)('names in %s', (kind) => {
  describe.skipIf(missing(...dnsServerNeeds[kind], 'nsupdate'))('from DHCP to the zone', () => {
    let lab: Lab;
    let dns: DnsServer;
    let site: LoopbackSite;
    let devices = 0;
    const dig = (name: string, type: string) => digAt(dns.endpoint)(name, type);
    const resolves = (label: string, addresses: string[]) =>
      eventually(async () => expect((await dig(`${label}.${ZONE}`, 'A')).sort()).toEqual(addresses.toSorted()));
    const bind = (fqdn: string, ...userClasses: string[]) =>
      site.clients.bind({ mac: macOf(++devices), fqdn, ...(userClasses.length > 0 && { userClasses }) });
    const conflictAt = (label: string) =>
      eventually(async () => {
        const found = await site.server.conflicts({ fqdn: `${label}.${ZONE}` });
        expect(found).not.toEqual([]);
        return found[0]!;
      });

    async function nsupdate(...lines: string[]) {
      const script = [`server ${dns.endpoint.replace(':', ' ')}`, `zone ${ZONE}`, ...lines, 'send'].join('\n');
      const key = `${labKey.algorithm}:${labKey.name}:${labKey.secret}`;
      await run(['sh', '-c', 'printf "%s\\n" "$1" | nsupdate -y "$2"', 'sh', script, key]);
    }

    beforeAll(async () => {
      lab = new Lab();
      dns = await startDnsServer(kind, { zones: [{ name: ZONE, records }, { name: REVERSE }] });
      lab.defer(() => dns.close());
      site = await startLoopbackSite(lab, {
        keys: [labKey],
        zones: [ZONE, REVERSE].map((name) => ({ name, servers: [dns.endpoint], key: labKey.name })),
        classes: Object.entries(policies).map(([name, naming]) => ({ name, match: { userClass: [name] }, naming })),
        subnets: [
          {
            name: 'office',
            cidr: '192.0.2.0/24',
            pools: [{ range: '192.0.2.100-192.0.2.199' }],
            naming: { domain: ZONE },
          },
        ],
      });
    });
    afterAll(() => lab.close());

    it.each([
      { format: 'dhcid', type: 'DHCID' },
      { format: 'dhcid-md5', type: 'DHCID' },
      { format: 'isc-txt', type: 'TXT' },
      { format: 'key', type: 'TYPE25' },
    ])('A, PTR and a $format owner come with the lease, and go with it', async ({ format, type }) => {
      const fqdn = `by-${format}.${ZONE}`;
      const binding = await bind(`by-${format}`, format);
      const held = async () => [await dig(fqdn, 'A'), await dig(binding.address, 'PTR'), await dig(fqdn, type)];
      await eventually(async () =>
        expect(await held()).toEqual([[binding.address], [`${fqdn}.`], [expect.any(String)]]),
      );
      site.clients.release(binding);
      await eventually(async () => expect(await held()).toEqual([[], [], []]));
    });

    it('a name in another format is converted, with no conflict', async () => {
      const binding = await bind('converted', 'isc-txt');
      await resolves('converted', [binding.address]);
      await site.clients.renew(binding, { userClasses: ['none'] });
      const owners = () => Promise.all(['TXT', 'DHCID'].map((type) => dig(`converted.${ZONE}`, type)));
      await eventually(async () => expect(await owners()).toEqual([[], [expect.any(String)]]));
      expect(await site.server.conflicts({ fqdn: `converted.${ZONE}` })).toEqual([]);
    });

    it('a rename and a deletion by an admin remove the old records', async () => {
      const { address } = await bind('before');
      await resolves('before', [address]);
      await site.server.api.post(`/leases/${address}/rename`, { name: 'after' });
      await resolves('after', [address]);
      await resolves('before', []);
      await site.server.api.delete(`/leases/${address}`);
      await eventually(async () => expect(await recordsOf(dig, `after.${ZONE}`, address)).toEqual(nothing));
    });

    it('a DECLINE removes them too', async () => {
      const { address, device, ack } = await bind('declined');
      await resolves('declined', [address]);
      void site.clients.ask(MessageType.DECLINE, device, { ciaddr: ack.yiaddr });
      await eventually(async () => expect(await recordsOf(dig, `declined.${ZONE}`, address)).toEqual(nothing));
    });

    it('take-over leaves a hand-made record alone', async () => {
      await bind('www', 'take-over');
      expect(await conflictAt('www')).toMatchObject({
        status: 'open',
        holder: { kind: 'hand-made', address: '192.0.2.80' },
      });
      await resolves('www', ['192.0.2.80']);
    });

    it("another server's client keeps its name until an admin transfers it", async () => {
      const { address } = await bind('theirs', 'keep-owner');
      const { id, holder } = await conflictAt('theirs');
      expect(holder.kind).toBe('foreign-owner');
      await resolves('theirs', ['198.51.100.9']);
      await site.server.api.post(`/conflicts/${id}/resolve`, { action: 'transfer' });
      await resolves('theirs', [address]);
    });

    it('wired and wireless share a name once they are the same device', async () => {
      const wired = await bind('laptop');
      const wireless = await bind('laptop');
      await site.server.api.post(`/conflicts/${(await conflictAt('laptop')).id}/resolve`, { action: 'same-device' });
      await resolves('laptop', [wired.address, wireless.address]);
      site.clients.release(wired);
      await resolves('laptop', [wireless.address]);
    });

    it('a client that updates its own A record gets only a PTR, and is told so', async () => {
      const fqdn = { name: 'own', serverUpdates: false };
      const { address, ack } = await site.clients.bind({ mac: macOf(++devices), fqdn, userClasses: ['client-choice'] });
      expect(decodeFqdn(ack.options.get(81)!)).toMatchObject({
        name: `own.${ZONE}`,
        serverUpdates: false,
        overridden: false,
      });
      await eventually(async () => expect(await dig(address, 'PTR')).toEqual([`own.${ZONE}.`]));
      await resolves('own', []);
    });

    it('waitForDns reports both results in the ACK', async () => {
      const binding = await bind('patient', 'wait');
      // On a busy machine the first ACK may give up waiting, and rightly say 255.
      await eventually(async () => {
        const ack = await site.clients.renew(binding);
        expect(decodeFqdn(ack!.options.get(81)!)).toMatchObject({ rcode1: 0, rcode2: 0 });
      });
      expect(await dig(`patient.${ZONE}`, 'A')).toEqual([binding.address]);
    });

    it('waitForDns tells a client that has lost its name that the server updates nothing', async () => {
      await nsupdate(`update add taken.${ZONE} 60 A 198.51.100.7`, `update add taken.${ZONE} 60 DHCID ${STRANGER}`);
      // On a busy machine an ACK may give up waiting, so another device asks.
      await eventually(async () => {
        const { ack } = await bind('taken', 'wait-and-keep');
        expect(decodeFqdn(ack.options.get(81)!)).toMatchObject({
          name: 'taken',
          serverUpdates: false,
          noUpdates: true,
          rcode2: 6,
        });
      });
    });

    it("an audit restores what is ours, and leaves a stranger's", async () => {
      const { address } = await bind('lost');
      await eventually(async () =>
        expect(await site.server.api.get(`/leases/${address}`)).toMatchObject({ dnsStatus: 'published' }),
      );
      await nsupdate(
        `update delete lost.${ZONE}`,
        `update add other.${ZONE} 60 A 198.51.100.7`,
        `update add other.${ZONE} 60 DHCID ${STRANGER}`,
      );
      expect(await site.server.api.post(`/zones/${ZONE}/audit`)).toMatchObject({
        restored: 1,
        drift: expect.arrayContaining([expect.objectContaining({ name: `other.${ZONE}`, kind: 'unknown-owner' })]),
      });
      await resolves('lost', [address]);
      await resolves('other', ['198.51.100.7']);
      expect(await site.server.api.post(`/zones/${ZONE}/test`)).toMatchObject({ ok: true });
    });
  });
});
