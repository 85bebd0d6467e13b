/** Naming's part of "why would this device get this?". */
import type { ExplainStep, NameRequest, ZoneMap } from '@leasehold/contract';
import type { Foreseen } from './ownership/foresee.ts';
import type { Asked } from './policy/claim.ts';
import type { Wish } from './policy/wish.ts';
import { describeParty } from './state/party.ts';

function step(result: ExplainStep['result'], detail: string, stage: ExplainStep['stage'] = 'name'): ExplainStep {
  return { stage, result, detail };
}

function sourceStep({ policy }: NameRequest, { name, source }: Wish): ExplainStep {
  switch (source) {
    case 'reservation':
      return step('used', `Its reservation names it ${name}.`);
    case 'rule':
      return step('used', `An admin named this device ${name}.`);
    case 'client':
      return step('used', `The name that it sent becomes ${name}.`);
    case 'own-domain':
      return step('used', `It keeps its own full name, ${name}, because that domain is permitted.`);
    case 'kept':
      return step('used', `It keeps the name that it has, ${name}.`);
    case 'generated': {
      const why = policy.generate === 'always' ? 'Names are always generated here' : 'It sent no name that can be used';
      return step('used', `${why}, so the template ${policy.template} makes ${name}.`);
    }
    case 'nothing':
      return step('skipped', 'It sent no name that can be used, and none is generated here.');
  }
}

function updateStep({ policy, fqdnOption }: NameRequest, { updates }: Wish): ExplainStep {
  if (policy.domain === undefined) return step('skipped', 'No domain is set, so nothing is published.');
  if (updates === 'none') return step('skipped', 'It asked for no DNS updates, and policy respects that.');
  if (updates === 'reverse')
    return step('noted', 'The A record is left to the client; the server writes only the PTR.');
  const overrides = fqdnOption !== undefined && !fqdnOption.serverUpdates;
  return step(
    'used',
    `The server writes the A record and the PTR${overrides ? ', overriding what the client asked for' : ''}.`,
  );
}

function clashStep(name: string | undefined, { fqdn, conflict: clash }: Foreseen): ExplainStep[] {
  if (clash === null) return [];
  const held = `${name} is held by ${describeParty(clash.holder)}`;
  if (clash.outcome === 'took-over') return [step('used', `${held}; this claim takes it over.`, 'conflict')];
  if (clash.outcome === 'reported') return [step('noted', `${held}; the DNS server decides between them.`, 'conflict')];
  if (fqdn === undefined) return [step('refused', `${held}, so this device gets no name.`, 'conflict')];
  return [step('noted', `${held}, so this device is renamed ${fqdn}.`, 'conflict')];
}

function zoneSteps({ address }: NameRequest, fqdn: string, wish: Wish, zones: ZoneMap): ExplainStep[] {
  const steps: ExplainStep[] = [];
  const forward = zones.forName(fqdn);
  if (wish.updates === 'both' && forward === undefined)
    steps.push(step('skipped', `No zone holds ${fqdn}, so it will not resolve.`));
  if (forward?.external)
    steps.push(
      step(
        'noted',
        `The servers of ${forward.name} are asked only when the lease is given, and may know another holder.`,
      ),
    );
  if (zones.forAddress(address) === undefined)
    steps.push(step('skipped', `No reverse zone holds ${address}, so there is no PTR.`));
  return steps;
}

export function explainName(
  request: NameRequest,
  { wish, lender }: Asked,
  verdict: Foreseen | undefined,
  zones: ZoneMap,
): ExplainStep[] {
  const steps = [sourceStep(request, wish)];
  if (lender)
    steps.unshift(step('noted', `It is the same device as the one at ${lender.address}, and goes by that name.`));
  if (wish.denied !== undefined) steps.unshift(step('refused', `No client may ask for the name ${wish.denied}.`));
  if (wish.name !== undefined || request.policy.domain === undefined) steps.push(updateStep(request, wish));
  if (verdict) steps.push(...clashStep(wish.name, verdict));
  if (verdict?.fqdn !== undefined) steps.push(...zoneSteps(request, verdict.fqdn, wish, zones));
  return steps;
}
