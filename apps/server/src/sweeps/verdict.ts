/** What a sweep's answers show, once those that a router gave in others' place are set aside. */
import { type AddressUse, counted, type SweepMethod } from '@leasehold/contract';
import type { Accountant } from '../addresses/accounting.ts';

/** A host may have a few addresses. One that has a quarter of a range, and at least this many, is a proxy. */
const LEAST_FOR_A_PROXY = 16;
/** In a smaller range a proxy answers for nearly all, and for no fewer than this. */
const LEAST_IN_A_SMALL_RANGE = 3;
/** The share of a range that no site fills with devices of which it has no record. */
const IMPLAUSIBLE_SHARE = 0.9;

export interface Answer {
  readonly address: string;
  /** Empty for the answer to a ping. */
  readonly macs: readonly string[];
  readonly uses: readonly AddressUse[];
}

export interface Observations {
  readonly method: SweepMethod;
  readonly asked: readonly string[];
  readonly answers: readonly Answer[];
  /** Whether every address was asked twice, on a link that stayed up. */
  readonly isFinished: boolean;
}

export interface Found {
  readonly address: string;
  readonly mac: string | null;
  /** The other devices that answered for the address. */
  readonly otherMacs: readonly string[];
  /** Whether nothing on record says which of them should be there. */
  readonly isUndecided: boolean;
  readonly uses: readonly AddressUse[];
  readonly isKnown: boolean;
}

export interface Verdict {
  readonly found: readonly Found[];
  /** The addresses whose silence can be believed. */
  readonly silent: readonly string[];
  /** The hardware addresses whose answers were left out. */
  readonly proxies: readonly string[];
  readonly warnings: readonly string[];
}

function isRouter({ uses }: Pick<Answer, 'uses'>): boolean {
  return uses.some(({ kind }) => kind === 'router');
}

/** Each hardware address that answers for too many unexplained addresses to have them all, with their number. */
function proxiesIn({ asked, answers }: Observations, account: Accountant): Map<string, number> {
  const counts = new Map<string, number>();
  let unexplained = asked.length;
  for (const { address, macs, uses } of answers) {
    const strangers = macs.filter((mac) => account(address, mac, uses).kind === 'unknown');
    for (const mac of strangers) counts.set(mac, (counts.get(mac) ?? 0) + 1);
    if (strangers.length === 0) unexplained--;
  }
  const inSmallRange = Math.max(LEAST_IN_A_SMALL_RANGE, unexplained * IMPLAUSIBLE_SHARE);
  const least = Math.max(Math.min(LEAST_FOR_A_PROXY, inSmallRange), unexplained / 4);
  return new Map([...counts].filter(([, count]) => count >= least));
}

function foundAt(answer: Answer, proxies: ReadonlyMap<string, number>, account: Accountant): Found[] {
  const { address, macs, uses } = answer;
  const own = macs.length === 0 ? [null] : macs.filter((mac) => isRouter(answer) || !proxies.has(mac));
  const all = own.map((mac) => ({ mac, standing: account(address, mac, uses) }));
  const strangers = all.filter(({ standing }) => standing.kind === 'unknown');
  // Of two devices at one address, the one that should not be there is the news.
  const first = strangers[0] ?? all[0];
  if (first === undefined) return [];
  // Linux answers on each interface that it has on the link, and a reservation may list them all.
  const isOneDevice = all.every(({ standing }) => standing.kind === 'known' && standing.isByMac);
  const otherMacs = isOneDevice ? [] : own.flatMap((mac) => (mac === null || mac === first.mac ? [] : mac));
  const isUndecided = otherMacs.length > 0 && [0, all.length].includes(strangers.length);
  return [{ address, mac: first.mac, otherMacs, isUndecided, uses, isKnown: strangers.length === 0 }];
}

/** A router may answer for a few addresses that it passes on to others, such as the clients of a VPN. */
function routerWarnings(found: readonly Found[]): string[] {
  const routers = new Set(found.filter(isRouter).flatMap(({ mac }) => mac ?? []));
  return [...routers].flatMap((router) => {
    const { length } = found.filter(({ mac, isKnown }) => mac === router && !isKnown);
    if (length < LEAST_IN_A_SMALL_RANGE) return [];
    return `The router, ${router}, answered for ${length} addresses that are not recorded as its own, perhaps by proxy ARP. They count as used.`;
  });
}

function weigh(
  observations: Observations,
  proxies: ReadonlyMap<string, number>,
  account: Accountant,
): Omit<Verdict, 'proxies'> {
  const { method, asked, answers, isFinished } = observations;
  const found = answers.flatMap((answer) => foundAt(answer, proxies, account));
  const warnings = Array.from(
    proxies,
    ([mac, count]) =>
      `${mac} answered for ${count} addresses that are not recorded as its own, as a router with proxy ARP does. Its answers were left out.`,
  ).concat(routerWarnings(found));

  const unknown = found.filter(({ isKnown }) => !isKnown).length;
  if (method === 'ping' && unknown >= LEAST_FOR_A_PROXY && unknown > asked.length * IMPLAUSIBLE_SHARE) {
    const answered = `${answers.length} of ${counted(asked.length, 'address', 'addresses')} answered`;
    const warning = `${answered}, so a firewall is probably answering in their place. The answers were left out.`;
    return { found: [], silent: [], warnings: [warning] };
  }
  if (!isFinished) return { found, silent: [], warnings };

  // A router may answer for itself and still pass no ping on.
  if (!answers.some((answer) => method === 'arp' || !isRouter(answer))) {
    const doubt =
      method === 'arp'
        ? 'Nothing answered, so the link may be cut off.'
        : 'No host answered, so pings may be blocked on the way.';
    return { found, silent: [], warnings: [`${doubt} No address was counted as silent.`] };
  }
  const heard = new Set(answers.map(({ address }) => address));
  return { found, silent: asked.filter((address) => !heard.has(address)), warnings };
}

export function judge(observations: Observations, account: Accountant): Verdict {
  const proxies = proxiesIn(observations, account);
  return { ...weigh(observations, proxies, account), proxies: [...proxies.keys()] };
}
