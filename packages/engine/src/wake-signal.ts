/** A pause that `wake` cuts short. If nobody is waiting when it is called, the next wait returns at once. */
export class WakeSignal {
  #endWait: (() => void) | undefined;
  #isPending = false;

  wake(): void {
    this.#isPending = true;
    this.#endWait?.();
  }

  async wait(mostMs: number): Promise<void> {
    if (!this.#isPending) {
      const { promise, resolve } = Promise.withResolvers<void>();
      const timer = setTimeout(resolve, mostMs);
      this.#endWait = resolve;
      await promise;
      clearTimeout(timer);
    }
    this.#endWait = undefined;
    this.#isPending = false;
  }
}
