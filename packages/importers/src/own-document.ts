import type { Config } from '@leasehold/contract';
import { merge } from './merge.ts';
import type { Plan } from './plan.ts';
import { type Place, Unreadable } from './problems.ts';

/** A document of Leasehold's own, which the caller has read from YAML or JSON and checked. */
export type OwnDocument = { ok: true; config: Config } | { ok: false; line: number; message: string };

export function readOwnDocument(plan: Plan, read: OwnDocument, start: Place): void {
  if (!read.ok) throw new Unreadable({ ...start, line: read.line }, read.message);
  const { report, document } = plan;
  const { interfaces, listen, ...dhcp } = read.config.dhcp;
  if (JSON.stringify([interfaces, listen]) !== JSON.stringify([document.dhcp.interfaces, document.dhcp.listen])) {
    report.note('info', start, 'dhcp.interfaces and dhcp.listen: an import does not switch DHCP on, or off');
  }
  const fragment = { ...read.config, dhcp };
  for (const subnet of fragment.subnets) {
    for (const reservation of subnet.reservations ?? [])
      plan.reservations.push({ place: start, reservation, subnet: subnet.cidr, mayBeStatic: true });
    delete subnet.reservations;
  }
  const pools = fragment.subnets.flatMap((subnet) => subnet.pools ?? []);
  const records = fragment.zones.flatMap((zone) => zone.records ?? []);
  for (const entry of [
    fragment.subnets,
    pools,
    fragment.classes,
    fragment.zones,
    records,
    fragment.keys,
    fragment.webhooks,
    fragment.nodes,
  ].flat())
    report.from(start, entry);
  merge(plan, fragment);
}
