/** dhcpd.leases(5) is a journal: for one address, the last entry counts. */
import type { ImportedLease } from '@leasehold/contract';
import { formatOpaque } from '@leasehold/dhcp';
import { toHex } from '@leasehold/net';
import { type LeaseEntry, NEVER } from '../lease-book.ts';
import type { Plan } from '../plan.ts';
import { cannot } from '../problems.ts';
import type { SourceFile } from '../sources.ts';
import { readHosts } from './config.ts';
import { dataOf, type Statement, statementsOf, textOf } from './syntax.ts';

const hardwareTypes: Readonly<Record<string, number>> = { ethernet: 1, 'token-ring': 6, fddi: 8, infiniband: 32 };
const states: Readonly<Record<string, LeaseEntry['state']>> = {
  active: 'active',
  bootp: 'active',
  abandoned: 'declined',
};
const bookkeeping = new Set(['authoring-byte-order', 'failover', 'class', 'subclass', 'group']);

/** By keyword; `set` and `option` by the name that follows. */
function factsOf(block: readonly Statement[] = []): Map<string, readonly string[]> {
  const facts = new Map<string, readonly string[]>();
  for (const { keyword, words } of block) {
    if (keyword === 'set' || keyword === 'option') facts.set(words[0] ?? '', words.slice(-1));
    else facts.set(keyword, words);
  }
  return facts;
}

/** `never`, `epoch SECONDS`, or a day of the week and a time in UTC. */
function timeOf(words: readonly string[] | undefined): number | undefined {
  const [kind, date = '', time] = words ?? [];
  if (kind === undefined) return undefined;
  if (kind === 'never') return NEVER;
  return kind === 'epoch' ? Number(date) * 1000 : Date.parse(`${date} ${time} UTC`);
}

function namesOf(
  facts: ReadonlyMap<string, readonly string[]>,
): Pick<ImportedLease, 'fqdn' | 'clientUpdates' | 'ownerRecord'> {
  const [forward, own, txt, dhcid] = ['ddns-fwd-name', 'ddns-client-fqdn', 'ddns-txt', 'ddns-dhcid'].map(
    (key) => facts.get(key)?.[0],
  );
  let ownerRecord: ImportedLease['ownerRecord'] = null;
  if (txt && /^"[\da-f]{34}"$/.test(txt)) ownerRecord = { type: 'TXT', data: textOf(txt) };
  if (dhcid && dhcid.length < 1000) ownerRecord = { type: 'DHCID', data: dataOf(dhcid).toString('base64') };
  return { fqdn: textOf(forward ?? own), clientUpdates: forward === undefined && own !== undefined, ownerRecord };
}

function stateOf(facts: ReadonlyMap<string, readonly string[]>): LeaseEntry['state'] {
  // Files from before version 3 have no binding state.
  const state = facts.get('binding')?.[1] ?? (facts.has('abandoned') ? 'abandoned' : 'active');
  return Object.hasOwn(states, state) ? (states[state] ?? 'ended') : 'ended';
}

function readLease(plan: Plan, statement: Statement): void {
  const facts = factsOf(statement.block);
  const [type = '', mac] = facts.get('hardware') ?? [];
  const bytes = (key: string, format: (data: Buffer) => string): string | null =>
    facts.has(key) ? format(dataOf(facts.get(key)?.[0])) : null;
  const state = stateOf(facts);
  plan.leases.add(statement, {
    address: statement.words[0] ?? '',
    state,
    hardwareType: Object.hasOwn(hardwareTypes, type) ? hardwareTypes[type] : 1,
    mac,
    clientId: bytes('uid', (data) => toHex(data)),
    hostname: textOf(facts.get('client-hostname')?.[0]),
    vendorClass: bytes('vendor-class-identifier', formatOpaque),
    circuitId: bytes('agent.circuit-id', formatOpaque),
    remoteId: bytes('agent.remote-id', formatOpaque),
    startedAt: timeOf(facts.get('starts')),
    expiresAt: timeOf(facts.get('ends')) ?? (state === 'ended' ? 0 : cannot('it has no end')),
    ...namesOf(facts),
  });
}

/** Its name is the IAID and the DUID. dhcpd copies the IAID from the wire and writes it as it lies in memory. */
function readAssociation(plan: Plan, { words, block }: Statement): void {
  const identity = dataOf(words[0]);
  if (identity.length < 5) cannot('it does not say which client has it');
  for (const entry of block ?? []) {
    if (entry.keyword !== 'iaaddr' && entry.keyword !== 'iaprefix') continue;
    const facts = factsOf(entry.block);
    const [address = '', length] = entry.words[0]?.split('/') ?? [];
    plan.leases.add(entry, {
      address,
      prefixLength: length === undefined ? null : Number(length) || 128,
      state: stateOf(facts),
      iaid: identity.readUInt32BE(),
      clientId: toHex(identity.subarray(4)),
      startedAt: timeOf(factsOf(block).get('cltt')),
      expiresAt: timeOf(facts.get('ends')) ?? cannot('it has no end'),
      ...namesOf(facts),
    });
  }
}

export function readDhcpdLeases(plan: Plan, file: SourceFile): void {
  const hosts = new Map<string | undefined, Statement>();
  for (const statement of statementsOf(file)) {
    const { keyword, words, block } = statement;
    plan.report.attempt(statement, `${keyword} ${words[0]}`, () => {
      if (keyword === 'lease') readLease(plan, statement);
      else if (keyword === 'server-duid') plan.serverDuid = toHex(dataOf(words[0]), ':');
      else if (keyword === 'ia-na' || keyword === 'ia-pd') readAssociation(plan, statement);
      else if (keyword === 'host' && block?.some((inner) => inner.keyword === 'deleted')) hosts.delete(words[0]);
      else if (keyword === 'host')
        hosts.set(words[0], { ...statement, block: block?.filter((inner) => inner.keyword !== 'dynamic') });
      else if (bookkeeping.has(keyword))
        plan.report.noteOnce('info', statement, `${keyword}: this is dhcpd's own bookkeeping, and is left out`);
      else cannot(keyword === 'ia-ta' ? 'Leasehold gives no temporary addresses' : 'this is not a lease');
    });
  }
  if (hosts.size > 0) readHosts(plan, [...hosts.values()]);
}
