import { type Alert, type Config, isoTime, type Status } from '@leasehold/contract';
import type { EngineEvents, Log } from '@leasehold/engine';
import { startEngine } from '@leasehold/engine';
import { AddressService } from './addresses/service.ts';
import { BackupFolder } from './backups/backup-folder.ts';
import { machineAddresses } from './config/address-index/machine.ts';
import { ConfigFileService } from './config/from-file/file-service.ts';
import { openConfigService } from './config/service.ts';
import type { Confine } from './config/validate.ts';
import { AlertList } from './monitoring/alert-list.ts';
import { EventLog } from './monitoring/events/event-log.ts';
import { Trends } from './monitoring/series/trends.ts';
import { Webhooks } from './monitoring/webhooks/webhooks.ts';
import { requireFreeName } from './nodes/name-check.ts';
import { SharedNode } from './nodes/shared-node.ts';
import { singleNode } from './nodes/single-node.ts';
import { openStoreWhenUp } from './open-store.ts';
import type { Services } from './services.ts';
import { Findings } from './sweeps/findings.ts';
import { type Discovery, openDiscovery } from './sweeps/open.ts';
import { VERSION } from './version.ts';

const DEFAULT_TERM_SECONDS = 2;

export interface ServiceSettings {
  readonly dataDir: string;
  readonly databaseUrl?: string | undefined;
  readonly nodeName: string;
  readonly termSeconds?: number | undefined;
  readonly configFile?: string | undefined;
  /** The process goes on after a restore, so the file waits for the next reload. */
  readonly isRestart?: boolean;
  readonly confine?: Confine;
  readonly isDemo?: boolean;
}

export interface ServiceHooks {
  readonly log: Log;
  /** Called when a thread has died. Nothing is served any more, so the process should end. */
  readonly onFailure: (error: unknown) => void;
  readonly restore?: Services['restore'];
}

/**
 * Starts everything but HTTP, and resolves once DHCP and DNS are served. The way to stop each service is added to
 * `parts`.
 */
export async function openServices(
  options: ServiceSettings & ServiceHooks,
  parts: AsyncDisposableStack,
): Promise<Services> {
  const { dataDir, databaseUrl, nodeName, log, onFailure, confine, restore, isDemo = false } = options;
  const termMs = Math.round((options.termSeconds ?? DEFAULT_TERM_SECONDS) * 1000);
  const startedAt = Date.now();
  const events = new EventLog();
  const alerts = new AlertList();
  let current: (() => Config) | undefined;
  let peer: SharedNode | undefined;
  let onActive: (() => void) | undefined;
  let charts: Trends | undefined;
  let discovery: Discovery | undefined;
  const withActive = (own: readonly Alert[]): Alert[] => [...own, ...(peer?.activeFacts.alerts ?? [])];
  const publishAlerts = (): void => events.publish('alerts', { alerts: withActive(alerts.list()) });
  alerts.subscribe((hasChanged) => hasChanged && publishAlerts());

  const store = parts.adopt(await openStoreWhenUp(dataDir, databaseUrl, log), (opened) => opened.close());
  const { shared, location } = store;
  if (shared) {
    await requireFreeName(shared, nodeName);
    // If the node cannot record that it has stopped, the others notice its silence a few seconds later.
    parts.defer(() => shared.roster.leave().catch(() => shared.abandonQueries('Leasehold is stopping')));
  }
  const configured = (): Config['webhooks'] => current?.().webhooks ?? [];
  const webhooks = new Webhooks({ configured, store, nodeName, isShared: shared !== undefined, alerts, log });
  parts.defer(() => webhooks.close());

  function onEvents(published: EngineEvents): void {
    events.publishEngineEvents(published);
    for (const conflict of published.conflicts) webhooks.conflictChanged(conflict);
    discovery?.leasesChanged(published);
    if (published.alerts) alerts.post('engine', published.alerts);
  }

  const engine = await startEngine({
    location,
    nodeName,
    termMs,
    log,
    onFailure,
    onEvents,
    onRole(isActive) {
      alerts.roleChanged(isActive);
      webhooks.roleChanged(isActive);
      charts?.roleChanged(isActive);
      discovery?.roleChanged(isActive);
      peer?.roleChanged(isActive);
      if (isActive) onActive?.();
    },
    forwardUpdate: async (bytes, client) => peer?.activeNode.call('update', { bytes, client }),
  });
  parts.defer(() => engine.stop());
  // The engine is to know them before its first lease. If they cannot be read now, that is tried again shortly.
  const findings = new Findings({ sightings: store.sightings, engine });
  await findings.refresh().catch(() => {});
  const config = await openConfigService({
    store,
    engine,
    log,
    confine,
    onChange(change) {
      events.publish('config', change);
      webhooks.configChanged();
      discovery?.configChanged();
      charts?.configChanged(config.current());
      if (peer?.isActive) peer.announce({ kind: 'changed' });
    },
  });
  current = () => config.current();
  const backups = new BackupFolder(dataDir, store.backUp);
  const configFile: ConfigFileService = new ConfigFileService({
    path: options.configFile,
    node: shared && nodeName,
    store,
    config,
    backups,
    alerts,
    log,
    askActiveNode: (file) => peer?.activeNode.call('configFile', file) ?? configFile.adopt(file),
  });
  // If the database cannot be read, this node does not stay the active one.
  onActive = () => void configFile.raiseRemovals().catch(() => {});

  if (shared) {
    const onNodes = (active: string | null): void => events.publish('cluster', { active });
    const onForget = (name: string): Promise<unknown> =>
      Promise.all([store.webhookEvents.removeAllOf(name), store.raisedAlerts.removeAllOf(name)]);
    const facts = { name: nodeName, termMs, startedAt, shared, engine, config, alerts, log, onForget };
    peer = parts.adopt(new SharedNode({ ...facts, onNodes, onActiveAlerts: publishAlerts }), (made) => made.close());
    peer.activeNode.serve('configFile', (file) => configFile.adopt(file));
    peer.onNotice((notice) => notice.kind === 'import' && events.publish('import', notice.progress));
    await config.apply();
    await peer.start();
    await configFile.applyAtStart();
    await peer.catchUp();
  } else {
    await config.start(options.isRestart ? undefined : () => configFile.applyAtStart());
    await configFile.raiseRemovals();
  }
  const node = peer ?? singleNode(engine, nodeName, isoTime(startedAt));
  const addresses = new AddressService({
    config,
    engine,
    store,
    machineAddresses: (document) => machineAddresses(document, node.otherAddresses),
  });
  const trends = new Trends({ engine, store: store.series, isActive: node.isActive, log });
  charts = trends;
  webhooks.start();
  // Both store what they have while this is still the active node, so that the next one finds it.
  parts.defer(async () => {
    await Promise.all([webhooks.stopSending(), trends.close()]);
  });
  const sources = { store, config: current, findings, addresses, node, alerts, events, webhooks, isDemo, log };
  discovery = parts.adopt(openDiscovery(sources), (opened) => opened.close());

  async function status(): Promise<Status> {
    const live = await engine.status();
    const reported = new Map(node.activeFacts.zones.map((zone) => [zone.name, zone]));
    return {
      version: VERSION,
      demo: isDemo,
      startedAt: isoTime(startedAt),
      ...live,
      alerts: withActive([...live.alerts, ...alerts.list('engine')]),
      pools: live.pools.map((pool) => trends.withForecast(pool)),
      zones: live.zones.map((zone) => reported.get(zone.name) ?? zone),
    };
  }

  return {
    log,
    store,
    engine,
    node,
    config,
    configFile,
    addresses,
    events,
    alerts,
    trends,
    webhooks,
    sweeps: discovery.sweeps,
    backups,
    restore,
    status,
  };
}
