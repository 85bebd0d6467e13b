/** "Why would this device get this?": the real decision for a Solicit, with nothing carried out. */
import { clientIdFor, type ExplainRequest, type Explanation, type NameService, partyView } from '@leasehold/contract';
import { parseHex } from '@leasehold/net';
import { parseOpaque } from '../client-text.ts';
import { classSteps, describeSource, step } from '../explain-steps.ts';
import { describeBar, poolBar } from '../pool-bar.ts';
import { reasons } from '../v4/decide/reasons.ts';
import { ANY_MAC } from '../v4/explain/question.ts';
import { encodeUint16 } from '../v4/wire/numbers.ts';
import { type Facts, gatherFacts } from './assign.ts';
import type { Client } from './client.ts';
import { decide } from './decide.ts';
import { codesFor } from './reply.ts';
import type { Subnet } from './subnet.ts';
import type { Inventory } from './table.ts';
import { nameRequestFor, termsOf } from './terms.ts';
import { MessageType, type Option, OptionCode } from './wire/message.ts';

function imaginedClient(request: ExplainRequest, iaid: number): Client {
  const { mac = ANY_MAC, architecture, requestedOptions = [], fqdnUpdates = 'server' } = request;
  const duid = request.duid ?? request.clientId ?? `00:03:00:01:${mac}`;
  const opaque = (texts: string | string[] | undefined): Uint8Array[] =>
    [texts ?? []].flat().flatMap((text) => parseOpaque(text) ?? []);
  const options: Option[] = [
    [OptionCode.clientId, parseHex(duid) ?? new Uint8Array()],
    [OptionCode.optionRequest, Buffer.concat(requestedOptions.map(encodeUint16))],
    ...(architecture === undefined ? [] : [[OptionCode.architecture, encodeUint16(architecture)] as const]),
  ];
  const name = request.fqdn ?? request.hostname;
  return {
    message: { type: MessageType.SOLICIT, transactionId: 0, options, relays: [] },
    duid,
    hardwareAddress: parseHex(mac),
    mac,
    clientId: clientIdFor(iaid, duid),
    associations: [false, true].map((isForPrefixes) => ({ isForPrefixes, iaid, items: [] })),
    temporaryIaids: [],
    fqdn:
      name === undefined
        ? undefined
        : { name, serverUpdates: fqdnUpdates === 'server', noUpdates: fqdnUpdates === 'none' },
    userClasses: opaque(request.userClass),
    vendorClasses: opaque(request.vendorClass),
    interfaceId: opaque(request.circuitId)[0],
    remoteId: opaque(request.remoteId)[0],
  };
}

function openingSteps(facts: Facts): Explanation['steps'] {
  const { subnets, reservation, inventory, client } = facts;
  const bars = subnets
    .flatMap(({ pools }) => pools)
    .flatMap((pool) => {
      const bar = poolBar(facts, pool);
      return bar
        ? step('pool', 'skipped', `The pool ${pool.settings.range} ${describeBar(bar, pool.settings, facts.classes)}.`)
        : [];
    });
  return [
    step('subnet', 'used', `It is on ${subnets.map(({ name }) => name).join(' and ')}.`),
    ...classSteps(inventory.policy.classifier, client),
    reservation
      ? step('reservation', 'used', `It has a reservation, by its ${reservation.by}.`)
      : step('reservation', 'skipped', 'It has no reservation.'),
    ...bars,
  ];
}

export function explainDevice(
  request: ExplainRequest,
  subnet: Subnet,
  inventory: Inventory,
  names: Pick<NameService, 'explain'>,
  steady: number,
): Explanation {
  const [first = subnet, ...others] = inventory.policy.linkAt(subnet.span.first);
  const facts = gatherFacts(inventory, imaginedClient(request, request.iaid ?? 0), [first, ...others], [], steady);
  const verdict = decide(facts);
  const steps = openingSteps(facts);
  const classes = [...facts.classes.names];
  const nothing = {
    address: null,
    prefix: null,
    fqdn: null,
    options: {},
    optionSources: {},
    subnet: subnet.name,
    pool: null,
    classes,
    leaseSeconds: null,
    boot: null,
    conflict: null,
    steps,
  };
  const [forAddress, forPrefix] = 'answers' in verdict ? verdict.answers : [];
  if (forAddress === undefined) return { ...nothing, steps: [...steps, step('client', 'refused', reasons.blocked)] };

  const prefix = forPrefix?.grant ? `${forPrefix.grant.address}/${forPrefix.grant.prefixLength}` : null;
  const { grant, reason } = forAddress;
  steps.push(
    grant
      ? step('address', 'used', `It gets ${grant.address}. ${reasons[reason]}`)
      : step('address', 'refused', reasons[reason]),
  );
  if (prefix) steps.push(step('address', 'noted', `If it asks for a prefix, it gets ${prefix}.`));
  if (grant === undefined) return { ...nothing, prefix };

  const { profile, times } = termsOf(facts, forAddress, grant);
  const name = names.explain(nameRequestFor(facts, forAddress, grant));
  const sent = codesFor(facts.client, profile, 'lease').flatMap((code) => profile.options.get(code) ?? []);
  steps.push(
    step(
      'lease-time',
      'used',
      `The lease lasts ${times.leaseSeconds} seconds, ${describeSource(profile.leaseSecondsSource)}. The client renews it after ${times.renewSeconds}.`,
    ),
    step('options', 'used', `It is sent ${sent.map((option) => option.name).join(', ') || 'no options'}.`),
    ...name.steps,
  );
  return {
    ...nothing,
    address: grant.address,
    prefix,
    fqdn: name.fqdn,
    options: Object.fromEntries(sent.map((option) => [option.name, option.value])),
    optionSources: Object.fromEntries(sent.map((option) => [option.name, option.source])),
    subnet: grant.subnet.name,
    pool: grant.pool?.settings.range ?? null,
    leaseSeconds: times.leaseSeconds,
    conflict: name.conflict && { ...name.conflict, holder: partyView(name.conflict.holder) },
  };
}
