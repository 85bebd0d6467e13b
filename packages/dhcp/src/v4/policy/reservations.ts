import { type Reservation, reservationKey, reservationMacs, Settings } from '@leasehold/contract';
import { type Ipv4, ip, toHex } from '@leasehold/net';
import { parseOpaque } from '../../client-text.ts';
import type { Client, Identity } from '../client.ts';

const settingKeys = Object.keys(Settings.shape);

export interface Reserved {
  readonly settings: Reservation;
  readonly name: string;
  readonly address: Ipv4 | undefined;
  /** Tells its settings from others'. Empty when it has none, so that such reservations share a profile. */
  readonly settingsKey: string;
}

export interface ReservationMatch {
  readonly reserved: Reserved;
  readonly by: 'hardware address' | 'client id' | 'circuit id';
}

/** The reservations of one subnet. */
export class Reservations {
  readonly addresses = new Set<Ipv4>();
  readonly #byMac = new Map<string | null, Reserved>();
  readonly #byClientId = new Map<string | null, Reserved>();
  readonly #byCircuitId = new Map<string, Reserved>();

  constructor(subnetName: string, reservations: readonly Reservation[]) {
    for (const settings of reservations) {
      const name = reservationKey(settings);
      const address = settings.address === undefined ? undefined : ip(settings.address);
      const settingsKey = settingKeys.some((key) => key in settings) ? `\n${subnetName}\n${name}` : '';
      const reserved = { settings, name, address, settingsKey };
      const circuitId = settings.circuitId === undefined ? undefined : parseOpaque(settings.circuitId);

      if (address !== undefined) this.addresses.add(address);
      for (const mac of reservationMacs(settings)) this.#byMac.set(mac, reserved);
      if (settings.clientId !== undefined) this.#byClientId.set(settings.clientId, reserved);
      if (circuitId !== undefined) this.#byCircuitId.set(toHex(circuitId), reserved);
    }
  }

  /** The hardware address counts first, since one machine may send several client identifiers. */
  ofDevice({ mac, clientId }: Identity): ReservationMatch | undefined {
    const byMac = this.#byMac.get(mac);
    if (byMac) return { reserved: byMac, by: 'hardware address' };
    const byClientId = this.#byClientId.get(clientId);
    return byClientId && { reserved: byClientId, by: 'client id' };
  }

  ofPort({ relayInformation: { circuitId } }: Client): ReservationMatch | undefined {
    if (circuitId === undefined || this.#byCircuitId.size === 0) return undefined;
    const reserved = this.#byCircuitId.get(toHex(circuitId));
    return reserved && { reserved, by: 'circuit id' };
  }
}
