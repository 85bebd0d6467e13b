/** A clock that moves only when it is told to. While it is installed, it stands in for Node's clocks and timers. */

const START_MS = Date.UTC(2030, 0, 1);
const MOST_TURNS = 2000;
const nextTurn = setImmediate;

class Timer {
  readonly run: () => void;
  readonly everyMs: number | undefined;
  dueAt: number;

  constructor(run: () => void, dueAt: number, everyMs?: number) {
    this.run = run;
    this.dueAt = dueAt;
    this.everyMs = everyMs;
  }

  unref() {
    return this;
  }
}

export class Clock {
  now = START_MS;
  readonly #timers = new Set<Timer>();
  readonly #immediates = new Set<Timer>();

  /** Gives the function that puts Node's own back. */
  install(): () => void {
    const add = (set: Set<Timer>, timer: Timer) => set.add(timer) && timer;
    const fakes = {
      setTimeout: (run: () => void, ms = 0) => add(this.#timers, new Timer(run, this.now + ms)),
      setInterval: (run: () => void, ms: number) => add(this.#timers, new Timer(run, this.now + ms, ms)),
      setImmediate: (run: () => void) => add(this.#immediates, new Timer(run, this.now)),
      clearTimeout: (timer: Timer) => this.#timers.delete(timer),
      clearInterval: (timer: Timer) => this.#timers.delete(timer),
      clearImmediate: (timer: Timer) => this.#immediates.delete(timer),
    };
    const timers = Object.fromEntries(Object.keys(fakes).map((name) => [name, Reflect.get(globalThis, name)]));
    const [wall, steady] = [Date.now, performance.now];
    Object.assign(globalThis, fakes);
    Date.now = () => this.now;
    performance.now = () => this.now - START_MS;
    return () => {
      Object.assign(globalThis, timers);
      Date.now = wall;
      performance.now = steady;
    };
  }

  /** Runs promises and immediates until none is left. */
  async rest(): Promise<void> {
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      for (const immediate of Array.from(this.#immediates)) if (this.#immediates.delete(immediate)) immediate.run();
      await new Promise((resolve) => nextTurn(resolve));
      if (this.#immediates.size === 0) return;
    }
    throw new Error('The engine does not come to rest');
  }

  /** Waits for something that needs the engine to run. */
  async finish<Value>(work: Promise<Value>): Promise<Value> {
    let isDone = false;
    const end = () => (isDone = true);
    work.then(end, end);
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      await this.rest();
      if (isDone) return work;
    }
    throw new Error('A command of the engine never ends');
  }

  /** Each timer that is due runs once, as on a machine that wakes from sleep. */
  async advance(ms: number): Promise<void> {
    this.now += ms;
    for (const timer of Array.from(this.#timers)) {
      if (timer.dueAt > this.now || !this.#timers.has(timer)) continue;
      if (timer.everyMs === undefined) this.#timers.delete(timer);
      else timer.dueAt = this.now + timer.everyMs;
      timer.run();
    }
    await this.rest();
  }
}
