/** Puts sweeps and the watch for new devices together, with their timers and the ways in which they are heard. */
import { type Config, counted, type LiveEvents, type NewDevice } from '@leasehold/contract';
import type { EngineEvents, Log } from '@leasehold/engine';
import type { Store } from '@leasehold/store';
import type { EventLog } from '../monitoring/events/event-log.ts';
import { waitAtMost } from '../monitoring/wait-at-most.ts';
import type { Webhooks } from '../monitoring/webhooks/webhooks.ts';
import type { EventNotice, SiteNode } from '../nodes/node.ts';
import { repeat } from '../repeat.ts';
import { messageOf } from '../startup-error.ts';
import { LeaseWatch } from './new-devices/lease-watch.ts';
import { MOST_ANNOUNCED, NewDevices, PERIOD_MS } from './new-devices/new-devices.ts';
import { Sweeps } from './service.ts';
import type { UseFinder } from './uses.ts';

const SCHEDULE_MS = 5000;
/** A database that does not answer must not keep the server from stopping. */
const LAST_WRITE_MS = 2000;

export interface DiscoveryDependencies {
  readonly store: Store;
  readonly config: () => Config;
  readonly addresses: UseFinder;
  readonly node: Pick<SiteNode, 'name' | 'isActive' | 'announce' | 'onNotice'>;
  readonly events: EventLog;
  readonly webhooks: Webhooks;
  readonly isDemo: boolean;
  readonly log: Log;
}

export interface Discovery {
  readonly sweeps: Sweeps;
  leasesChanged(events: EngineEvents): void;
  roleChanged(isActive: boolean): void;
  close(): Promise<void>;
}

function describe({ hostname, mac, maker, address, subnet, foundBy }: NewDevice): string {
  const device = [hostname, mac, maker && `made by ${maker}`].filter(Boolean).join(', ');
  const how = foundBy === 'dhcp' ? 'has leased' : 'was found at';
  return `A new device ${how} ${address} in ${subnet}${device && `: ${device}`}.`;
}

export function openDiscovery(deps: DiscoveryDependencies): Discovery {
  const { store, config, node, events, webhooks, log } = deps;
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
  const sweeps = new Sweeps({ ...deps, newDevices, publish: (sweep) => publish('sweep', sweep) });

  // A store that fails has an alert of its own.
  const startDue = (): Promise<void> =>
    sweeps.startDue(Date.now()).catch((error: unknown) => {
      log('debug', 'sweep.not-started', 'A scheduled sweep could not be started', { error: messageOf(error) });
    });
  const stopSchedule = repeat(startDue, { firstMs: SCHEDULE_MS, everyMs: SCHEDULE_MS });

  return {
    sweeps,
    leasesChanged: (published) => watch.leasesChanged(published),
    roleChanged(isActive) {
      watch.setActive(isActive);
      if (!isActive) sweeps.abandonAll();
    },
    async close() {
      await waitAtMost(LAST_WRITE_MS, Promise.all([stopSchedule(), sweeps.close(), watch.close()]));
      newDevices.endPeriod();
    },
  };
}
