/** Stores what a sweep has heard, and announces the new devices among it. */
import { counted, type Subnet, type SweepMethod } from '@leasehold/contract';
import type { Sweeper } from '@leasehold/engine/network';
import { formatIpv4 } from '@leasehold/net';
import type { Store } from '@leasehold/store';
import { accountantFor } from '../addresses/accounting.ts';
import type { Findings } from './findings.ts';
import type { NewDevices } from './new-devices/new-devices.ts';
import { changesAfter, leasedSince } from './sightings.ts';
import { type UseFinder, withUses } from './uses.ts';
import { judge } from './verdict.ts';

/** A first sweep that finds more strangers than this is taking stock, and none of them is news. */
const MOST_NEWS_AT_FIRST = 10;

export interface ConclusionDependencies {
  readonly store: Pick<Store, 'sightings' | 'leases'>;
  readonly findings: Pick<Findings, 'change'>;
  readonly addresses: UseFinder;
  readonly newDevices: Pick<NewDevices, 'meet'>;
}

export interface EndedSweep {
  readonly subnet: Subnet;
  readonly range: string;
  readonly method: SweepMethod;
  readonly startedAt: number;
  readonly heard: Pick<Sweeper, 'asked' | 'answers' | 'offPath'>;
  readonly isFinished: boolean;
  /** No sweep of the subnet that was as large has finished before, so a trial of a few addresses does not count. */
  readonly isFirst: boolean;
}

export async function conclude(
  { store, findings, addresses, newDevices }: ConclusionDependencies,
  { subnet, range, method, startedAt, heard, isFinished, isFirst }: EndedSweep,
): Promise<{ answered: number; warnings: string[] }> {
  const replies = Array.from(heard.answers, ([address, macs]) => ({ address: formatIpv4(address), macs }));
  const asked = Array.from(heard.asked, formatIpv4);
  const answers = await withUses(addresses, replies);
  const verdict = judge({ method, asked, answers, isFinished }, accountantFor(subnet));

  const [stored, leased] = [await store.sightings.sweptIn(range), await leasedSince(store, range, startedAt)];
  const { put, remove, unexpected } = changesAfter(verdict, { subnet, stored, leased, now: Date.now() });
  await findings.change(put, remove);

  const news = new Set(
    isFirst && unexpected.length > MOST_NEWS_AT_FIRST ? [] : unexpected.map(({ address }) => address),
  );
  // A DHCP client is left to be announced with its lease, which has its name.
  const others = put.filter(({ wasLeased, silentSince }) => !wasLeased && silentSince === null);
  await newDevices.meet(
    others.map((device) => ({
      subnet: subnet.name,
      address: device.address,
      mac: device.mac,
      clientId: null,
      hostname: null,
      foundBy: 'sweep',
      isExpected: !news.has(device.address),
    })),
  );

  const warnings = [...verdict.warnings];
  if (heard.offPath > 0) {
    const count = counted(heard.offPath, 'address', 'addresses');
    warnings.push(`No ping was sent to ${count} that this machine does not reach through a router.`);
  }
  return { answered: verdict.found.length, warnings };
}
