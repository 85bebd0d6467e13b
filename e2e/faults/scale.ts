/** LEASEHOLD_FAULTS=full gives the long form, and LEASEHOLD_SEED another run of it. */
const isFull = process.env.LEASEHOLD_FAULTS === 'full';

export function sized(short: number, full: number): number {
  return isFull ? full : short;
}

/** Gives whole numbers below its argument, the same ones for the same seed (mulberry32). */
export function seededRandom(): (below: number) => number {
  let state = Number(process.env.LEASEHOLD_SEED ?? 1);
  return (below) => {
    state = (state + 0x6d_2b_79_f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % below;
  };
}

export const largeSite = {
  naming: { domain: 'office.example' },
  zones: [{ name: 'office.example' }, { name: '198.in-addr.arpa' }],
  subnets: [{ name: 'office', cidr: '198.18.0.0/15', pools: [{ range: '198.18.1.0-198.19.255.0' }] }],
};
