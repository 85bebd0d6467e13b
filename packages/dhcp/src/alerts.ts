import type { Alert, PoolUsage } from '@leasehold/contract';

/** `isExhausted`: the last search found nothing free. */
export function poolAlert(
  { subnet, range, size, active, offered, declined }: PoolUsage,
  warningPercent: number,
  isExhausted = false,
): Alert | undefined {
  const used = active + declined;
  const isFull = used >= size || (isExhausted && offered === 0);
  if (size === 0 || (!isFull && used * 100 < size * warningPercent)) return undefined;

  const subject = range;
  const name = `The pool ${subject} of ${subnet}`;
  const advice = 'Widen it, or shorten the lease time.';
  if (isFull) return { kind: 'pool-full', severity: 'error', subject, message: `${name} is full. ${advice}` };
  const message = `${name} is ${Math.floor((used * 100) / size)}% full. ${advice}`;
  return { kind: 'pool-filling', severity: 'warning', subject, message };
}

export function overflowAlert(subnet: string, count: number): Alert | undefined {
  if (count === 0) return undefined;
  const who = count === 1 ? '1 client has an address' : `${count} clients have addresses`;
  const message = `In ${subnet}, ${who} from a general pool, because a class's own pool was full, or since before an import.`;
  return { kind: 'class-overflow', severity: 'warning', subject: subnet, message };
}

export function lostRelayAlert(subject: string): Alert {
  const message = `A relay passes on clients from the network of ${subject}, but no subnet holds that address.`;
  return { kind: 'no-subnet', severity: 'warning', subject, message };
}
