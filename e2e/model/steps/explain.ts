/** Statement 9, for explain. */
import type { Config, ExplainRequest, Explanation, PartyRecord } from '@leasehold/contract';
import { isLive, sidesOf } from '../oracle/check-conflicts.ts';
import { classesOf, duidOf, isPrefix, subnetOf } from '../oracle/settings.ts';
import { note, requireSame } from '../oracle/statements.ts';
import type { Wish } from '../oracle/wishes.ts';
import type { Client } from './client.ts';
import type { World } from './world.ts';

const textOf = (value: unknown) => JSON.stringify([value ?? []].flat());
const updates = { 'server-updates': 'server', 'client-updates': 'client', 'no-updates': 'none' } as const;

/** Undefined when explain has no way to be told all that the client would say. */
export async function explainFor(world: World, client: Client, draft?: Config): Promise<Explanation | undefined> {
  const config = draft ?? world.rig.config;
  const { mac, clientId, name, nameOption, userClass, relay } = client.sender;
  const subnet = subnetOf(config, client.linkAddress)?.name;
  const isInRawClass = classesOf(config, client.sender).some(({ match }) => match?.options);
  if (subnet === undefined || isInRawClass || client.kind === 'bootp' || client.kind === 'prefix') return undefined;

  const request: ExplainRequest = { subnet, mac: mac ?? undefined, userClass, circuitId: relay?.circuitId };
  if (client.family === 4) request.clientId = clientId ?? undefined;
  else
    Object.assign(request, {
      duid: duidOf(clientId),
      iaid: Number.parseInt(clientId!.slice(3, 14).replaceAll(':', ''), 16),
    });
  if (name !== undefined && nameOption === 'host-name') request.hostname = name;
  else if (name !== undefined && nameOption !== 'host-name')
    Object.assign(request, { fqdn: name, fqdnUpdates: updates[nameOption] });
  const outcome = await world.rig.run(() => world.rig.commands.explain(request, draft));
  if (!outcome.ok) throw new Error(outcome.message);
  return outcome.value;
}

/** Leasehold learns who has a name in an external zone only when it tries to write it. */
export function mayNotKnow(world: World, { fqdn, conflict }: Explanation): boolean {
  const isExternal = world.plan.zones.office !== 'built-in';
  return isExternal && [fqdn, conflict?.fqdn].some((name) => world.oracle.isOccupied(name));
}

/** The leases that have the very name that they ask for. */
function holdersOf({ oracle, ledger }: World): Wish[] {
  return oracle.wishes().wishes.filter(({ lease, fqdn }) => ledger.stored(lease.address)?.fqdn === fqdn);
}

/** Whether one of those holders of the name still asks for it, and has it no longer. */
function isTakenFrom({ oracle, ledger }: World, holders: Wish[], name: string | null): boolean {
  const asking = oracle.wishes().wishes.filter(({ fqdn }) => fqdn === name);
  return asking.some(
    ({ lease: { address } }) =>
      holders.some(({ lease, fqdn }) => lease.address === address && fqdn === name) &&
      ledger.stored(address)?.fqdn !== name,
  );
}

/** The client asks for a lease, and must get what explain said. */
export async function acquireAsExplained(world: World, client: Client, said: Explanation): Promise<void> {
  const holders = holdersOf(world);
  const reply = await client.acquire([]);
  const grant = reply?.grants.find(({ address }) => !isPrefix(address));
  const expected = [`address ${said.address}`];
  const found = [`address ${grant?.address ?? null}`];
  const compare = (what: string, explained: unknown, real: unknown) => {
    expected.push(`${what} ${textOf(explained)}`);
    found.push(`${what} ${textOf(real)}`);
  };
  if (client.kind === 'router')
    compare('prefix', said.prefix, reply?.grants.find(({ address }) => isPrefix(address))?.address);

  const lease = grant && world.rig.disk.lease(grant.address);
  if (lease) {
    compare('classes', said.classes, lease.classes);
    compare('pool', said.pool, lease.pool);
    compare('lease time', said.leaseSeconds, grant.seconds);
    compare('router', said.options.routers, reply?.router);
    compare('search domain', said.options['domain-search'] ?? said.options['dhcp6.domain-search'], reply?.searchDomain);
  }
  if (lease && !mayNotKnow(world, said)) {
    compare('name', said.fqdn, lease.fqdn);
    // A reservation that is published without a lease has its conflict even when its client asks for no name.
    const asksForName = world.oracle.wishes().wishes.some((wish) => wish.lease.address === lease.address);
    const isOwn = ({ kind, address }: PartyRecord) => address === lease.address && (kind === 'client' || asksForName);
    const lost = world.rig.disk.all('conflicts').find((each) => isLive(each) && isOwn(sidesOf(each).unnamed));
    if (lost) compare('conflict over', said.conflict?.fqdn, lost.fqdn);
    if (lost) note('explain foretold a conflict');
    if (isTakenFrom(world, holders, lease.fqdn)) {
      compare('outcome', said.conflict?.outcome, 'took-over');
      note('explain foretold a take-over');
    }
  }
  requireSame(9, 'What explain said (-), and what happened (+):', expected, found);
}
