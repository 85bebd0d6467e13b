/** A step of the wall clock that is smaller than this is taken for a correction. */
export const JUMP_MS = 10_000;

export interface Time {
  /** Milliseconds since 1970: for what is stored and shown. */
  readonly wall: number;
  /** Milliseconds from any start, which never jump: for every deadline, since clients count their time that way too. */
  readonly steady: number;
}

/** Notices when the wall clock is set. */
export class JumpDetector {
  #offset: number;

  constructor({ wall, steady }: Time) {
    this.#offset = wall - steady;
  }

  /** How far the wall clock has jumped since the last jump, or zero. */
  check({ wall, steady }: Time): number {
    const jump = wall - steady - this.#offset;
    if (Math.abs(jump) < JUMP_MS) return 0;
    this.#offset += jump;
    return jump;
  }
}
