import type { Alert } from '@leasehold/contract';
import { isProblem } from '@leasehold/engine';

export interface PostedAlert {
  readonly source: string;
  readonly alert: Alert;
}

/** Only the active node posts under these, apart from the engine's alerts about the node's own sockets and database. */
const activeSources = ['nodes', 'engine', 'removals', 'sweeps'];

/** Whether it is whichever node is active that reports it. Any other alert is about the node that has it. */
export function isSiteWide({ source, alert }: PostedAlert): boolean {
  return activeSources.includes(source) && !isProblem(alert);
}

/** The alerts of every part of the server, in one list. */
export class AlertList {
  readonly #bySource = new Map<string, readonly Alert[]>();
  /** The sources that have said what they know, since the start or since this node's role changed. */
  readonly #reported = new Set<string>();
  readonly #listeners: ((hasChanged: boolean) => void)[] = [];

  /** The listener is also called when a source's first report changes nothing. */
  subscribe(listener: (hasChanged: boolean) => void): void {
    this.#listeners.push(listener);
  }

  post(source: string, alerts: readonly Alert[]): void {
    const hasChanged = JSON.stringify(alerts) !== JSON.stringify(this.#bySource.get(source) ?? []);
    if (!hasChanged && this.#reported.has(source)) return;
    this.#bySource.set(source, alerts);
    this.#reported.add(source);
    for (const listener of this.#listeners) listener(hasChanged);
  }

  hasReported(source: string): boolean {
    return this.#reported.has(source);
  }

  /** On a standby, drops the alerts that another node now reports. Listeners are not told, because those have not cleared. */
  roleChanged(isActive: boolean): void {
    for (const source of activeSources) {
      this.#reported.delete(source);
      if (!isActive) this.#bySource.set(source, this.#bySource.get(source)?.filter(isProblem) ?? []);
    }
  }

  posted(): PostedAlert[] {
    return [...this.#bySource].flatMap(([source, alerts]) => alerts.map((alert) => ({ source, alert })));
  }

  list(except?: string): Alert[] {
    return [...this.#bySource].flatMap(([source, alerts]) => (source === except ? [] : alerts));
  }
}
