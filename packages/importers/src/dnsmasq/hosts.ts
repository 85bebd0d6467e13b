/** hosts(5), ethers(5) and dnsmasq's lease file. */
import { Address, Mac } from '@leasehold/contract';
import { addressFamily, canonicalAddress } from '@leasehold/net';
import { NEVER } from '../lease-book.ts';
import type { Plan } from '../plan.ts';
import { cannot, type Place, valid, wholeNumber } from '../problems.ts';
import { hostNameFrom } from '../reservations.ts';
import { contentLines, type SourceFile } from '../sources.ts';

function eachLine({ report }: Plan, file: SourceFile, read: (words: string[], place: Place) => void): void {
  for (const [text, place] of contentLines(file)) report.attempt(place, text, () => read(text.split(/\s+/), place));
}

export function addAddress(
  plan: Plan,
  place: Place,
  names: readonly string[],
  address: string,
  ttlSeconds?: number,
): void {
  const type = addressFamily(address) === 4 ? 'A' : 'AAAA';
  for (const [index, name] of names.entries())
    plan.localNames.push({ place, name, type, data: address, ttlSeconds, withPtr: index === 0 });
}

export function readHostsFile(plan: Plan, file: SourceFile): void {
  eachLine(plan, file, ([text, ...names], place) => {
    const address = valid(Address, text);
    if (/^(?:127\.|0\.0\.0\.0$|255\.|::1?$|f[ef]..:)/.test(address))
      plan.report.noteOnce(
        'info',
        place,
        "the address is a machine's own, or one that blocks the name, so it is left out",
      );
    else addAddress(plan, place, names.length > 0 ? names : cannot('it has no name'), address);
  });
}

/** dnsmasq gives a host that it knows by name the address that the hosts file has for that name. */
export function addressOfName({ localNames }: Plan, name: string | undefined): string | undefined {
  return localNames.find(
    (local) =>
      local.type === 'A' && [local.name, local.name.split('.')[0]].some((each) => each?.toLowerCase() === name),
  )?.data;
}

export function readEthers(plan: Plan, file: SourceFile): void {
  eachLine(plan, file, ([mac, host = ''], place) => {
    const given = canonicalAddress(host);
    const hostname = given ? undefined : hostNameFrom(plan.report, place, host);
    const address = given ?? addressOfName(plan, hostname);
    plan.reservations.push({
      place,
      isHost: true,
      reservation: { mac: valid(Mac, mac), ...(address && { address }), ...(hostname && { hostname }) },
    });
  });
}

/** `EXPIRY MAC ADDRESS NAME CLIENT-ID`. After the line with the server's DUID, the IAID stands for the MAC. */
export function readDnsmasqLeases(plan: Plan, file: SourceFile): void {
  eachLine(plan, file, (words, place) => {
    const [expiry, hardware = '', address = '', name, clientId] = words.map((word) => (word === '*' ? '' : word));
    if (expiry === 'duid') {
      plan.serverDuid = hardware;
      return;
    }
    const isIpv6 = address.includes(':');
    if (isIpv6 && hardware.startsWith('T')) cannot('Leasehold gives no temporary addresses');
    const [, type = '1', mac] = /^(?:([\da-f]{2})-(?!.*-))?(.*)$/i.exec(hardware) ?? [];
    const identity = isIpv6 ? { iaid: wholeNumber(hardware) } : { hardwareType: Number.parseInt(type, 16), mac };
    plan.leases.add(place, {
      address,
      state: 'active',
      ...identity,
      clientId,
      hostname: name,
      fqdn: name,
      expiresAt: wholeNumber(expiry) * 1000 || NEVER,
    });
  });
}
