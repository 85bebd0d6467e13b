export interface Timing {
  readonly firstMs: number;
  /** From the end of one run to the start of the next. */
  readonly everyMs: number;
}

/** Runs a task that never rejects, again and again. Gives the function that stops it, and waits for a run under way. */
export function repeat(task: () => Promise<void> | void, { firstMs, everyMs }: Timing): () => Promise<void> {
  let running: Promise<void> | undefined;
  let timer = setTimeout(begin, firstMs);

  async function run(): Promise<void> {
    await task();
    timer = setTimeout(begin, everyMs);
  }

  function begin(): void {
    running = run();
  }

  return async () => {
    clearTimeout(timer);
    await running;
    clearTimeout(timer);
  };
}
