import type { Impact } from '@leasehold/contract';
import { counted } from '../counted.ts';

const ANOTHER_ADDRESS = 'will have to take another address';

/** What follows "12 devices", in words that suit one device too. */
const endings: Record<Impact['kind'], (subject: string) => string> = {
  'subnet-removed': (subnet) => `in ${subnet} will be outside every subnet, and unable to renew`,
  'interface-removed': (name) => `on ${name} will get no more answers there`,
  blocked: (subnet) => `with a lease in ${subnet} will be blocked, and unable to renew`,
  'reserved-elsewhere': (subnet) => `in ${subnet} will move to a reserved address at the next renewal`,
  'reserved-for-another': (subnet) =>
    `in ${subnet} ${ANOTHER_ADDRESS}: the present one will be reserved for another device`,
  'reservation-removed': (subnet) => `in ${subnet} will lose a reserved address at the next renewal`,
  'outside-pool': (range) => `with a lease from ${range} will be outside every pool, and ${ANOTHER_ADDRESS}`,
  'pool-closed': (range) => `will no longer be admitted to the pool ${range}, and ${ANOTHER_ADDRESS}`,
  'names-removed': (zone) => `will no longer have a name published in ${zone}`,
  'reverse-names-removed': (zone) => `will no longer have a PTR record published in ${zone}`,
  'domain-changed': (domain) => `will leave the domain ${domain} at the next renewal`,
};

export function impactMessage({ kind, subject, count }: Omit<Impact, 'message'>): string {
  return `${counted(count, 'device')} ${endings[kind](subject)}.`;
}
