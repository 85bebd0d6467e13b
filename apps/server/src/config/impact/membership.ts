import { isDeepStrictEqual } from 'node:util';
import type { Config, LeaseRecord } from '@leasehold/contract';

/** Tells a lease's classes under the new configuration. A renamed class is known by what it matches. */
export function membershipAfter(before: Config, after: Config): (lease: LeaseRecord) => string[] {
  const classes = after.classes.map(({ name, match }) => ({
    name,
    was: before.classes.find((old) => isDeepStrictEqual(old.match, match))?.name ?? name,
  }));
  return (lease) => classes.filter(({ was }) => lease.classes.includes(was)).map(({ name }) => name);
}
