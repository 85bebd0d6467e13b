/** Puts sweeps and the watch for new devices together, with their timers and the ways in which they are heard. */
import { type Config, counted, type LiveEvents, type NewDevice } from '@leasehold/contract';
import type { EngineEvents, Log } from '@leasehold/engine';
import { oneAtATime } from '@leasehold/net';
import type { Store } from '@leasehold/store';
import type { AlertList } from '../monitoring/alert-list.ts';
import type { EventLog } from '../monitoring/events/event-log.ts';
import { waitAtMost } from '../monitoring/wait-at-most.ts';
import type { Webhooks } from '../monitoring/webhooks/webhooks.ts';
import type { EventNotice, SiteNode } from '../nodes/node.ts';
import { repeat } from '../repeat.ts';
import { messageOf } from '../startup-error.ts';
import type { Findings } from './findings.ts';
import { LeaseWatch } from './new-devices/lease-watch.ts';
import { MOST_ANNOUNCED, NewDevices, PERIOD_MS } from './new-devices/new-devices.ts';
import { Sweeps } from './service.ts';
import { FindingUpkeep, type UpkeepDependencies } from './upkeep.ts';
import type { UseFinder } from './uses.ts';

const SCHEDULE_MS = 5000;
/** A database that does not answer must not keep the server from stopping. */
const LAST_WRITE_MS = 2000;

export interface DiscoveryDependencies {
  readonly store: Store;
  readonly config: () => Config;
  readonly findings: Findings;
  readonly addresses: UseFinder & UpkeepDependencies['addresses'];
  readonly alerts: AlertList;
  readonly node: Pick<SiteNode, 'name' | 'isActive' | 'announce' | 'onNotice'>;
  readonly events: EventLog;
  readonly webhooks: Webhooks;
  readonly isDemo: boolean;
  readonly log: Log;
}

export interface Discovery {
  readonly sweeps: Sweeps;
  leasesChanged(events: EngineEvents): void;
  configChanged(): void;
  roleChanged(isActive: boolean): void;
  close(): Promise<void>;
}

function describe({ hostname, mac, maker, address, subnet, foundBy }: NewDevice): string {
  const device = [hostname, mac, maker && `made by ${maker}`].filter(Boolean).join(', ');
  const how = foundBy === 'dhcp' ? 'has leased' : 'was found at';
  return `A new device ${how} ${address} in ${subnet}${device && `: ${device}`}.`;
}

function schedulesIn({ subnets }: Config): string {
  return JSON.stringify(subnets.flatMap(({ cidr, sweep }) => (sweep?.everyHours ? { cidr, sweep } : [])));
}

export function openDiscovery(deps: DiscoveryDependencies): Discovery {
  const { store, config, findings, node, events, webhooks, log } = deps;
  node.onNotice((notice) => notice.kind === 'event' && events.publish(notice.name, notice.data));

  function publish<Name extends EventNotice['name']>(name: Name, data: LiveEvents[Name]): void {
    events.publish(name, data);
    node.announce({ kind: 'event', name, data });
  }

  const newDevices = new NewDevices({
    known: store.knownDevices,
    config,
    announce(device) {
      publish('new-device', device);
      webhooks.newDevices('new-device', describe(device), device);
    },
    announceOmitted(count) {
      const limit = `at most ${MOST_ANNOUNCED} are announced in ${PERIOD_MS / 60_000} minutes`;
      const text = `${counted(count, 'more new device')} came, but ${limit}.`;
      log('warn', 'new-devices.omitted', 'Too many new devices came to announce each', { count });
      webhooks.newDevices('new-device.omitted', text, { count });
    },
  });
  const watch = new LeaseWatch({ known: store.knownDevices, newDevices, log });
  watch.setActive(node.isActive);
  const upkeep = new FindingUpkeep(deps);
  findings.onStored = () => node.announce({ kind: 'sightings' });
  node.onNotice((notice) => notice.kind === 'sightings' && void upkeep.readAgain());
  const sweeps = new Sweeps({
    ...deps,
    newDevices,
    publish: (sweep) => publish('sweep', sweep),
    onResult() {
      upkeep.noteChange();
      return upkeep.run();
    },
  });

  const inTurn = oneAtATime();
  let schedules = schedulesIn(config());
  // A store that fails has an alert of its own.
  const startDue = (): Promise<void> =>
    inTurn(() => sweeps.startDue(Date.now())).catch((error: unknown) => {
      log('debug', 'sweep.not-started', 'A scheduled sweep could not be started', { error: messageOf(error) });
    });
  const stopSchedule = repeat(startDue, { firstMs: SCHEDULE_MS, everyMs: SCHEDULE_MS });
  const stopUpkeep = repeat(() => upkeep.run(), { firstMs: 0, everyMs: SCHEDULE_MS });

  return {
    sweeps,
    leasesChanged(published) {
      watch.leasesChanged(published);
      upkeep.leasesChanged(published);
    },
    configChanged() {
      sweeps.configChanged();
      upkeep.noteChange();
      const before = schedules;
      schedules = schedulesIn(config());
      if (schedules !== before) void startDue();
    },
    roleChanged(isActive) {
      watch.setActive(isActive);
      if (isActive) void upkeep.readAgain();
      else sweeps.abandonAll();
    },
    async close() {
      await waitAtMost(LAST_WRITE_MS, Promise.all([stopSchedule(), stopUpkeep(), sweeps.close(), watch.close()]));
      newDevices.endPeriod();
    },
  };
}
