/** "Why would this device get this?": the real decision for a DISCOVER, with nothing carried out. */
import type { ExplainRequest, Explanation, NameService } from '@leasehold/contract';
import {
  explanationOf,
  foundPart,
  grantPart,
  namedPart,
  namePart,
  optionsPart,
  type Part,
  type Place,
  profileFor,
  reasons,
  refusalPart,
  type Scene,
  type Subnet,
  step,
  termsOf,
} from '@leasehold/leases';
import { decide } from '../decide/decide.ts';
import { type Facts, factsOf } from '../decide/facts.ts';
import type { Content } from '../reply/options.ts';
import { buildReply, largestReply } from '../reply/reply.ts';
import { asIpv4 } from '../responder.ts';
import { settingsOf } from '../settings.ts';
import { layOut } from '../wire/layout.ts';
import { MessageType, NO_ADDRESS } from '../wire/message.ts';
import { imaginedClient } from './question.ts';

type Names = Pick<NameService, 'explain'>;

function explainOptions(facts: Facts, place: Place, content: Pick<Content, 'yiaddr' | 'times' | 'name'>): Part {
  const settings = settingsOf(facts, profileFor(facts, place), place.subnet);
  const reply = buildReply(facts.client, { type: MessageType.OFFER, serverId: NO_ADDRESS, settings, ...content });
  const { dropped } = layOut(reply, largestReply(facts.client));
  const all = [...settings.options];
  const sent = all.filter(([code]) => reply.options.has(code)).map(([, option]) => option);
  const unasked = all.filter(([code, { source }]) => !reply.options.has(code) && source.level !== 'automatic');
  const crowdedOut = all.filter(([code]) => dropped.includes(code));
  const list = (options: typeof all): string => options.map(([, { name }]) => name).join(', ');

  const part = optionsPart(place, sent);
  if (unasked.length > 0) part.steps.push(step('options', 'skipped', `It does not ask for ${list(unasked)}.`));
  if (crowdedOut.length > 0) {
    const detail = `Unless it accepts a long reply (option 57), there is no room for all of ${list(crowdedOut)}.`;
    part.steps.push(step('options', 'noted', detail));
  }
  return { ...part, boot: Object.values(settings.boot).some((value) => value !== undefined) ? settings.boot : null };
}

function explainVerdict(facts: Facts, names: Names): Part[] {
  const verdict = decide(facts);
  if (verdict.kind === 'drop') return [refusalPart(facts, verdict.reason)];
  if ('place' in verdict) {
    return [{ steps: [step('address', 'skipped', reasons['ipv6-only'])] }, explainOptions(facts, verdict.place, {})];
  }
  if (!('placement' in verdict)) throw new Error(`A DISCOVER was decided as ${verdict.kind}`);

  const terms = termsOf(facts, verdict, undefined);
  const { placement, times, nameRequest } = terms;
  const name = nameRequest && names.explain(nameRequest);
  return [
    namedPart(facts, terms),
    foundPart(facts, terms),
    grantPart(facts, terms, verdict.kind === 'probe'),
    explainOptions(facts, placement, { yiaddr: asIpv4(placement.address), times, name }),
    namePart(name),
  ];
}

export function explainDevice(request: ExplainRequest, subnet: Subnet, scene: Scene, names: Names): Explanation {
  const facts = factsOf(imaginedClient(request), scene, undefined, []);
  return explanationOf(facts, subnet, explainVerdict(facts, names));
}
