import type { Alert } from '@leasehold/contract';
import { boundedLog, type Log } from '@leasehold/engine';
import { type AlertList, isSiteWide, type PostedAlert } from '../alert-list.ts';
import type { Owned } from './mirror.ts';

/** For each kind by itself, so that a thousand full pools cannot crowd out a full disk. */
const LINES_PER_MINUTE = 20;
/** How long an alert from before a restart or a takeover is taken to be still true, while nothing says either way. */
export const UNCONFIRMED_MS = 120_000;

/** These show only when something is next tried, so a source that does not list one at first may not know yet. */
const foundByTrying: readonly Alert['kind'][] = ['zone-failing', 'reply-failing', 'no-subnet', 'cloned-client-id'];

export interface Raised extends Owned<PostedAlert> {
  /** When it was read from the database, until this process has seen it for itself. */
  readonly inheritedAt?: number;
}

export interface RaisedDependencies {
  readonly alerts: AlertList;
  readonly ownerOf: (isSiteWide: boolean) => string;
  readonly announce: (change: 'raised' | 'cleared', raised: Raised) => void;
  readonly log: Log;
}

/** The alerts that have been announced. It compares them with those that stand, and announces and logs the difference. */
export class RaisedAlerts {
  readonly #deps: RaisedDependencies;
  readonly #raised = new Map<string, Raised>();
  readonly #logs = new Map<string, Log>();

  constructor(deps: RaisedDependencies) {
    this.#deps = deps;
  }

  list(): Raised[] {
    return [...this.#raised.values()];
  }

  /** Takes on what an earlier process announced. */
  inherit(rows: readonly Owned<PostedAlert>[]): void {
    for (const { value } of rows) {
      const raised = { ...this.#rowOf(value), inheritedAt: performance.now() };
      if (!this.#raised.has(raised.id)) this.#raised.set(raised.id, raised);
    }
  }

  /** Forgets one without announcing anything, since another node has taken it on. */
  forget({ id }: Raised): void {
    this.#raised.delete(id);
  }

  compare(): void {
    const { alerts, announce } = this.#deps;
    const standing = new Map(
      alerts
        .posted()
        .map((posted) => this.#rowOf(posted))
        .map((row) => [row.id, row]),
    );
    for (const [id, now] of standing) {
      const before = this.#raised.get(id);
      this.#raised.set(id, now);
      const hasWorsened = before?.value.alert.severity === 'warning' && now.value.alert.severity === 'error';
      if (before === undefined || hasWorsened) {
        announce('raised', now);
        this.#log('raised', now);
      } else if (before.inheritedAt !== undefined) {
        this.#log('standing', now);
      }
    }
    for (const [id, before] of this.#raised) {
      if (standing.has(id) || this.#mayStand(before)) continue;
      this.#raised.delete(id);
      announce('cleared', before);
      this.#log('cleared', before);
    }
  }

  #rowOf(value: PostedAlert): Raised {
    const owner = this.#deps.ownerOf(isSiteWide(value));
    return { id: JSON.stringify([owner, value.alert.kind, value.alert.subject]), owner, value };
  }

  #mayStand({ inheritedAt, value: { source, alert } }: Raised): boolean {
    if (inheritedAt === undefined || performance.now() - inheritedAt >= UNCONFIRMED_MS) return false;
    return foundByTrying.includes(alert.kind) || !this.#deps.alerts.hasReported(source);
  }

  #log(change: 'raised' | 'standing' | 'cleared', { value: { alert } }: Raised): void {
    const { kind, severity, subject, message: detail } = alert;
    const log = this.#logs.get(kind) ?? boundedLog(this.#withKind(kind), LINES_PER_MINUTE);
    this.#logs.set(kind, log);
    const trouble = severity === 'error' ? 'error' : 'warn';
    const words = { raised: 'is raised', standing: 'still stands', cleared: 'has cleared' }[change];
    log(change === 'cleared' ? 'info' : trouble, `alert.${change}`, `The alert ${kind} ${words}`, { subject, detail });
  }

  /** The line that counts what was left out then names the kind too. */
  #withKind(kind: string): Log {
    return (level, event, message, fields) => this.#deps.log(level, event, message, { kind, ...fields });
  }
}
