/** The parts of an explanation. Each family makes its real decision, and puts these together from it. */
import {
  type Explanation,
  type NameExplanation,
  type OptionValue,
  partyView,
  type SettingSource,
} from '@leasehold/contract';
import type { Facts } from '../decide/facts.ts';
import type { Terms } from '../decide/terms.ts';
import type { Place, Subnet } from '../policy/subnet.ts';
import { type Reason, reasons } from '../reasons.ts';
import { grantSteps, openingSteps, poolSteps, step } from './steps.ts';

export type Part = Partial<Explanation> & Pick<Explanation, 'steps'>;

export interface SentOption {
  readonly name: string;
  readonly value: OptionValue;
  readonly source: SettingSource;
}

export function grantPart(facts: Facts, terms: Terms, isProbed = false): Part {
  return {
    address: terms.lease.address,
    leaseSeconds: terms.times.leaseSeconds,
    steps: grantSteps(facts, terms, isProbed),
  };
}

export function refusalPart(facts: Facts, reason: Reason): Part {
  if (reason === 'blocked') return { steps: [step('client', 'refused', reasons.blocked)] };
  return { steps: [...poolSteps(facts, undefined), step('address', 'refused', reasons[reason])] };
}

export function optionsPart({ subnet, pool }: Place, sent: readonly SentOption[]): Part {
  return {
    options: Object.fromEntries(sent.map(({ name, value }) => [name, value])),
    optionSources: Object.fromEntries(sent.map(({ name, source }) => [name, source])),
    subnet: subnet.name,
    pool: pool?.settings.range ?? null,
    steps: [step('options', 'used', `It is sent ${sent.map(({ name }) => name).join(', ') || 'no options'}.`)],
  };
}

export function namePart(name: NameExplanation | undefined): Part {
  if (name === undefined) return { steps: [] };
  const { fqdn, conflict, steps } = name;
  return { fqdn, conflict: conflict && { ...conflict, holder: partyView(conflict.holder) }, steps: [...steps] };
}

export function explanationOf(facts: Facts, subnet: Subnet, parts: readonly Part[]): Explanation {
  const opening: Explanation = {
    address: null,
    fqdn: null,
    options: {},
    optionSources: {},
    subnet: subnet.name,
    pool: null,
    classes: [...facts.classes.names],
    leaseSeconds: null,
    boot: null,
    conflict: null,
    steps: openingSteps(facts),
  };
  return parts.reduce<Explanation>(
    (whole, part) => ({ ...whole, ...part, steps: [...whole.steps, ...part.steps] }),
    opening,
  );
}
