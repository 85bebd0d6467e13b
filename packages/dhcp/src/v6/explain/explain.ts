/** "Why would this device get this?": the real decision for a Solicit, with nothing carried out. */
import type { ExplainRequest, Explanation, NameService } from '@leasehold/contract';
import {
  explanationOf,
  grantPart,
  namedPart,
  namePart,
  optionsPart,
  type Part,
  refusalPart,
  type Scene,
  type Subnet,
  step,
} from '@leasehold/leases';
import { decide } from '../decide/decide.ts';
import { factsOf, type MessageFacts } from '../decide/facts.ts';
import type { Answer } from '../decide/verdict.ts';
import { codesFor } from '../reply/options.ts';
import { settingsOf } from '../settings.ts';
import { imaginedClient } from './question.ts';

type Names = Pick<NameService, 'explain'>;

function prefixPart(answer: Answer | undefined): Part {
  if (answer?.terms === undefined) return { prefix: null, steps: [] };
  const prefix = String(answer.terms.placement.address);
  return { prefix, steps: [step('address', 'noted', `If it asks for a prefix, it gets ${prefix}.`)] };
}

function explainVerdict(message: MessageFacts, names: Names): Part[] {
  const verdict = decide(message);
  if (verdict.kind === 'drop') return [refusalPart(message.first, verdict.reason), prefixPart(undefined)];
  const [forAddress, forPrefix] = 'answers' in verdict ? verdict.answers : [];
  if (forAddress === undefined) throw new Error(`A Solicit was decided as ${verdict.kind}`);

  const { facts, terms, reason } = forAddress;
  if (terms === undefined) return [refusalPart(facts, reason), prefixPart(forPrefix)];
  const settings = settingsOf(facts, terms.profile);
  const sent = codesFor(facts.client, settings, 'lease').flatMap((code) => settings.options.get(code) ?? []);
  return [
    namedPart(facts, terms),
    grantPart(facts, terms),
    prefixPart(forPrefix),
    optionsPart(terms.placement, sent),
    namePart(terms.nameRequest && names.explain(terms.nameRequest)),
  ];
}

export function explainDevice(request: ExplainRequest, subnet: Subnet, scene: Scene, names: Names): Explanation {
  const message = factsOf(imaginedClient(request, scene), scene, []);
  return explanationOf(message.first, subnet, explainVerdict(message, names));
}
