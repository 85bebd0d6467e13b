/** Statement 9, for the preview of a change. */
import type { Config, Impact } from '@leasehold/contract';
import { hasZone } from '../oracle/check-records.ts';
import { addressOf } from '../oracle/ledger.ts';
import { isPrefix, linkOf, placementOf, subnetOf } from '../oracle/settings.ts';
import { fail, note } from '../oracle/statements.ts';
import { wishesOf } from '../oracle/wishes.ts';
import { overlap, reverseName } from '../wire/addresses.ts';
import { Type } from '../wire/dns.ts';
import { Client } from './client.ts';
import { AWAY_MS, boundKinds } from './client-steps.ts';
import { machineNames } from './machines.ts';
import type { World } from './world.ts';

const PTR_ONLY = ' with only its PTR';
const nameKinds: Impact['kind'][] = ['names-removed', 'reverse-names-removed', 'domain-changed', 'name-changed'];

function boundClients(world: World): Client[] {
  const all = machineNames.flatMap((machine) =>
    boundKinds(world, machine).map((kind) => new Client(world, machine, kind)),
  );
  return all.filter(({ held }) => !held!.isOffer);
}

/** Every client renews. Gives what each asked to keep, and whether it did. */
async function renewAll(world: World): Promise<Map<string, boolean>> {
  const kept = new Map<string, boolean>();
  for (const client of boundClients(world)) {
    const asked = client.held!.items.filter((item) => {
      const lease = world.ledger.at(item);
      return lease && world.ledger.isHeldBy(lease, client.sender) && lease.mac === client.sender.mac;
    });
    const reply = await client.renew('unicast');
    for (const item of asked)
      if (!kept.has(item)) kept.set(item, reply?.grants.some(({ address }) => address === item) ?? false);
  }
  return kept;
}

/** The preview "judges each lease alone": without its rivals, and without its device's lease in the other family. */
function namesAlone({ oracle, rig }: World): Map<string, string | undefined> {
  const { members, wishes, reservedNames, doubts } = oracle.wishes();
  const alone = members.flatMap(({ address, device }) => {
    const wish = wishes.find(({ lease }) => lease.address === address);
    const [own] = wishesOf(rig.config, [oracle.ledger.at(address)!], oracle.rules).wishes;
    const hasRival = wishes.some(({ fqdn, lease }) => fqdn === wish?.fqdn && lease.device !== device);
    const isTaken =
      oracle.isOccupied(wish?.fqdn) || (!wish?.isReserved && reservedNames.some(({ fqdn }) => fqdn === wish?.fqdn));
    return doubts.length > 0 || hasRival || isTaken || own?.fqdn !== wish?.fqdn
      ? []
      : [[address, wish && wish.fqdn + (wish.writesForward ? '' : PTR_ONLY)] as const];
  });
  return new Map(alone);
}

/** The preview "takes the pool or the reserved address that a device would move to as free". */
function mayBeFull({ rig, ledger, held }: World, address: string, kinds: Impact['kind'][]): boolean {
  const lease = ledger.at(address);
  if (lease === undefined) return false;
  const { subnet, reservation, classes } = placementOf(rig.config, address, lease);
  const pools = linkOf(rig.config, subnet)
    .flatMap((each) => each.pools ?? [])
    .filter((pool) => classes.some(({ name }) => pool.classes?.includes(name)));
  const reserved = isPrefix(address) ? reservation?.prefix : reservation?.address;
  const targets = kinds.includes('reserved-elsewhere') ? [reserved ?? []].flat() : pools.map(({ range }) => range);
  const inUse = rig.disk
    .all('leases')
    .filter(({ state }) => state === 'active' || state === 'declined')
    .map(addressOf);
  const offered = [...held.values()].flatMap(({ items, isOffer }) => (isOffer ? items : []));
  return targets.some((target) => [...inUse, ...offered].some((other) => other !== address && overlap(target, other)));
}

function checkNames(
  world: World,
  namesBefore: Map<string, string | undefined>,
  impactsOn: (address: string) => Impact[],
) {
  for (const [address, now] of namesAlone(world)) {
    const before = namesBefore.get(address);
    // It does not list a device that gains a name.
    if (before === undefined || before === now + PTR_ONLY) continue;
    const said = impactsOn(address).filter(
      ({ kind, message }) => kind.endsWith('-changed') && !message.includes('renewal'),
    );
    if (now !== before) note('preview of a change of name');
    if (now !== before && said.length === 0) fail(9, `The preview did not say that ${before} would become ${now}.`);
    if (now === before && said.length > 0)
      fail(9, `The preview said "${said[0]!.message}" of ${before}, which is as it was.`);
  }
}

/** A name that becomes another device's by reservation is lost whoever else wants it, so the preview can tell. */
function checkReservedAway(
  { oracle, ledger }: World,
  namesBefore: Map<string, string | undefined>,
  kindsOn: (address: string) => Impact['kind'][],
) {
  const { wishes, reservedNames } = oracle.wishes();
  for (const { lease, fqdn } of oracle.isSettled() ? wishes : []) {
    const isLost = namesBefore.get(lease.address) === fqdn && ledger.stored(lease.address)?.fqdn !== fqdn;
    if (!isLost || oracle.isOccupied(fqdn) || !reservedNames.some((entry) => entry.fqdn === fqdn)) continue;
    note('preview of a name that is reserved for another');
    if (!kindsOn(lease.address).includes('name-changed'))
      fail(9, `The preview did not say that ${lease.address} would lose ${fqdn} to a reservation.`);
  }
}

/** The preview leaves out problems that a lease has already, so every client renews before the change as well as after. */
export async function previewChange(world: World, next: Config, apply: () => Promise<void>): Promise<void> {
  const { rig, ledger } = world;
  const old = rig.config;
  const wasKept = await renewAll(world);
  await world.check();
  function isWaiting(address: string) {
    const { reservation } = placementOf(old, address, ledger.at(address)!);
    return ((isPrefix(address) ? reservation?.prefix : reservation?.address) ?? address) !== address;
  }
  const before = ledger.leases
    .map(({ address }) => address)
    .filter((address) => wasKept.get(address) && !isWaiting(address));
  const hadPtr = new Set((await rig.records()).filter(({ type }) => type === Type.PTR).map(({ name }) => name));
  const namesBefore = namesAlone(world);
  const impacts = await rig.run(() => rig.commands.previewConfig(rig.shared(next).config));
  const impactsOn = (address: string) =>
    impacts.filter(({ examples }) => examples.some((each) => each.address === address.split('/')[0]));
  const kindsOn = (address: string) => impactsOn(address).map(({ kind }) => kind);

  await apply();
  await world.check();
  checkNames(world, namesBefore, impactsOn);
  checkReservedAway(world, namesBefore, kindsOn);
  for (const address of before.filter((each) => !isPrefix(each) && hadPtr.has(reverseName(each)))) {
    const hasLostZone = !hasZone(next, reverseName(address));
    if (hasLostZone !== kindsOn(address).includes('reverse-names-removed'))
      fail(9, `The preview was wrong about whether ${address} would lose its reverse zone.`);
  }

  const mayStay = before.filter((address) => mayBeFull(world, address, kindsOn(address)));
  const isKept = await renewAll(world);
  // The preview does not know which subnet of a shared network has the relay or the interface.
  const linkIn = (config: Config, address: string) => linkOf(config, subnetOf(config, address)).map(({ name }) => name);
  const isCutOff = (address: string) =>
    subnetOf(next, address) !== undefined && linkIn(old, address).some((name) => !linkIn(next, address).includes(name));
  for (const address of before.filter((each) => isKept.has(each))) {
    const kinds = kindsOn(address).filter((kind) => !nameKinds.includes(kind));
    if (kinds.length > 0) note('preview said that a client would move');
    if (kinds.length === 0 && !isKept.get(address) && !isCutOff(address))
      fail(9, `The preview said nothing of ${address}, and its client lost it.`);
    if (kinds.length > 0 && isKept.get(address) && !mayStay.includes(address) && !mayBeFull(world, address, kinds))
      fail(9, `The preview said ${kinds.join()} of ${address}, and its client kept it.`);
  }
  if (ledger.lost.length > 0) await world.wait(AWAY_MS);
}
