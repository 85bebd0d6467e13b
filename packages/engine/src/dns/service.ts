import { type Config, emptyConfig } from '@leasehold/contract';
import {
  Access,
  BuiltInZones,
  type Client,
  hasSameAccess,
  type Outcome,
  respond,
  type ServerState,
  serialOf,
} from '@leasehold/dns';
import { boundedLog } from '../bounded-log.ts';
import { Forwarder } from './forwarder.ts';
import { Listeners } from './listeners.ts';
import { Notifier } from './notifier.ts';
import { siteAddresses } from './own-addresses.ts';
import type { Handler } from './tcp-connections.ts';
import type { DnsDependencies, DnsService } from './types.ts';

const RETRY_EVERY_MS = 1000;
/** Limits the warnings about refused requests, so that clients cannot make the log grow as fast as they like. */
const WARNINGS_PER_MINUTE = 10;
const MOST_PASSED_ON = 256;
/** Within this time, every standby has applied a new configuration. */
const STANDBYS_FOLLOW_MS = 5000;

export function createDnsService(deps: DnsDependencies): DnsService {
  const { journal, now, log, count, role, forwardUpdate } = deps;
  const zones = new BuiltInZones({ ...deps, onChanged: (zone) => notifier.changed(zone) });
  const createNotifier = (config: Config): Notifier => new Notifier(config, (zone) => zones.zone(zone)?.soa, deps);
  const isStandby = (): boolean => !role.isActive;
  let state: ServerState = { zones, access: new Access(emptyConfig), now, isStandby };
  let served = emptyConfig;
  let forwarded = 0;
  let forwarder = new Forwarder([], deps);
  let notifier = createNotifier(emptyConfig);
  let notifySettings = '';
  const logFew = boundedLog(log, WARNINGS_PER_MINUTE);

  function decide(bytes: Uint8Array, client: Client): Outcome {
    try {
      return respond(state, bytes, client);
    } catch (error) {
      // A bug in handling one message must not end this thread, which DHCP shares.
      const stack = error instanceof Error ? error.stack : String(error);
      logFew('warn', 'dns.internal-error', 'A DNS message could not be handled', { client: client.address, stack });
      return { kind: 'drop', counter: 'dns.internal-error' };
    }
  }

  async function askActiveNode(bytes: Uint8Array, client: Client): Promise<Uint8Array | undefined> {
    if (forwarded >= MOST_PASSED_ON) return undefined;
    forwarded++;
    const reply = await forwardUpdate?.(Uint8Array.from(bytes), client);
    forwarded--;
    return reply;
  }

  const handle: Handler = (bytes, client, send) => {
    const outcome = decide(bytes, client);
    count(outcome.counter);
    if (outcome.refusal) {
      // Refused queries can be many, so they have an event of their own and cannot crowd out an update or a transfer.
      const event = outcome.counter === 'dns.query.refused' ? 'dns.query-refused' : 'dns.refused';
      logFew('warn', event, 'A DNS request was refused', { client: client.address, reason: outcome.refusal });
    }
    switch (outcome.kind) {
      case 'drop':
        return send([]);
      case 'reply':
        return send([outcome.bytes]);
      case 'transfer':
        return send(outcome.messages);
      case 'forward':
        return forwarder.resolve(outcome.query, (answer) => send([outcome.finish(answer)]));
      case 'pass-on':
        return void askActiveNode(bytes, client).then((reply) => send([reply ?? outcome.refuse()]));
      case 'commit':
        journal.onUndo(() => send([outcome.finish(false)]));
        return journal.afterCommit(() => send([outcome.finish(true)]));
    }
  };

  const listeners = new Listeners(handle, log);
  const retryTimer = setInterval(() => {
    if (role.isActive) zones.announce(now());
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
      const { listen = [], forwarders = [] } = config.dns;
      if (!hasSameAccess(served, config)) state = { ...state, access: new Access(config) };
      served = config;
      if (forwarders.join() !== forwarder.servers.join()) {
        forwarder.close();
        forwarder = new Forwarder(forwarders, deps);
      }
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
