/** Waits for work that never rejects, but not for a database or a receiver that has stopped answering. */
export async function waitAtMost(ms: number, work: Promise<unknown>): Promise<void> {
  const { promise: timeIsUp, resolve } = Promise.withResolvers<void>();
  const timer = setTimeout(resolve, ms);
  await Promise.race([work, timeIsUp]);
  clearTimeout(timer);
}
