/** A day's sample is dated by its end, in UTC. This gives the start of the same date in the reader's time zone. */
export function dayOfSample(at: string): Date {
  const within = new Date(Date.parse(at) - 1);
  return new Date(within.getUTCFullYear(), within.getUTCMonth(), within.getUTCDate());
}
