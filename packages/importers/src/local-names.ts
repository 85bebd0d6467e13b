/** Finds each name of a hosts file, or of dnsmasq's, its zone. */
import { DomainName, isExternal, settingLevels, type Zone } from '@leasehold/contract';
import { isWithin, parentName, reverseName } from '@leasehold/net';
import type { LocalName, Plan } from './plan.ts';
import { cannot, valid } from './problems.ts';
import { builtInZone, relativeName } from './zone/zones.ts';

/** Nobody else has names under these, so a zone for all of one hides nothing. */
const privateDomains = ['lan', 'local', 'localdomain', 'home', 'home.arpa', 'internal', 'corp', 'test'];

export function placeLocalNames(plan: Plan): void {
  const { document, report, localNames } = plan;
  if (localNames.length === 0) return;
  const domains = new Set(settingLevels(document).flatMap(([, { naming }]) => (naming?.domain ? [naming.domain] : [])));
  const domain = document.naming?.domain ?? (domains.size === 1 ? [...domains][0] : undefined);
  const zones = new Map(document.zones.map((zone) => [zone.name, zone]));
  const present = new Set(
    document.zones.flatMap((zone) =>
      (zone.records ?? []).map(({ name, type, data }) => `${zone.name} ${name} ${type} ${type === 'PTR' ? '' : data}`),
    ),
  );

  const full = (name: string): string =>
    name.includes('.')
      ? name
      : `${name}.${domain ?? cannot('it is one label, and no one domain is set to complete it')}`;
  const holder = (name: string | undefined): Zone | undefined =>
    name === undefined ? undefined : (zones.get(name) ?? holder(parentName(name)));

  function add(zone: Zone, { place, name, type, data, ttlSeconds }: LocalName): void {
    const record = { name: relativeName(name, zone.name), type, data, ...(ttlSeconds !== undefined && { ttlSeconds }) };
    const key = `${zone.name} ${record.name} ${type} ${type === 'PTR' ? '' : data}`;
    if (!present.has(key)) (zone.records ??= []).push(report.from(place, record));
    present.add(key);
  }

  function zoneFor(name: string, { place }: LocalName): Zone {
    // A zone of that name alone leaves the rest of its domain to the forwarders.
    const zone =
      holder(name) ??
      builtInZone(
        plan,
        privateDomains.find((each) => isWithin(name, each)) ?? valid(DomainName, name.replace(/^\*\./, '')),
        place,
      );
    zones.set(zone.name, zone);
    return isExternal(zone) ? cannot(`other servers hold ${zone.name}; add it there`) : zone;
  }

  for (const local of localNames) {
    report.attempt(local.place, `${local.name} ${local.type}`, () => {
      const name = full(local.name.toLowerCase()).replace(/\.$/, '');
      const data = /^(?:CNAME|MX|SRV|PTR)$/.test(local.type)
        ? local.data.replace(/[^\s.]\S*$/, (target) => `${full(target).replace(/\.$/, '')}.`)
        : local.data;
      add(zoneFor(name, local), { ...local, name, data });
      const ptrName = local.withPtr ? reverseName(local.data) : undefined;
      const reverse = holder(ptrName);
      if (ptrName && reverse && !isExternal(reverse))
        add(reverse, { ...local, name: ptrName, type: 'PTR', data: `${name}.` });
    });
  }
}
