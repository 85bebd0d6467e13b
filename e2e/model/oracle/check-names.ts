/** Statements 6 and 7: the names in DNS and on the leases are those that they should be. */

import { reverseName } from '../wire/addresses.ts';
import { isAddressType, Type } from '../wire/dns.ts';
import { canHavePtr, hasZone, type Observed } from './check-records.ts';
import { type Expected, type Holding, holdingsOf, type Loser } from './expected-names.ts';
import { isStatic } from './settings.ts';
import { fail, requireSame } from './statements.ts';
import { labelOf, type Wishes } from './wishes.ts';

/** The manual does not say how the six characters are made, only that a hardware address always gets the same for one name. */
const suffixes = new Map<string, string>();

function renamedHoldings({ fqdn, wishes }: Loser, all: Wishes, { stored }: Observed): Holding[] {
  const [{ lease }] = wishes as [Loser['wishes'][number]];
  const name = stored(lease.address)?.fqdn;
  const label = labelOf(fqdn);
  const suffix = name?.slice(label.length + 1, label.length + 7) ?? '';
  if (!/^[\da-f]{6}$/.test(suffix) || name !== `${label}-${suffix}${fqdn.slice(label.length)}`)
    fail(name ? 7 : 6, `${lease.address} does not get ${fqdn} and should be renamed, but has ${name}.`);

  const macs = new Set(all.members.filter(({ device }) => device === lease.device).map(({ mac }) => mac));
  macs.delete(null);
  const isJoined = all.members.some(
    ({ device }) => device !== lease.device && all.partyOf(device) === all.partyOf(lease.device),
  );
  const [mac] = macs;
  const key = `${mac} ${fqdn}`;
  if (macs.size === 1 && !isJoined && wishes.some((wish) => wish.lease.mac === mac)) {
    if ((suffixes.get(key) ?? suffix) !== suffix)
      fail(7, `${mac} is renamed ${name}, and was ${suffixes.get(key)} before.`);
    suffixes.set(key, suffix);
  }
  return holdingsOf(name, wishes, all.doubts);
}

/** Gives every name at every address, those of renamed devices too. */
export function allHoldings({ holdings, losers }: Expected, all: Wishes, observed: Observed): Holding[] {
  const renamed = losers.filter(({ outcome }) => outcome === 'renamed');
  return [...holdings, ...renamed.flatMap((loser) => renamedHoldings(loser, all, observed))];
}

export function checkNames(holdings: Holding[], all: Wishes, observed: Observed): void {
  const { config, records, stored } = observed;
  const expected: string[] = [];
  for (const { fqdn, address, hasForward } of holdings) {
    if (hasForward && hasZone(config, fqdn)) {
      if (!records.some(({ name }) => name === fqdn)) fail(6, `${fqdn} is free, and ${address} should have it.`);
      expected.push(`${fqdn} ${address}`);
    }
    if (canHavePtr(observed, address)) expected.push(`${reverseName(address)} ${fqdn}`);
  }
  const found = records.filter(({ type }) => isAddressType(type) || type === Type.PTR);
  requireSame(
    7,
    'The records:',
    expected,
    found.map(({ name, data }) => `${name} ${data}`),
  );

  for (const { address } of all.members) {
    const isStaticHost = all.reservedNames.some(
      ({ reservation }) => isStatic(reservation) && reservation.address === address,
    );
    const wanted = (!isStaticHost && holdings.find((holding) => holding.address === address)?.fqdn) || null;
    if (stored(address)!.fqdn !== wanted)
      fail(7, `The lease of ${address} shows ${stored(address)!.fqdn}, not ${wanted}.`);
  }
}
