/**
 * Turns any number of calls into few runs. The first call runs at once. Calls made during a run,
 * or in the pause after it, share one further run, so the last change is never missed.
 */
export function coalesce(run: () => Promise<unknown>, pauseMs: number): () => void {
  let busy = false;
  let wanted = false;

  async function drain(): Promise<void> {
    busy = true;
    while (wanted) {
      wanted = false;
      await Promise.allSettled([run()]);
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
    busy = false;
  }

  return () => {
    wanted = true;
    if (!busy) void drain();
  };
}
