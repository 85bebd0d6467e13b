/** What an admin does to leases, conflicts and rules, and statement 9 for each action as docs/names.md describes it. */
import { type ConflictAction, type ConflictRecord, conflictActions } from '@leasehold/contract';
import { isLive, sidesOf } from '../oracle/check-conflicts.ts';
import { hasZone } from '../oracle/check-records.ts';
import { isPrefix } from '../oracle/settings.ts';
import { fail, note, requireSame } from '../oracle/statements.ts';
import { familyOf } from '../wire/addresses.ts';
import { type MachineName, machineNames, macOf } from './machines.ts';
import type { World } from './world.ts';

/** Each acts on what `machine` has, or else on what the next machine has. */
export type AdminStep = { machine: MachineName } & (
  | { do: 'end-leases' | 'delete-rule' }
  | { do: 'rename'; name: string }
  | { do: 'resolve'; action: ConflictAction; name: string }
);

function ofMachine<Item>(machine: MachineName, items: Item[], macIn: (item: Item) => string | null): Item[] {
  const start = machineNames.indexOf(machine);
  const macs = [...machineNames.slice(start), ...machineNames.slice(0, start)].map(macOf);
  const lists = [...macs, null].map((mac) => items.filter((item) => macIn(item) === mac));
  return lists.find((list) => list.length > 0) ?? [];
}

/** The lease at the address has the name, and the name points to it or to a later address of its device. */
async function requireNamed(world: World, address: string, fqdn: string, promise: string): Promise<void> {
  const { wishes, members } = world.oracle.wishes();
  const wish = wishes.find(({ lease }) => lease.address === address);
  if (wish === undefined || !world.oracle.isSettled()) return;
  const has = world.ledger.stored(address)?.fqdn;
  if (has !== fqdn) fail(9, `${promise}, and ${address} has the name ${has}, not ${fqdn}.`);
  const isPublished =
    wish.writesForward && hasZone(world.rig.config, fqdn) && !world.oracle.handMade.some(({ name }) => name === fqdn);
  const own = members.filter(
    (each) => each.device === wish.lease.device && familyOf(each.address) === familyOf(address),
  );
  const addresses = await world.addressesOf(fqdn);
  if (isPublished && !own.some((each) => addresses.includes(each.address)))
    fail(9, `${promise}, and ${fqdn} does not point to ${address}.`);
}

function completed(world: World, address: string, name: string): string {
  const domain = world.oracle.wishes().members.find((member) => member.address === address)?.policy.domain;
  return name.includes('.') ? name : `${name}.${domain}`;
}

async function checkAction(world: World, conflict: ConflictRecord, action: ConflictAction, name: string) {
  const { fqdn } = conflict;
  const { named, unnamed } = sidesOf(conflict);
  const promise = `An admin chose ${action} for ${fqdn}`;
  const given = action === 'rename' ? completed(world, unnamed.address!, name) : fqdn;
  // A name that is taken in an external zone may be given before Leasehold has learnt of that.
  if (world.oracle.isOccupied(given) && (given !== fqdn || named.kind !== 'foreign-owner')) return;
  await requireNamed(world, unnamed.address!, given, promise);
  if (named.kind !== 'client' || !world.oracle.isSettled()) return;
  if (action === 'transfer') {
    if (world.ledger.stored(named.address!)?.fqdn === fqdn) fail(9, `${promise}, and ${named.address} still has it.`);
  } else if (given !== fqdn || action === 'same-device') {
    await requireNamed(world, named.address!, fqdn, promise);
  }
}

async function resolve(world: World, machine: MachineName, action: ConflictAction, name: string): Promise<void> {
  const { rig } = world;
  const offered = rig.disk.all('conflicts').filter((each) => isLive(each) && conflictActions(each).includes(action));
  const [conflict] = ofMachine(machine, offered, (each) => sidesOf(each).unnamed.mac).sort((left, right) =>
    left.fqdn.localeCompare(right.fqdn),
  );
  if (conflict === undefined) return;

  const before = await world.recordLines();
  const resolution = action === 'rename' ? { action, name } : { action };
  const outcome = await rig.run(() => rig.commands.resolveConflict(conflict.id, resolution, 'admin'));
  world.oracle.readRules(rig.disk.all('nameRules'));
  if (world.isTroubled) return;
  // The name that was typed may be taken. The other actions have nothing that can be wrong.
  if (!outcome.ok && action !== 'rename')
    fail(9, `${action} was offered for ${conflict.fqdn}, and refused: ${outcome.message}`);
  if (outcome.ok) note(`conflict resolved by ${action}`);
  if (outcome.ok && action !== 'dismiss') return checkAction(world, conflict, action, name);
  requireSame(9, `DNS changed, though ${action} was to change nothing:`, before, await world.recordLines());
  if (outcome.ok) world.oracle.dismissed.push(conflict);
}

export async function runAdminStep(world: World, step: AdminStep): Promise<void> {
  const { rig, ledger } = world;
  const leases = ofMachine(step.machine, ledger.leases, ({ mac }) => mac);
  if (step.do === 'resolve') {
    await resolve(world, step.machine, step.action, step.name);
  } else if (step.do === 'rename') {
    const address = leases.find((lease) => !isPrefix(lease.address))?.address;
    if (address === undefined) return;
    const { ok } = await rig.run(() => rig.commands.renameLease(address, step.name, 'admin'));
    world.oracle.readRules(rig.disk.all('nameRules'));
    const fqdn = completed(world, address, step.name);
    if (!ok || world.isTroubled || world.oracle.isOccupied(fqdn)) return;
    note('device renamed');
    await requireNamed(world, address, fqdn, `An admin renamed ${address}`);
  } else if (step.do === 'end-leases') {
    for (const lease of leases) {
      const { ok } = await rig.run(() => rig.commands.endLease(lease.address.split('/')[0]!, 'admin'));
      if (ok) ledger.end(lease);
      world.oracle.watch();
      if (ok) note('lease ended by an admin');
    }
  } else {
    const [rule] = ofMachine(step.machine, world.oracle.rules, ({ mac }) => mac);
    if (rule === undefined) return;
    const { ok } = await rig.run(() => rig.commands.deleteNameRule(rule.device));
    world.oracle.readRules(rig.disk.all('nameRules'));
    if (ok && world.oracle.rules.some(({ device }) => device === rule.device))
      fail(9, `The rule of ${rule.device} was not deleted.`);
    if (ok) note('rule deleted');
  }
}
