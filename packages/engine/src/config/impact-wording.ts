import { counted, type Impact } from '@leasehold/contract';

const ANOTHER_ADDRESS = 'will have to take another address';

type Wording = readonly [kind: Impact['kind'], ending: (subject: string) => string];

/** For each cause, the kind that the API gives it, and what follows "12 devices" in words that suit one device too. */
const wordings = {
  'subnet-removed': ['subnet-removed', (subnet) => `in ${subnet} will be outside every subnet, and unable to renew`],
  'interface-removed': ['interface-removed', (name) => `on ${name} will get no more answers there`],
  blocked: ['blocked', (subnet) => `with a lease in ${subnet} will be blocked, and unable to renew`],
  'reserved-elsewhere': [
    'reserved-elsewhere',
    (subnet) => `in ${subnet} will move to a reserved address at the next renewal`,
  ],
  'reserved-for-another': [
    'reserved-for-another',
    (subnet) => `in ${subnet} ${ANOTHER_ADDRESS}: the present one will be reserved for another device`,
  ],
  'static-host': [
    'reserved-for-another',
    (subnet) => `in ${subnet} ${ANOTHER_ADDRESS} at the next renewal: the present one will belong to a static host`,
  ],
  'endless-static-host': [
    'reserved-for-another',
    (subnet) =>
      `in ${subnet} will lose a lease that has no end at once, and must be switched off unless it is the static host that gets the address`,
  ],
  'reservation-removed': [
    'reservation-removed',
    (subnet) => `in ${subnet} will lose a reserved address at the next renewal`,
  ],
  'endless-reserved-elsewhere': [
    'reserved-elsewhere',
    (subnet) => `in ${subnet} with a lease that has no end will move to a reserved address only when restarted`,
  ],
  'endless-replaced': [
    'reserved-for-another',
    (subnet) =>
      `in ${subnet} will lose a lease that has no end at once, and must be switched off: the address will be reserved for another device`,
  ],
  'endless-shortened': [
    'reservation-removed',
    (subnet) =>
      `in ${subnet} will get no more BOOTP answers, and the address will be free for others after one lease time`,
  ],
  'outside-pool': [
    'outside-pool',
    (range) => `with a lease from ${range} will be outside every pool, and ${ANOTHER_ADDRESS}`,
  ],
  withheld: [
    'outside-pool',
    (range) =>
      `with a lease from ${range} will have to move at the next renewal: an exclusion, a router, the server or another subnet will be in the way`,
  ],
  'length-changed': [
    'outside-pool',
    (range) =>
      `with a prefix from ${range} will get one of the new length at the next renewal, and nothing that overlaps the present one is given out until then`,
  ],
  'pool-closed': ['pool-closed', (range) => `will no longer be admitted to the pool ${range}, and ${ANOTHER_ADDRESS}`],
  'class-pool': ['pool-closed', (range) => `will move to the class pool ${range} at the next renewal, if it has room`],
  'names-removed': ['names-removed', (zone) => `will no longer have a name published in ${zone}`],
  'reverse-names-removed': ['reverse-names-removed', (zone) => `will no longer have a PTR record published in ${zone}`],
  'domain-changed': ['domain-changed', (domain) => `will leave the domain ${domain} at once`],
  'domain-changed-at-renewal': ['domain-changed', (domain) => `will leave the domain ${domain} at the next renewal`],
  renamed: ['name-changed', (subnet) => `in ${subnet} will get another name at once`],
  unnamed: ['name-changed', (subnet) => `in ${subnet} will be left without a name at once`],
  'left-to-client': ['name-changed', (subnet) => `in ${subnet} will have no address record from this server, at once`],
  'name-reserved': [
    'name-changed',
    (subnet) => `in ${subnet} will lose a name at once: it will be reserved for another device`,
  ],
  'name-of-static-host': [
    'name-changed',
    (subnet) => `in ${subnet} will lose a name at once: a static host will have it`,
  ],
  'named-as-static-host': [
    'name-changed',
    (subnet) => `in ${subnet} will have a lease with no name: the address will go by a static host's name at once`,
  ],
  'awaiting-lease': [
    'name-changed',
    (subnet) =>
      `in ${subnet} will no longer be a static host, and will be in DNS only while it has a lease, unless publishWithoutLease is set`,
  ],
  'name-hand-made': [
    'name-changed',
    (subnet) => `in ${subnet} will lose a name at once: a hand-made record will have it`,
  ],
  'conflict-policy': [
    'name-changed',
    (subnet) =>
      `in ${subnet} that lost a name in a conflict will be named by the new policy at once, and under take-over may take the name from its holder`,
  ],
} as const satisfies Record<string, Wording>;

export type Cause = keyof typeof wordings;

export function describeImpact(cause: Cause, subject: string, count: number): Pick<Impact, 'kind' | 'message'> {
  const [kind, ending] = wordings[cause];
  return { kind, message: `${counted(count, 'device')} ${ending(subject)}.` };
}
