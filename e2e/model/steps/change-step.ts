/** An admin changes the configuration, or the records on another DNS server. */
import type { Config, Explanation } from '@leasehold/contract';
import { foreignRecords } from '../oracle/foreign-names.ts';
import { note, requireSame } from '../oracle/statements.ts';
import type { DnsRecord } from '../wire/dns.ts';
import { Client } from './client.ts';
import { documentOf, handMadeRecords, type ServerNumbers, zoneNames } from './document.ts';
import { explainFor, mayNotKnow } from './explain.ts';
import type { MachineName } from './machines.ts';
import { type Edit, edited } from './plan.ts';
import { previewChange } from './preview.ts';
import type { World } from './world.ts';

export interface ChangeStep {
  do: 'change';
  edit: Edit;
  isPreviewed?: boolean;
  /** The machine that explain is asked about, under the draft and again once that is in force. */
  explained?: { machine: MachineName; client: 'v4' | 'v6' };
}

/**
 * A new server starts with the hand-made records, or as a copy of the last. Whoever edits a name by hand replaces all
 * that stood there. Gives the zones that were edited so.
 */
function editServers(world: World, next: Config, handMade: DnsRecord[], copied: string[]): string[] {
  const { rig } = world;
  const textAt = (records: DnsRecord[], at: string) => records.find(({ name }) => name === at)?.data;
  const changed = [...world.oracle.handMade, ...handMade]
    .map(({ name }) => name)
    .filter((name) => textAt(world.oracle.handMade, name) !== textAt(handMade, name));

  return next.zones.flatMap((zone) => {
    const server = rig.serverOf(zone);
    if (server === undefined) return [];
    const earlier = rig.config.zones.find(({ name }) => name === zone.name);
    const last = earlier && rig.serverOf(earlier);
    if (server !== last) {
      note('zone moved to another server');
      const isCopy = last !== undefined && copied.includes(zone.name);
      server.records = isCopy
        ? [...last.records]
        : world.oracle.handMade.filter(({ name }) => name.endsWith(zone.name));
    }
    for (const name of changed) world.oracle.foreign.names.delete(name);
    const names = changed.filter((name) => name.endsWith(zone.name));
    const kept = server.records.filter(({ name }) => !names.includes(name));
    server.records = [...kept, ...handMade.filter(({ name }) => names.includes(name))];
    return names.length > 0 ? zone.name : [];
  });
}

/** Another server's client takes a name in the external zone if that is free, or leaves if it has it. */
export async function runForeignStep({ rig, oracle }: World, label: string): Promise<void> {
  const name = `${label}.${zoneNames.office}`;
  const server = rig.serverOf(rig.config.zones.find((zone) => zone.name === zoneNames.office)!);
  if (server === undefined) return;
  if (oracle.foreign.names.delete(name)) {
    server.records = server.records.filter((record) => record.name !== name);
  } else if (!server.records.some((record) => record.name === name)) {
    server.records.push(...foreignRecords(name));
    oracle.foreign.names.set(name, false);
  }
  await rig.run(() => rig.commands.auditZone(zoneNames.office));
}

function linesOf({ address, prefix, fqdn, pool, classes, leaseSeconds, options }: Explanation): string[] {
  return Object.entries({ address, prefix, fqdn, pool, classes, leaseSeconds, options }).map((entry) =>
    JSON.stringify(entry),
  );
}

export async function runChangeStep(world: World, { edit, isPreviewed, explained }: ChangeStep): Promise<void> {
  const { rig } = world;
  const plan = edited(world.plan, edit);
  const moved = Object.keys(edit.zones ?? {}) as (keyof ServerNumbers)[];
  for (const key of moved) world.servers[key]++;
  const next = documentOf(plan, world.servers);
  const copied = moved.filter((key) => plan.zones[key] === 'copy').map((key) => zoneNames[key]);

  async function apply() {
    const handMade = handMadeRecords(plan);
    const audited = editServers(world, next, handMade, copied);
    if (edit.zones?.office && !copied.includes(zoneNames.office)) world.oracle.foreign.names.clear();
    // A record on a new server is a new party to a conflict.
    if (edit.zones?.office)
      world.oracle.dismissed = world.oracle.dismissed.filter(({ holder }) => holder.kind === 'client');
    world.plan = plan;
    world.oracle.handMade = handMade;
    await rig.apply(next);
    world.oracle.watch();
    for (const zone of audited) await rig.run(() => rig.commands.auditZone(zone));
    if (audited.length > 0) note('external zone edited by hand');
  }

  if (world.isTroubled) return apply();
  if (isPreviewed) return previewChange(world, next, apply);
  const client = explained && new Client(world, explained.machine, explained.client);
  const underDraft = client && (await explainFor(world, client, next));
  const wasUnknown =
    underDraft && (mayNotKnow(world, underDraft) || (world.plan.zones.office !== 'built-in' && 'records' in edit));
  await apply();
  const inForce = underDraft && (await explainFor(world, client));
  if (!inForce || wasUnknown || mayNotKnow(world, underDraft) || mayNotKnow(world, inForce)) return;
  note('explain asked about a draft');
  requireSame(
    9,
    'What explain said of the draft (-), and of the same in force (+):',
    linesOf(underDraft),
    linesOf(inForce),
  );
}
