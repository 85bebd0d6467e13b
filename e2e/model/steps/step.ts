/** Every kind of step, and those of time, restarts and failures. */
import { note, requireSame } from '../oracle/statements.ts';
import { isAddressType, Type } from '../wire/dns.ts';
import { type AdminStep, runAdminStep } from './admin-steps.ts';
import { type ChangeStep, runChangeStep, runForeignStep } from './change-step.ts';
import type { ClientKind } from './client.ts';
import { AWAY_MS, type ClientStep, runClientStep } from './client-steps.ts';
import { machineNames } from './machines.ts';
import type { World } from './world.ts';

/** `during` happen while the disk fails or the other DNS servers are out of reach. */
export interface TroubleStep {
  do: 'trouble';
  with: 'disk' | 'silent' | 'loses-replies';
  during: Step[];
}

export type Step =
  | ClientStep
  | AdminStep
  | ChangeStep
  | TroubleStep
  | { do: 'wait'; seconds: number }
  | { do: 'bootp'; reservation: 'first' | 'second' }
  /** The first few machines come, one after another. */
  | { do: 'crowd'; clients: ClientKind[][] }
  | { do: 'foreign-client'; name: string }
  | { do: 'restart' | 'take-over' };

async function restart(world: World, isTakeOver: boolean): Promise<void> {
  const { rig } = world;
  const before = await world.snapshot();
  await (isTakeOver ? rig.takeOver() : rig.restart());
  if (world.isTroubled) return;
  if (world.ledger.leases.length > 0) note(isTakeOver ? 'takeover' : 'restart');
  requireSame(7, `A ${isTakeOver ? 'takeover' : 'restart'} changed this:`, before, await world.snapshot());
}

async function runTroubled(world: World, { with: trouble, during }: TroubleStep): Promise<void> {
  const { rig } = world;
  const [before, { config }] = [await world.snapshot(), rig];
  // What is edited by hand on another server is learnt by an audit, which needs both that server and the disk.
  const isExternal = Object.values(world.plan.zones).some((place) => place === 'new-server' || place === 'copy');
  const steps = during.filter(
    (step) => step.do !== 'change' || !(step.edit.zones || (step.edit.records && isExternal)),
  );
  if (trouble === 'disk') rig.disk.isFailing = true;
  else rig.reachability = trouble;
  for (const step of steps) await runStep(world, step);
  // No state is checked between these steps, so a conflict's parties may have changed and changed back.
  if (steps.length > 1) world.oracle.dismissed = [];
  if (trouble === 'disk' && rig.config === config)
    requireSame(7, 'This changed, though nothing could be stored:', before, await world.snapshot());

  note(trouble === 'disk' ? 'failed commit' : isExternal ? 'DNS outage' : 'outage of no server');
  rig.disk.isFailing = false;
  rig.reachability = 'answers';
  await world.wait(AWAY_MS);
}

export async function runStep(world: World, step: Step): Promise<void> {
  switch (step.do) {
    case 'change':
      return runChangeStep(world, step);
    case 'trouble':
      return runTroubled(world, step);
    case 'foreign-client':
      return runForeignStep(world, step.name);
    case 'crowd':
      for (const [index, clients] of step.clients.entries())
        await runClientStep(world, { do: 'come', machine: machineNames[index]!, clients });
      return;
    case 'bootp': {
      // A BOOTP client is answered only where it has a reservation.
      const { machine = 'a', network } = world.plan[step.reservation];
      return runClientStep(world, {
        do: 'come',
        machine,
        clients: ['bootp'],
        change: { link: network === 'far' ? 'far' : 'lan' },
      });
    }
    case 'wait':
      return world.wait(step.seconds * 1000);
    case 'restart':
    case 'take-over':
      return restart(world, step.do === 'take-over' && world.setup.hasStandby);
    case 'end-leases':
    case 'delete-rule':
    case 'rename':
    case 'resolve':
      return runAdminStep(world, step);
    default:
      return runClientStep(world, step);
  }
}

/** The checks read built-in zones by transfer. This shows that they missed no change, and that queries get the same answers. */
export async function checkAnswers(world: World): Promise<void> {
  const { rig, plan } = world;
  const before = await world.recordLines();
  rig.forgetTransfers();
  requireSame(5, 'A zone changed, and its serial did not:', before, await world.recordLines());
  if (plan.zones.office !== 'built-in') return;
  const records = (await rig.records()).filter(({ type }) => isAddressType(type));
  for (const name of ['box.office.example', 'nas.office.example']) {
    const answers = [...(await rig.ask(name, Type.A)), ...(await rig.ask(name, Type.AAAA))];
    const dataOf = (list: typeof records) =>
      list.filter((each) => each.name === name && isAddressType(each.type)).map(({ data }) => data);
    requireSame(5, `A transfer (-) and a query (+) of ${name}:`, dataOf(records), dataOf(answers));
  }
}
