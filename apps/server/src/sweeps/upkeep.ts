/** Keeps the findings in step with the leases and with the other nodes, and the alerts in step with the findings. */
import type { AddressDetails, Config } from '@leasehold/contract';
import type { EngineEvents, Log } from '@leasehold/engine';
import { addressSortKey, oneAtATime } from '@leasehold/net';
import type { Store } from '@leasehold/store';
import type { AlertList } from '../monitoring/alert-list.ts';
import { messageOf } from '../startup-error.ts';
import { clashAlerts, scheduleAlerts } from './alerts.ts';
import type { Findings } from './findings.ts';
import { readHistories } from './history.ts';

export interface UpkeepDependencies {
  readonly findings: Findings;
  readonly store: Pick<Store, 'sweeps'>;
  readonly config: () => Config;
  readonly addresses: { detailsOf(addresses: readonly string[]): Promise<AddressDetails[]> };
  readonly node: { readonly isActive: boolean };
  readonly alerts: Pick<AlertList, 'post'>;
  readonly log: Log;
}

export class FindingUpkeep {
  readonly #deps: UpkeepDependencies;
  readonly #inTurn = oneAtATime();
  #areAlertsStale = true;
  #hasMissedLeases = true;

  constructor(deps: UpkeepDependencies) {
    this.#deps = deps;
  }

  /** For any change that may raise or clear an alert. The next run looks. */
  noteChange(): void {
    this.#areAlertsStale = true;
  }

  /** For when another node may have changed the sightings. */
  readAgain(): Promise<void> {
    this.#deps.findings.markStale();
    this.#hasMissedLeases = true;
    return this.run();
  }

  leasesChanged({ leases, overflowed }: Pick<EngineEvents, 'leases' | 'overflowed'>): void {
    const { findings, node } = this.#deps;
    if (!node.isActive) return;
    this.#hasMissedLeases ||= overflowed;
    const atFound = leases.filter(({ address }) => findings.has(address));
    if (atFound.length === 0) return;
    this.noteChange();
    findings.noteLeases(atFound).catch((error: unknown) => this.#failed(error));
  }

  /** Does what is due, and never rejects. */
  run(): Promise<void> {
    return this.#inTurn(async () => {
      const { findings, node } = this.#deps;
      if (await findings.refresh()) this.noteChange();
      if (node.isActive && this.#hasMissedLeases) {
        this.#hasMissedLeases = false;
        this.noteChange();
        await findings.noteAllLeases();
      }
      if (node.isActive && this.#areAlertsStale) await this.#postAlerts();
    }).catch((error: unknown) => this.#failed(error));
  }

  async #postAlerts(): Promise<void> {
    const { findings, store, config, addresses, node, alerts } = this.#deps;
    this.#areAlertsStale = false;
    const heard = findings.all().filter(({ mac, silentSince }) => mac !== null && silentSince === null);
    const byKey = new Map(heard.map(({ address }) => [addressSortKey(address), address]));
    const details = await addresses.detailsOf([...byKey.keys()].sort().flatMap((key) => byKey.get(key) ?? []));
    const scheduled = config().subnets.filter(({ sweep }) => sweep?.everyHours !== undefined);
    const failures = scheduled.length === 0 ? [] : scheduleAlerts(scheduled, await readHistories(store.sweeps));
    if (node.isActive) alerts.post('sweeps', [...clashAlerts(details), ...failures]);
  }

  /** A store that fails has an alert of its own. */
  #failed(error: unknown): void {
    this.#hasMissedLeases = true;
    this.#deps.log('debug', 'sweep.not-followed', 'What sweeps found could not be read or stored', {
      error: messageOf(error),
    });
  }
}
