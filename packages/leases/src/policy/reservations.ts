import {
  type Config,
  duidOf,
  familyOf,
  type Reservation,
  reservationKey,
  reservationMacs,
  Settings,
  type Subnet,
} from '@leasehold/contract';
import { toHex } from '@leasehold/net';
import { type Address, type AddressKey, keyOf, readAddress } from '../address.ts';
import type { KnownClient } from '../client.ts';
import { parseOpaque } from '../client-text.ts';

const settingKeys = Object.keys(Settings.shape);

export interface Reserved {
  readonly settings: Reservation;
  readonly name: string;
  /** The subnet that lists it. */
  readonly subnet: Subnet;
  readonly address: Address | undefined;
  /** Undefined too when the prefix cannot be delegated, because it overlaps something else. */
  readonly prefix: Address | undefined;
  /** Tells its settings from others'. Empty when it has none, so that such reservations share a profile. */
  readonly settingsKey: string;
}

export interface ReservationMatch {
  readonly reserved: Reserved;
  readonly by: 'hardware address' | 'client id' | 'DUID' | 'circuit id';
}

/** The reservations of one subnet. */
export class Reservations {
  readonly #addresses = new Set<AddressKey>();
  readonly #byMac = new Map<string | null, Reserved>();
  readonly #byClientId = new Map<string | null, Reserved>();
  readonly #byDuid = new Map<string | null, Reserved>();
  readonly #byCircuitId = new Map<string, Reserved>();

  constructor(subnet: Subnet, canDelegate: (prefix: string) => boolean) {
    const isIpv4 = familyOf(subnet) === 4;
    for (const settings of subnet.reservations ?? []) {
      const name = reservationKey(settings);
      const address = settings.address === undefined ? undefined : readAddress(settings.address);
      const prefix = settings.prefix !== undefined && canDelegate(settings.prefix) ? settings.prefix : undefined;
      const settingsKey = settingKeys.some((key) => key in settings) ? `\n${subnet.name}\n${name}` : '';
      const reserved = { settings, name, subnet, address, prefix, settingsKey };
      const circuitId = settings.circuitId === undefined ? undefined : parseOpaque(settings.circuitId);

      if (address !== undefined) this.#addresses.add(keyOf(address));
      if (prefix !== undefined) this.#addresses.add(prefix);
      for (const mac of reservationMacs(settings)) this.#byMac.set(mac, reserved);
      if (settings.clientId !== undefined && isIpv4) this.#byClientId.set(settings.clientId, reserved);
      if (settings.duid !== undefined) this.#byDuid.set(settings.duid, reserved);
      if (circuitId !== undefined) this.#byCircuitId.set(toHex(circuitId), reserved);
    }
  }

  /** Whether the address or prefix is reserved for anybody. */
  has(address: Address): boolean {
    return this.#addresses.has(keyOf(address));
  }

  /** The hardware address counts first, since one machine may send several client identifiers. */
  ofDevice({
    mac,
    clientId,
    duidMac = null,
  }: Pick<KnownClient, 'mac' | 'clientId'> & Partial<KnownClient>): ReservationMatch | undefined {
    const byMac = this.#byMac.size === 0 ? undefined : (this.#byMac.get(mac) ?? this.#byMac.get(duidMac));
    if (byMac) return { reserved: byMac, by: 'hardware address' };
    const byClientId = this.#byClientId.size === 0 ? undefined : this.#byClientId.get(clientId);
    if (byClientId) return { reserved: byClientId, by: 'client id' };
    const byDuid = this.#byDuid.size === 0 ? undefined : this.#byDuid.get(duidOf(clientId));
    return byDuid && { reserved: byDuid, by: 'DUID' };
  }

  ofPort(circuitId: Uint8Array | undefined): ReservationMatch | undefined {
    if (circuitId === undefined || this.#byCircuitId.size === 0) return undefined;
    const reserved = this.#byCircuitId.get(toHex(circuitId));
    return reserved && { reserved, by: 'circuit id' };
  }
}

/** For each hardware address that a reservation lists with others, all of those. They are one device in every subnet. */
export function listedMacsOf({ subnets }: Config): Map<string | null, readonly string[]> {
  const listed = new Map<string | null, readonly string[]>();
  for (const { reservations = [] } of subnets) {
    for (const { mac } of reservations) {
      if (!Array.isArray(mac) || mac.length < 2) continue;
      for (const each of mac) listed.set(each, [...new Set([...(listed.get(each) ?? []), ...mac])]);
    }
  }
  return listed;
}

/** A client's reservation in any subnet of its link. One for the device outranks one for its switch port. */
export function findReservation(
  subnets: readonly { readonly reservations: Reservations }[],
  client: KnownClient,
): ReservationMatch | undefined {
  let ofPort: ReservationMatch | undefined;
  for (const { reservations } of subnets) {
    const ofDevice = reservations.ofDevice(client);
    if (ofDevice) return ofDevice;
    ofPort ??= reservations.ofPort(client.circuitId);
  }
  return ofPort;
}
