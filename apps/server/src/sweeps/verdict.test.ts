import { type AddressUse, type Subnet } from '@leasehold/contract';
import { type SweptAddress, sightingOf, silenceMs } from '@leasehold/store';
import { describe, expect, it } from 'vitest';
import { accountantFor } from '../addresses/accounting.ts';
import { dueAt, type History } from './history.ts';
import { changesAfter } from './sightings.ts';
import { type Answer, judge, type Observations } from './verdict.ts';

const DAY = 86_400_000;
const [A, B, C] = ['02:00:00:00:00:0a', '02:00:00:00:00:0b', '02:00:00:00:00:0c'];
const at = (host: number): string => `192.0.2.${host}`;
const hosts = (count: number): string[] => Array.from({ length: count }, (_, index) => at(index + 1));
const used = (kind: AddressUse['kind'], mac: string | null = null): AddressUse => ({
  kind,
  mac,
  name: null,
  description: '',
});
const subnet: Subnet = {
  name: 'office',
  cidr: '192.0.2.0/24',
  reservations: [{ address: at(1), mac: [A, B] }, { address: at(2) }],
};
const account = accountantFor(subnet);

it.each([
  { name: 'nothing', mac: A, uses: [used('found', A)], want: 'unknown' },
  { name: 'an exclusion', mac: A, uses: [used('exclusion')], want: 'unknown' },
  { name: 'a declined address', mac: A, uses: [used('declined', A)], want: 'unknown' },
  { name: 'its lease', mac: A, uses: [used('lease', A)], want: 'known' },
  { name: "another's lease", mac: C, uses: [used('lease', A), used('record')], want: 'unknown' },
  { name: 'a lease, to a ping', mac: null, uses: [used('lease', A)], want: 'known' },
  { name: 'the second MAC of a reservation', mac: B, uses: [used('reservation', A)], want: 'known' },
  { name: "another's reservation", mac: C, uses: [used('reservation', A)], want: 'unknown' },
  { name: 'a record', mac: C, uses: [used('record')], want: 'known' },
])('a device with $name at its address is $want', ({ mac, uses, want }) => {
  expect(account(at(1), mac, uses).kind).toBe(want);
});

describe('a verdict', () => {
  const answering = (count: number, macs: string[], uses: AddressUse[] = []): Answer[] =>
    hosts(count).map((address) => ({ address, macs, uses }));
  const verdictOn = (facts: Partial<Observations>) => {
    const { found, silent, warnings } = judge(
      { method: 'arp', asked: hosts(254), answers: [], isFinished: true, ...facts },
      account,
    );
    return [found.length, silent.length, warnings.length];
  };

  it.each<[string, Partial<Observations>, [found: number, silent: number, warnings: number]]>([
    ['believes a host with twenty addresses', { answers: answering(20, [A]) }, [20, 234, 0]],
    [
      'believes one with a hundred that are recorded',
      { answers: answering(100, [A], [used('static-host')]) },
      [100, 154, 0],
    ],
    ['doubts a proxy that drops half the questions', { answers: answering(127, [A]) }, [0, 127, 1]],
    ['doubts a proxy in a /29', { asked: hosts(5), answers: answering(5, [A]) }, [0, 0, 1]],
    ['doubts a firewall that answers every ping', { method: 'ping', answers: answering(254, []) }, [0, 0, 1]],
    [
      'believes a subnet full of leases',
      { method: 'ping', answers: answering(254, [], [used('lease', A)]) },
      [254, 0, 0],
    ],
    ['doubts silence behind a router', { method: 'ping', answers: answering(1, [], [used('router')]) }, [1, 0, 1]],
    ['calls nobody silent if it was cut short', { answers: answering(1, [A]), isFinished: false }, [1, 0, 0]],
  ])('%s', (_name, facts, want) => expect(verdictOn(facts)).toEqual(want));

  it('names the stranger when two devices answer for one address', () => {
    const answers = answering(1, [A, C], [used('lease', A)]);
    expect(judge({ method: 'arp', asked: [at(1)], answers, isFinished: true }, account).found).toMatchObject([
      { mac: C, otherMacs: [A] },
    ]);
  });
});

describe('sightings over a series of sweeps', () => {
  function series(leased = new Map<string, string>()) {
    const rows = new Map<string, SweptAddress>();
    return (day: number, address: string, mac?: string) => {
      const found =
        mac === undefined
          ? []
          : [{ address, mac, otherMacs: [], isUndecided: false, uses: [], isKnown: address === at(2) }];
      const verdict = { found, silent: mac === undefined ? [address] : [], proxies: [], warnings: [] };
      const changes = changesAfter(verdict, { subnet, stored: [...rows.values()], leased, now: day * DAY });
      for (const row of changes.put) rows.set(row.address, row);
      for (const gone of changes.remove) rows.delete(gone);
      const row = rows.get(address);
      const isUnexpected = changes.unexpected.length > 0;
      return row && { ...sightingOf(row), silentDays: silenceMs(row) / DAY, isUnexpected };
    };
  }

  it('keep a stranger until sweeps have missed it for a week, however long none ran', () => {
    const sweep = series();
    expect(sweep(0, at(9), A)).toMatchObject({ isPresent: true, isUnexpected: true });
    expect(sweep(30, at(9))).toMatchObject({ isPresent: true, lastSeenAt: 0 });
    expect(sweep(31, at(9), A)).toMatchObject({ firstSeenAt: 0, silentDays: 0 });
    expect(sweep(32, at(9))).toMatchObject({ isPresent: true });
    expect(sweep(39, at(9))).toBeUndefined();
  });

  it("count a static host's silence from the first sweep that missed it, and notice another device in its place", () => {
    const sweep = series();
    expect(sweep(10, at(2))).toEqual({ silentDays: 0, isUnexpected: false });
    expect(sweep(50, at(2))).toMatchObject({ silentDays: 40 });
    expect(sweep(51, at(2), A)).toMatchObject({ silentDays: 0, isUnexpected: false });
    expect(sweep(52, at(2), B)).toMatchObject({ firstSeenAt: 52 * DAY, isUnexpected: true });
  });

  it('do not hold an address for a client whose lease has ended since', () => {
    const sweep = series(new Map([[at(9), A]]));
    expect(sweep(0, at(9), A)).toMatchObject({ isPresent: false, isUnexpected: false });
    expect(sweep(1, at(9), B)).toMatchObject({ isPresent: true, isUnexpected: true });
  });
});

describe('a later sweep', () => {
  /** Each sweep gives the hardware addresses that answer for each host number. */
  function after(...sweeps: Record<number, string[]>[]) {
    const uses = { [at(1)]: [used('reservation', A)], [at(2)]: [used('static-host')], [at(254)]: [used('router')] };
    const rows = new Map<string, SweptAddress>();
    let warnings: readonly string[] = [];
    for (const [now, sweep] of sweeps.entries()) {
      const answers = Object.entries(sweep).map(([host, macs]) => {
        const address = at(Number(host));
        return { address, macs, uses: uses[address] ?? [] };
      });
      const verdict = judge({ method: 'arp', asked: hosts(254), answers, isFinished: true }, account);
      const { put, remove } = changesAfter(verdict, { subnet, stored: [...rows.values()], leased: new Map(), now });
      for (const row of put) rows.set(row.address, row);
      for (const gone of remove) rows.delete(gone);
      ({ warnings } = verdict);
    }
    const heard = [...rows.values()].filter(({ mac }) => mac !== null);
    return { warnings, at: Object.fromEntries(heard.map((row) => [row.address, [row.mac, ...row.otherMacs]])) };
  }
  const routerFor = (count: number) => ({
    ...Object.fromEntries(Array.from({ length: count }, (_, index) => [10 + index, [C]])),
    254: [C],
  });

  it("keeps both devices at a static host's address, the newcomer first, until one has gone", () => {
    expect(after({ 2: [A] }, { 2: [A, B] }).at).toEqual({ [at(2)]: [B, A] });
    expect(after({ 2: [A] }, { 2: [B, A] }, { 2: [A, B] }).at).toEqual({ [at(2)]: [B, A] });
    expect(after({ 2: [A, B] }, { 2: [A] }).at).toEqual({ [at(2)]: [A] });
  });

  it('takes the interfaces that one reservation lists for one device', () => {
    expect(after({ 1: [A, B] }).at).toEqual({ [at(1)]: [A] });
  });

  it('forgets where a device was before it moved, but not a device that is only silent', () => {
    expect(after({ 141: [A], 50: [B] }, { 66: [A] }).at).toEqual({ [at(66)]: [A], [at(50)]: [B] });
  });

  it("points out a router's answers for a few addresses, and forgets them once it is a proxy or has stopped", () => {
    expect(after(routerFor(32)).warnings).toEqual([expect.stringContaining(`The router, ${C}, answered for 32`)]);
    expect(after(routerFor(32), routerFor(200)).at).toEqual({ [at(254)]: [C] });
    expect(after(routerFor(32), routerFor(0))).toEqual({ warnings: [], at: { [at(254)]: [C] } });
  });
});

it('a schedule is due at once, then a period after each sweep, and again if the clock has been set back', () => {
  const daily = { ...subnet, sweep: { everyHours: 24 } };
  const after = (regularAt: number) => dueAt(daily, { regularAt } as History, 10 * DAY);
  expect([dueAt(subnet, undefined, DAY), dueAt(daily, undefined, DAY)]).toEqual([undefined, DAY]);
  expect([after(9.5 * DAY), after(DAY), after(400 * DAY)]).toEqual([10.5 * DAY, 10 * DAY, 10 * DAY]);
});
