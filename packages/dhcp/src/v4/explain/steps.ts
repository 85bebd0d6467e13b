/** A decision, told step by step. */

import type { ExplainStep } from '@leasehold/contract';
import { formatIpv4 } from '@leasehold/net';
import { classSteps, describeSource, step } from '../../explain-steps.ts';
import { describeBar, poolBar } from '../../pool-bar.ts';
import { reservedPlacement } from '../decide/entitlement.ts';
import type { Facts } from '../decide/facts.ts';
import { reasons } from '../decide/reasons.ts';
import type { Grant } from '../decide/verdict.ts';
import type { Pool } from '../policy/subnet.ts';
import type { Terms } from '../terms.ts';

function subnetStep({ segment: { subnets } }: Facts): ExplainStep {
  const names = subnets.map(({ name, settings }) => `${name} (${settings.cidr})`).join(', ');
  return step(
    'subnet',
    'used',
    subnets.length === 1 ? `The device is on ${names}.` : `These share its link: ${names}.`,
  );
}

function clientStep({ held }: Facts): ExplainStep {
  if (held === undefined) return step('client', 'noted', 'It has had no lease here.');
  const { state, address } = held.lease;
  return step('client', 'noted', state === 'active' ? `It holds ${address}.` : `It held ${address} before.`);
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
  return facts.segment.pools.map((pool) => {
    const name = `The pool ${pool.settings.range}`;
    if (pool === chosen) return step('pool', 'used', `${name} serves it.`);
    const bar = poolBar(facts, pool);
    if (bar) return step('pool', 'skipped', `${name} ${describeBar(bar, pool.settings, facts.classes)}.`);
    const { size, active, offered, declined, isExhausted } = facts.inventory.stock(pool);
    const isFull = isExhausted || active + offered + declined >= size;
    return step('pool', 'skipped', isFull ? `${name} is full.` : `${name} could serve it, but is not needed.`);
  });
}

/** Everything up to the choice of a pool. */
export function openingSteps(facts: Facts): ExplainStep[] {
  return [
    subnetStep(facts),
    clientStep(facts),
    ...classSteps(facts.inventory.policy.classifier, facts.client),
    reservationStep(facts),
  ];
}

export function grantSteps(facts: Facts, { kind, reason, placement }: Grant, { profile, times }: Terms): ExplainStep[] {
  const steps = placement.pool ? poolSteps(facts, placement.pool) : [];
  steps.push(step('address', 'used', `It gets ${formatIpv4(placement.address)}. ${reasons[reason]}`));
  if (kind === 'probe') steps.push(step('address', 'noted', 'The address is offered only if nothing answers at it.'));
  const lasts = `The lease lasts ${times.leaseSeconds} seconds, ${describeSource(profile.leaseSecondsSource)}.`;
  steps.push(step('lease-time', 'used', `${lasts} The client renews it after ${times.renewSeconds}.`));
  return steps;
}
