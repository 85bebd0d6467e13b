/** What machines do. */
import { note } from '../oracle/statements.ts';
import { Client, type ClientKind, type Renewal } from './client.ts';
import { acquireAsExplained, explainFor } from './explain.ts';
import type { MachineName, Traits } from './machines.ts';
import type { World } from './world.ts';

/** A refused client that stays away does so for longer than its claim to a name outlives its lease. */
export const AWAY_MS = 61_000;

export interface ClientStep {
  /** `look` goes no further than an offer, which a later `renew` takes. A client that holds nothing comes instead. */
  do: 'come' | 'look' | 'renew' | 'release' | 'decline';
  machine: MachineName;
  /** Without them, the clients of the machine that hold something, or else its IPv4 client. */
  clients?: ClientKind[];
  /** How the machine changes first. With another link, it roams. */
  change?: Partial<Traits>;
  renewal?: Renewal;
  omitsName?: boolean;
  staysAway?: boolean;
  isExplained?: boolean;
}

const kinds: ClientKind[] = ['v4', 'v6', 'second-v6', 'router', 'prefix'];

export function boundKinds(world: World, machine: MachineName): ClientKind[] {
  return kinds.filter((kind) => (world.held.get(`${machine} ${kind}`)?.expiresAt ?? 0) > world.rig.clock.now);
}

async function come(world: World, client: Client, isExplained = false): Promise<void> {
  const explanation = isExplained && !world.isTroubled ? await explainFor(world, client) : undefined;
  if (explanation) await acquireAsExplained(world, client, explanation);
  else await client.acquire(client.held?.items ?? []);
}

/** Gives true when the client is left with nothing, and has to start over. */
async function act(world: World, client: Client, step: ClientStep, hasRoamed: boolean): Promise<boolean> {
  const { held } = client;
  if (step.do === 'look') {
    await client.discover();
  } else if (step.do === 'come' || held === undefined || client.kind === 'bootp') {
    await come(world, client, step.isExplained);
  } else if (held.isOffer) {
    note('offer taken in a later step');
    return (await client.takeOffer())?.grants.length === 0;
  } else if (step.do === 'renew') {
    if (hasRoamed) note('client roamed');
    const how = hasRoamed ? 'reboot' : (step.renewal ?? 'unicast');
    const reply = await client.renew(how);
    return reply === undefined ? how === 'reboot' : reply.grants.length === 0;
  } else {
    await client.giveBack(step.do);
    return step.do === 'decline';
  }
  return false;
}

export async function runClientStep(world: World, step: ClientStep): Promise<void> {
  const { machine, change } = step;
  const before = world.traits[machine];
  world.traits[machine] = { ...before, ...change };
  const hasRoamed = world.traits[machine].link !== before.link;
  const bound = boundKinds(world, machine);

  let staysAway = false;
  for (const kind of step.clients ?? (bound.length > 0 ? bound : (['v4'] as const))) {
    const client = new Client(world, machine, kind, step.omitsName);
    if (!(await act(world, client, step, hasRoamed))) continue;
    world.held.delete(client.key);
    if (!step.staysAway) await come(world, client);
    staysAway ||= client.held === undefined;
  }
  if (staysAway && !world.rig.disk.isFailing) await world.wait(AWAY_MS);
}
