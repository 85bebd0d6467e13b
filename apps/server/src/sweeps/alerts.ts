/** The alerts that come of sweeps. A subnet has at most one of each kind. */
import { type AddressDetails, type Alert, counted, type Subnet } from '@leasehold/contract';
import type { History } from './history.ts';

const MOST_ADDRESSES_NAMED = 3;
/** A link that is down fails the sweep of every subnet behind it. */
const MOST_SUBNETS = 10;

function bounded(alerts: readonly Alert[], aboutRest: (subnets: string) => string): Alert[] {
  const next = alerts[MOST_SUBNETS];
  if (next === undefined) return [...alerts];
  const message = aboutRest(counted(alerts.length - MOST_SUBNETS, 'more subnet'));
  return [...alerts.slice(0, MOST_SUBNETS), { ...next, subject: 'other subnets', message }];
}

export function clashAlerts(details: readonly AddressDetails[]): Alert[] {
  const clashes = details.filter(({ subnet, uses }) => subnet && uses.some(({ finding }) => finding === 'clash'));
  const bySubnet = [...Map.groupBy(clashes, ({ subnet }) => subnet ?? '')];
  const alerts = bySubnet.map(([subject, own]): Alert => {
    const named = own.slice(0, MOST_ADDRESSES_NAMED).map(({ address }) => address);
    const rest = own.length > named.length ? ` and ${own.length - named.length} more` : '';
    const message = `In ${subject}, a sweep found a device at an address that another device has: ${named.join(', ')}${rest}.`;
    return { kind: 'address-clash', severity: 'warning', subject, message };
  });
  return bounded(alerts, (subnets) => `Sweeps found addresses that two devices have in ${subnets}.`);
}

export function scheduleAlerts(subnets: readonly Subnet[], histories: ReadonlyMap<string, History>): Alert[] {
  const alerts = subnets.flatMap(({ name, cidr, sweep }): Alert[] => {
    const problem = sweep?.everyHours === undefined ? undefined : histories.get(cidr)?.scheduleProblem;
    if (problem === undefined) return [];
    const message = `The scheduled sweep of ${name} failed. ${problem}`;
    return [{ kind: 'sweep-failing', severity: 'warning', subject: name, message }];
  });
  return bounded(alerts, (more) => `The scheduled sweep failed in ${more}.`);
}
