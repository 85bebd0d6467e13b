import type { Claim } from '../state/binding.ts';
import type { Facts } from '../state/facts.ts';
import type { NameState } from '../state/name-state.ts';

/** One working-through of the marks. At its end, a conflict closes if its bindings have let go of it and none has kept it. */
export class Pass {
  readonly state: NameState;
  /** The state's own, with the lease that is being given, if there is one. */
  readonly facts: Facts;
  readonly now: number;
  readonly released: string[] = [];
  #keptBy: Map<string, readonly Claim[]> | undefined;

  constructor(state: NameState, facts: Facts, now: number) {
    this.state = state;
    this.facts = facts;
    this.now = now;
  }

  release(conflictId: string | null): void {
    if (conflictId !== null) this.released.push(conflictId);
  }

  keep(conflictId: string, device: readonly Claim[]): void {
    (this.#keptBy ??= new Map()).set(conflictId, device);
  }

  isKeptByAnother(conflictId: string, device: readonly Claim[]): boolean {
    const keeper = this.#keptBy?.get(conflictId);
    return keeper !== undefined && !keeper.some((kept) => device.some(({ address }) => address === kept.address));
  }

  finish(): void {
    for (const id of this.released) if (!this.#keptBy?.has(id)) this.state.conflicts.close(id);
  }
}
