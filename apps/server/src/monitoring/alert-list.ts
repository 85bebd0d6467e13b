import type { Alert } from '@leasehold/contract';

type Listener = (alerts: readonly Alert[], before: readonly Alert[]) => void;

/** The alerts of every part of the server, in one list. */
export class AlertList {
  readonly #bySource = new Map<string, readonly Alert[]>();
  readonly #listeners: Listener[] = [];

  subscribe(listener: Listener): void {
    this.#listeners.push(listener);
  }

  post(source: string, alerts: readonly Alert[]): void {
    if (JSON.stringify(alerts) === JSON.stringify(this.#bySource.get(source) ?? [])) return;
    const before = this.list();
    this.#bySource.set(source, alerts);
    for (const listener of this.#listeners) listener(this.list(), before);
  }

  /** Drops alerts that another node now reports. Listeners are not told, because the alerts have not cleared. */
  drop(source: string, isKept: (alert: Alert) => boolean): void {
    this.#bySource.set(source, this.#bySource.get(source)?.filter(isKept) ?? []);
  }

  list(except?: string): Alert[] {
    return [...this.#bySource].flatMap(([source, alerts]) => (source === except ? [] : alerts));
  }
}
