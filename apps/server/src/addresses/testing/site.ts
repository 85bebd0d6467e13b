import { type Config, type ConfigInput, type LeaseRecord, validConfig } from '@leasehold/contract';
import { startOffline } from '@leasehold/engine/testing/offline-engine';
import { addressValue, spanHolds, spanOf } from '@leasehold/net';
import type { Sighting } from '@leasehold/store';
import { lease } from '@leasehold/store/testing';
import { AddressService } from '../service.ts';
import type { AddressSources } from '../sources.ts';

const now = Date.now();

export function liveLease(address: string, fields: Partial<LeaseRecord> = {}): LeaseRecord {
  return lease(address, { startedAt: now, renewedAt: now, expiresAt: now + 3_600_000, fqdn: null, ...fields });
}

export function sighting(address: string, isPresent = true): Sighting {
  return {
    address,
    mac: '02:00:00:00:aa:01',
    otherMacs: [],
    firstSeenAt: now,
    lastSeenAt: now,
    isPresent,
    isSilent: false,
  };
}

interface Surroundings {
  readonly leases?: LeaseRecord[];
  readonly sightings?: Sighting[];
  readonly machine?: string[];
}

/** The service over a real engine that has no sockets. Its store has the sightings, and finds no lease by a search. */
export async function openSite(input: ConfigInput, { leases = [], sightings = [], machine = [] }: Surroundings = {}) {
  let config = validConfig(input);
  const engine = await startOffline(config, { stored: { leases }, now });
  const store: AddressSources['store'] = {
    leases: { async *scan() {} },
    sightings: {
      at: async (address) => sightings.find((each) => each.address === address),
      inSubnet: async (cidr) => sightings.filter(({ address }) => spanHolds(spanOf(cidr), addressValue(address))),
    },
  };
  const service = new AddressService({
    config: { current: () => config },
    engine: engine.commands,
    machineAddresses: () => machine,
    store,
  });
  return {
    ...engine,
    service,
    store,
    current: () => config,
    async configure(next: Config) {
      await engine.commands.applyConfig(next, { revision: 2, at: now });
      config = next;
    },
  };
}
