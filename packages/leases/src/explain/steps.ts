/** A decision, told step by step. */
import type { ExplainStep, SettingSource } from '@leasehold/contract';
import { formatOpaque } from '../client-text.ts';
import { reservedPlacement } from '../decide/entitlement.ts';
import type { Facts } from '../decide/facts.ts';
import type { Terms } from '../decide/terms.ts';
import { fits } from '../policy/classes.ts';
import { describeBar, poolBar } from '../policy/pool-bar.ts';
import type { Pool } from '../policy/subnet.ts';
import { reasons } from '../reasons.ts';

export function step(stage: ExplainStep['stage'], result: ExplainStep['result'], detail: string): ExplainStep {
  return { stage, result, detail };
}

function classSteps({ inventory, client }: Facts): ExplainStep[] {
  const { classifier } = inventory.policy;
  const steps = classifier.classes.map(({ settings: { name }, conditions, exceptions }) => {
    if (conditions.length === 0) return step('class', 'skipped', `Not in ${name}, which has nothing to match.`);
    const missed = conditions.find(({ holds }) => !holds(client));
    if (missed) return step('class', 'skipped', `Not in ${name}: its ${missed.subject} does not match.`);
    const other = exceptions.find((entry) => fits(client, entry));
    if (other) return step('class', 'skipped', `Not in ${name}, which leaves out ${other.settings.name}.`);
    return step('class', 'used', `In ${name}, by its ${conditions.map(({ subject }) => subject).join(' and ')}.`);
  });
  for (const value of client.userClasses.filter((sent) => classifier.knowing(sent).length === 0)) {
    steps.push(step('class', 'noted', `No class knows the user class "${formatOpaque(value)}", so it is ignored.`));
  }
  return steps;
}

function describeSource(source: SettingSource | undefined): string {
  if (source === undefined) return 'by default';
  return source.level === 'top' ? 'from the top level' : `from the ${source.level} ${source.name}`;
}

function subnetStep({ segment: { subnets } }: Facts): ExplainStep {
  const names = subnets.map(({ name, settings }) => `${name} (${settings.cidr})`).join(', ');
  return step(
    'subnet',
    'used',
    subnets.length === 1 ? `The device is on ${names}.` : `These share its link: ${names}.`,
  );
}

function clientStep({ held, inventory }: Facts): ExplainStep {
  if (held === undefined) return step('client', 'noted', 'It has had no lease here.');
  const { state, address } = held.lease;
  const history = state === 'active' ? `It holds ${address}.` : `It held ${address} before.`;
  const host = inventory.policy.reservations.staticHostAt(held.address);
  if (host === undefined) return step('client', 'noted', history);
  const whose = host.hostname === undefined ? 'a static host' : `the static host ${host.hostname}`;
  return step('client', 'noted', `${history} That address now belongs to ${whose}, and is never leased.`);
}

function reservationStep(facts: Facts): ExplainStep {
  if (facts.reservation === undefined) return step('reservation', 'skipped', 'It has no reservation here.');
  const { by, reserved } = facts.reservation;
  const { address } = reserved.settings;
  if (address === undefined)
    return step('reservation', 'used', `It is known by its ${by}, with no address of its own.`);
  const placement = reservedPlacement(facts);
  const found = `${address} is reserved for it, by its ${by}.`;
  if (typeof placement === 'string') return step('reservation', 'refused', `${found} ${reasons[placement]}`);
  return step('reservation', 'used', found);
}

export function poolSteps(facts: Facts, chosen: Pool | undefined): ExplainStep[] {
  return facts.segment.addressPools.map((pool) => {
    const name = `The pool ${pool.settings.range}`;
    if (pool === chosen) return step('pool', 'used', `${name} serves it.`);
    const bar = poolBar(facts, pool);
    if (bar) return step('pool', 'skipped', `${name} ${describeBar(bar, pool.settings, facts.classes)}.`);
    const { active, offered, declined, isExhausted, size } = facts.inventory.stock(pool);
    const isFull = isExhausted || active + offered + declined >= size;
    return step('pool', 'skipped', isFull ? `${name} is full.` : `${name} could serve it, but is not needed.`);
  });
}

/** Everything up to the choice of a pool. */
export function openingSteps(facts: Facts): ExplainStep[] {
  return [subnetStep(facts), clientStep(facts), ...classSteps(facts), reservationStep(facts)];
}

export function grantSteps(
  facts: Facts,
  { placement, reason, lease, profile, times }: Terms,
  isProbed: boolean,
): ExplainStep[] {
  const steps = placement.pool ? poolSteps(facts, placement.pool) : [];
  steps.push(step('address', 'used', `It gets ${lease.address}. ${reasons[reason]}`));
  if (isProbed) steps.push(step('address', 'noted', 'The address is offered only if nothing answers at it.'));
  const lasts = `The lease lasts ${times.leaseSeconds} seconds, ${describeSource(profile.leaseSecondsSource)}.`;
  steps.push(step('lease-time', 'used', `${lasts} The client renews it after ${times.renewSeconds}.`));
  return steps;
}
