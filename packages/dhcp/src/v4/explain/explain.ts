/** "Why would this device get this?": the real decision, with nothing carried out. */
import { type ExplainRequest, type Explanation, type NameService, partyView } from '@leasehold/contract';
import type { Ipv4 } from '@leasehold/net';
import { step } from '../../explain-steps.ts';
import { decide } from '../decide/decide.ts';
import { type Facts, gatherFacts, profileFor } from '../decide/facts.ts';
import { reasons } from '../decide/reasons.ts';
import type { Advice, Drop, Grant } from '../decide/verdict.ts';
import type { Place } from '../policy/policy.ts';
import { Subnet } from '../policy/subnet.ts';
import type { Content } from '../reply/options.ts';
import { buildReply, largestReply } from '../reply/reply.ts';
import type { Inventory } from '../state/inventory.ts';
import { termsOf } from '../terms.ts';
import { layOut } from '../wire/layout.ts';
import { MessageType, NO_ADDRESS } from '../wire/message.ts';
import { findMistake, findSubnet, imaginedClient, type Mistake } from './question.ts';
import { grantSteps, openingSteps, poolSteps } from './steps.ts';

export interface ExplainContext {
  readonly inventory: Inventory;
  readonly names: Pick<NameService, 'explain'>;
  readonly ownAddresses: readonly { readonly address: Ipv4 }[];
  readonly steady: number;
}

type Part = Partial<Explanation> & Pick<Explanation, 'steps'>;

function explainOptions(facts: Facts, place: Place, content: Pick<Content, 'yiaddr' | 'times' | 'name'>): Part {
  const profile = profileFor(facts, place);
  const reply = buildReply(facts.client, { type: MessageType.OFFER, serverId: NO_ADDRESS, profile, ...content });
  const { dropped } = layOut(reply, largestReply(facts.client));
  const all = [...profile.options];
  const sent = all.filter(([code]) => reply.options.has(code)).map(([, option]) => option);
  const unasked = all.filter(([code, { source }]) => !reply.options.has(code) && source.level !== 'automatic');
  const crowdedOut = all.filter(([code]) => dropped.includes(code));
  const list = (options: typeof all): string => options.map(([, { name }]) => name).join(', ');

  const steps = [step('options', 'used', `It is sent ${sent.map(({ name }) => name).join(', ')}.`)];
  if (unasked.length > 0) steps.push(step('options', 'skipped', `It does not ask for ${list(unasked)}.`));
  if (crowdedOut.length > 0) {
    const detail = `Unless it accepts a long reply (option 57), there is no room for all of ${list(crowdedOut)}.`;
    steps.push(step('options', 'noted', detail));
  }
  return {
    options: Object.fromEntries(sent.map(({ name, value }) => [name, value])),
    optionSources: Object.fromEntries(sent.map(({ name, source }) => [name, source])),
    subnet: place.subnet.name,
    pool: place.pool?.settings.range ?? null,
    boot: Object.values(profile.boot).some((value) => value !== undefined) ? profile.boot : null,
    steps,
  };
}

function explainGrant(facts: Facts, grant: Grant, names: ExplainContext['names']): Part {
  const terms = termsOf(facts, grant);
  const { times, nameRequest } = terms;
  const name = names.explain(nameRequest);
  const options = explainOptions(facts, grant.placement, { yiaddr: grant.placement.address, times, name });
  return {
    ...options,
    address: nameRequest.address,
    fqdn: name.fqdn,
    leaseSeconds: times.leaseSeconds,
    conflict: name.conflict && { ...name.conflict, holder: partyView(name.conflict.holder) },
    steps: [...grantSteps(facts, grant, terms), ...options.steps, ...name.steps],
  };
}

function explainAdvice(facts: Facts, { place }: Advice): Part {
  const options = explainOptions(facts, place, {});
  return { ...options, steps: [step('address', 'skipped', reasons['ipv6-only']), ...options.steps] };
}

function explainDrop(facts: Facts, { reason }: Drop): Part {
  if (reason === 'blocked') return { steps: [step('client', 'refused', reasons.blocked)] };
  return { steps: [...poolSteps(facts, undefined), step('address', 'refused', reasons[reason])] };
}

function explainVerdict(facts: Facts, names: ExplainContext['names']): Part {
  const verdict = decide(facts);
  if (verdict.kind === 'drop') return explainDrop(facts, verdict);
  if ('placement' in verdict) return explainGrant(facts, verdict, names);
  if ('place' in verdict) return explainAdvice(facts, verdict);
  throw new Error(`A DISCOVER was decided as ${verdict.kind}`);
}

export function explainDevice(request: ExplainRequest, context: ExplainContext): Explanation | Mistake {
  const { inventory, names, ownAddresses, steady } = context;
  const { topology } = inventory.policy;
  const subnet = findMistake(request) ?? findSubnet(topology, request.subnet);
  if (!(subnet instanceof Subnet)) return subnet;

  const segment = topology.segmentAt(subnet.network.first) ?? { subnets: [subnet], pools: subnet.pools };
  const circumstances = { segment, addressInUse: undefined, ownAddresses, steady };
  const facts = gatherFacts(inventory, imaginedClient(request), circumstances);
  const part = explainVerdict(facts, names);
  return {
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
    ...part,
    steps: [...openingSteps(facts), ...part.steps],
  };
}
