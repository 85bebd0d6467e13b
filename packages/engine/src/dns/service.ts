import { type Config, emptyConfig } from '@leasehold/contract';
import { Access, BuiltInZones, hasSameAccess, type ServerState, serialOf } from '@leasehold/dns';
import { createAnswering } from './answering.ts';
import { Forwarder } from './forwarding/forwarder.ts';
import { Listeners } from './listeners.ts';
import { Notifier } from './notifier.ts';
import { siteAddresses } from './own-addresses.ts';
import { QueryLog } from './query-log.ts';
import type { DnsDependencies, DnsService } from './types.ts';

const RETRY_EVERY_MS = 1000;
/** Within this time, every standby has applied a new configuration. */
const STANDBYS_FOLLOW_MS = 5000;

export function createDnsService(deps: DnsDependencies): DnsService {
  const { now, log, role } = deps;
  const zones = new BuiltInZones({ ...deps, onChanged: (zone) => notifier.changed(zone) });
  const createNotifier = (config: Config): Notifier => new Notifier(config, (zone) => zones.zone(zone)?.soa, deps);
  const isStandby = (): boolean => !role.isActive;
  let state: ServerState = { zones, access: new Access(emptyConfig), now, isStandby };
  let served = emptyConfig;
  let notifier = createNotifier(emptyConfig);
  let notifySettings = '';
  const forwarder = new Forwarder(deps, deps.timing);
  const queryLog = new QueryLog(deps.deviceAt);
  const { handle, lookUp } = createAnswering(deps, { state: () => state, forwarder, queryLog });

  const listeners = new Listeners(handle, log);
  const retryTimer = setInterval(() => {
    if (role.isActive) zones.announce(now());
    forwarder.recheck();
    void listeners.retry();
  }, RETRY_EVERY_MS).unref();

  function configureNotifier(config: Config): void {
    const notifying = config.zones
      .filter((zone) => role.isActive && zone.notify?.length)
      .map(({ name, key, notify }) => ({ name, key, notify }));
    const settings = JSON.stringify([notifying, config.keys, config.dns.listen]);
    if (settings === notifySettings) return;
    notifySettings = settings;
    notifier.close();
    notifier = createNotifier(config);
    for (const { name } of notifying) notifier.changed(name);
  }

  /**
   * Notifies secondaries a second time. A standby gets a zone's new serial before its new records, so a transfer made
   * in between is out of date.
   */
  function announceAgain(changed: readonly string[]): void {
    if (!role.isShared || changed.length === 0) return;
    setTimeout(() => {
      for (const zone of role.isActive ? changed : []) zones.touch(zone);
    }, STANDBYS_FOLLOW_MS).unref();
  }

  return {
    zones,
    commands: {
      lookUp,
      dnsStatus: async () => forwarder.status(),
      emptyDnsCache: async () => forwarder.emptyCache(),
      recentQueries: async (query) => queryLog.page(query),
    },
    alerts: () => forwarder.alerts(),
    answerUpdate: (bytes, client) =>
      new Promise((resolve) =>
        role.isActive ? handle(bytes, client, ([reply]) => resolve(reply)) : resolve(undefined),
      ),
    prepare: (config, site = config) => zones.prepare(config, siteAddresses(config, site)),
    switchTo(change) {
      zones.switchTo(change, now());
      announceAgain(change.changedZones);
    },
    serve(config) {
      const { listen = [] } = config.dns;
      if (!hasSameAccess(served, config)) {
        state = { ...state, access: new Access(config) };
        forwarder.configure(state.access.routes.all);
      }
      served = config;
      queryLog.switch(config.dns.queryLog ?? false);
      configureNotifier(config);
      return listeners.configure(listen);
    },
    serial(zone) {
      const view = zones.zone(zone);
      return view && serialOf(view.soa);
    },
    records: (zone) => zones.servedRecords(zone),
    listeners: () => listeners.statuses,
    close() {
      clearInterval(retryTimer);
      forwarder.close();
      notifier.close();
      return listeners.close();
    },
  };
}
