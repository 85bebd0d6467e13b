import type { AnswerOrigin, AnswerSource } from '@leasehold/contract';
import type { StateLook } from '../ui/state-badge.tsx';
import { formatNumber } from '../ui/wording.ts';

export const sourceLabels: Record<AnswerSource, string> = {
  lease: 'A lease',
  record: 'A built-in zone',
  special: 'Leasehold itself',
  cache: 'The cache',
  'stale-cache': 'The cache, expired',
  forwarder: 'A forwarder',
  none: 'Nowhere',
};

export function originInWords({ source, forwarder }: AnswerOrigin): string {
  const server = forwarder ?? 'a forwarder';
  const words: Record<AnswerSource, string> = {
    lease: "A device's lease or reservation",
    record: 'A built-in zone',
    special: 'Leasehold itself, which never passes this name on',
    cache: `The cache, which had it from ${server}`,
    'stale-cache': `The cache. The answer from ${server} has expired, but no forwarder gave a new one`,
    forwarder: `The forwarder ${forwarder ?? ''}`,
    none: 'Nowhere',
  };
  return words[source];
}

const rcodeLooks: Readonly<Record<string, StateLook>> = {
  NOERROR: { label: 'Answered', color: 'green' },
  NXDOMAIN: { label: 'No such name', color: 'gray' },
  REFUSED: { label: 'Refused', color: 'yellow' },
  SERVFAIL: { label: 'Failed', color: 'red' },
};

export function rcodeLook(rcode: string): StateLook {
  return { label: rcode, color: 'red', ...rcodeLooks[rcode], meaning: rcode };
}

export function formatMs(ms: number): string {
  return ms < 1 ? 'under 1 ms' : `${formatNumber(Math.round(ms))} ms`;
}
