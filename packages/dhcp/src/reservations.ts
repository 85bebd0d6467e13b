import { duidOf, type Reservation, reservationKey, reservationMacs, Settings } from '@leasehold/contract';
import { toHex } from '@leasehold/net';
import { parseOpaque } from './client-text.ts';

const settingKeys = Object.keys(Settings.shape);

export interface Reserved<Address> {
  readonly settings: Reservation;
  readonly name: string;
  readonly address: Address | undefined;
  /** Tells its settings from others'. Empty when it has none, so that such reservations share a profile. */
  readonly settingsKey: string;
}

export interface ReservationMatch<Address> {
  readonly reserved: Reserved<Address>;
  readonly by: 'hardware address' | 'client id' | 'DUID' | 'circuit id';
}

/** The reservations of one subnet, with its family's form of an address. */
export class Reservations<Address> {
  readonly addresses = new Set<Address>();
  readonly #byMac = new Map<string | null, Reserved<Address>>();
  readonly #byClientId = new Map<string | null, Reserved<Address>>();
  readonly #byDuid = new Map<string | null, Reserved<Address>>();
  readonly #byCircuitId = new Map<string, Reserved<Address>>();

  constructor(subnetName: string, reservations: readonly Reservation[], readAddress: (text: string) => Address) {
    for (const settings of reservations) {
      const name = reservationKey(settings);
      const address = settings.address === undefined ? undefined : readAddress(settings.address);
      const settingsKey = settingKeys.some((key) => key in settings) ? `\n${subnetName}\n${name}` : '';
      const reserved = { settings, name, address, settingsKey };
      const circuitId = settings.circuitId === undefined ? undefined : parseOpaque(settings.circuitId);

      if (address !== undefined) this.addresses.add(address);
      for (const mac of reservationMacs(settings)) this.#byMac.set(mac, reserved);
      if (settings.clientId !== undefined) this.#byClientId.set(settings.clientId, reserved);
      if (settings.duid !== undefined) this.#byDuid.set(settings.duid, reserved);
      if (circuitId !== undefined) this.#byCircuitId.set(toHex(circuitId), reserved);
    }
  }

  /** The hardware address counts first, since one machine may send several client identifiers. */
  ofDevice({ mac, clientId }: { mac: string | null; clientId: string | null }): ReservationMatch<Address> | undefined {
    const byMac = this.#byMac.get(mac);
    if (byMac) return { reserved: byMac, by: 'hardware address' };
    const byClientId = this.#byClientId.get(clientId);
    if (byClientId) return { reserved: byClientId, by: 'client id' };
    const byDuid = this.#byDuid.size === 0 ? undefined : this.#byDuid.get(duidOf(clientId));
    return byDuid && { reserved: byDuid, by: 'DUID' };
  }

  ofPort(circuitId: Uint8Array | undefined): ReservationMatch<Address> | undefined {
    if (circuitId === undefined || this.#byCircuitId.size === 0) return undefined;
    const reserved = this.#byCircuitId.get(toHex(circuitId));
    return reserved && { reserved, by: 'circuit id' };
  }
}
