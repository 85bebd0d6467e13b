import {
  duidOf,
  familyOf,
  isStaticHost,
  type Reservation,
  reservationKey,
  reservationMacs,
  Settings,
  type Subnet as SubnetSettings,
} from '@leasehold/contract';
import { LayeredMap, type MapEdit, toHex, type Work } from '@leasehold/net';
import { type Address, type AddressKey, keyOf, readAddress } from '../address.ts';
import type { KnownClient } from '../client.ts';
import { parseOpaque } from '../client-text.ts';
import type { Subnet } from './subnet.ts';

type Device = Pick<KnownClient, 'mac' | 'clientId'> & Partial<KnownClient>;

const settingKeys = Object.keys(Settings.shape);

export interface Reserved {
  readonly settings: Reservation;
  /** The network of the subnet that lists it. */
  readonly cidr: string;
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

/** A device may have a reservation in each subnet. Nearly every one has just one, which is kept with no list. */
type Listed = Reserved | readonly Reserved[];

/** The key of `byCircuitId` has the subnet's network in it, since every switch has ports of the same names. */
const identifierIndexes = ['byMac', 'byClientId', 'byDuid', 'byCircuitId'] as const;
type IdentifierIndex = (typeof identifierIndexes)[number];

interface Indexes extends Record<IdentifierIndex, LayeredMap<string, Listed>> {
  /** By address, and by prefix whether or not that can be delegated. */
  readonly byAddress: LayeredMap<AddressKey, Reserved>;
  readonly listedMacs: LayeredMap<string, readonly string[]>;
}

function listOf(listed: Listed | undefined): readonly Reserved[] {
  if (listed === undefined) return [];
  return 'cidr' in listed ? [listed] : listed;
}

function portKey(cidr: string, circuitId: Uint8Array): string {
  return `${cidr} ${toHex(circuitId)}`;
}

function identifiersOf(settings: Reservation, subnet: SubnetSettings): [IdentifierIndex, string][] {
  const { clientId, duid } = settings;
  const circuitId = settings.circuitId === undefined ? undefined : parseOpaque(settings.circuitId);
  const identifiers = reservationMacs(settings).map((mac): [IdentifierIndex, string] => ['byMac', mac]);
  if (clientId !== undefined && familyOf(subnet) === 4) identifiers.push(['byClientId', clientId]);
  if (duid !== undefined) identifiers.push(['byDuid', duid]);
  if (circuitId !== undefined) identifiers.push(['byCircuitId', portKey(subnet.cidr, circuitId)]);
  return identifiers;
}

/** The address and the prefix that the reservation keeps out of the pools. */
export function addressesOf({ address, prefix }: Reservation): Address[] {
  return [address, prefix].filter((text) => text !== undefined).map(readAddress);
}

/** The reservations of the whole site. It never changes: `edit` makes another, which shares most of its memory. */
export class Reservations {
  readonly #indexes: Indexes;

  constructor(indexes?: Indexes) {
    this.#indexes = indexes ?? {
      byAddress: new LayeredMap(),
      byMac: new LayeredMap(),
      byClientId: new LayeredMap(),
      byDuid: new LayeredMap(),
      byCircuitId: new LayeredMap(),
      listedMacs: new LayeredMap(),
    };
  }

  /** The reservation that names the address or prefix, even if that is a prefix which cannot be delegated. */
  naming(address: Address): Reserved | undefined {
    return this.#indexes.byAddress.get(keyOf(address));
  }

  /** Whether the address or prefix is reserved for anybody. */
  has(address: Address): boolean {
    const reserved = this.naming(address);
    return reserved !== undefined && (reserved.address === address || reserved.prefix === address);
  }

  /** The static host that has the address. */
  staticHostAt(address: Address): Reservation | undefined {
    const reserved = this.naming(address);
    return reserved?.address === address && isStaticHost(reserved.settings) ? reserved.settings : undefined;
  }

  /** Every address and prefix that `naming` finds. */
  keys(): Iterable<AddressKey> {
    return this.#indexes.byAddress.keys();
  }

  /** The hardware addresses that any reservation lists together with this one, which is among them. */
  macsListedWith(mac: string | null): readonly string[] | undefined {
    return mac === null ? undefined : this.#indexes.listedMacs.get(mac);
  }

  /** In one subnet. The hardware address counts first, since one machine may send several client identifiers. */
  ofDevice({ settings: { cidr } }: Subnet, { mac, clientId, duidMac = null }: Device): ReservationMatch | undefined {
    const { byMac, byClientId, byDuid } = this.#indexes;
    const ofMac = inSubnet(byMac, mac, cidr) ?? inSubnet(byMac, duidMac, cidr);
    if (ofMac) return { reserved: ofMac, by: 'hardware address' };
    const ofClientId = inSubnet(byClientId, clientId, cidr);
    if (ofClientId) return { reserved: ofClientId, by: 'client id' };
    const ofDuid = byDuid.isKnownEmpty ? undefined : inSubnet(byDuid, duidOf(clientId), cidr);
    return ofDuid && { reserved: ofDuid, by: 'DUID' };
  }

  ofDeviceIn(subnets: readonly Subnet[], device: Device): ReservationMatch | undefined {
    for (const subnet of subnets) {
      const match = this.ofDevice(subnet, device);
      if (match) return match;
    }
    return undefined;
  }

  /** A client's reservation in any subnet of its link. One for the device outranks one for its switch port. */
  find(subnets: readonly Subnet[], client: KnownClient): ReservationMatch | undefined {
    const ofDevice = this.ofDeviceIn(subnets, client);
    if (ofDevice) return ofDevice;
    const { byCircuitId } = this.#indexes;
    if (client.circuitId === undefined || byCircuitId.isKnownEmpty) return undefined;
    for (const { settings } of subnets) {
      const reserved = inSubnet(byCircuitId, portKey(settings.cidr, client.circuitId), settings.cidr);
      if (reserved) return { reserved, by: 'circuit id' };
    }
    return undefined;
  }

  edit(): ReservationsEdit {
    return new ReservationsEdit(this.#indexes);
  }
}

function inSubnet(index: LayeredMap<string, Listed>, identifier: string | null, cidr: string): Reserved | undefined {
  const listed = identifier === null ? undefined : index.get(identifier);
  if (listed === undefined) return undefined;
  if ('cidr' in listed) return listed.cidr === cidr ? listed : undefined;
  return listed.findLast((each) => each.cidr === cidr);
}

/** Every reservation that goes must be removed before any that comes is added. */
export class ReservationsEdit {
  readonly #byAddress: MapEdit<AddressKey, Reserved>;
  readonly #byIdentifier: Record<IdentifierIndex, MapEdit<string, Listed>>;
  readonly #listedMacs: MapEdit<string, readonly string[]>;

  constructor({ byAddress, byMac, byClientId, byDuid, byCircuitId, listedMacs }: Indexes) {
    this.#byAddress = byAddress.edit();
    this.#byIdentifier = {
      byMac: byMac.edit(),
      byClientId: byClientId.edit(),
      byDuid: byDuid.edit(),
      byCircuitId: byCircuitId.edit(),
    };
    this.#listedMacs = listedMacs.edit();
  }

  add(settings: Reservation, subnet: SubnetSettings, canDelegate: boolean): void {
    const { cidr } = subnet;
    const reserved: Reserved = {
      settings,
      cidr,
      address: settings.address === undefined ? undefined : readAddress(settings.address),
      prefix: canDelegate ? settings.prefix : undefined,
      settingsKey: settingKeys.some((key) => key in settings) ? `\n${cidr}\n${reservationKey(settings)}` : '',
    };
    if (reserved.address !== undefined) this.#byAddress.set(keyOf(reserved.address), reserved);
    if (settings.prefix !== undefined) this.#byAddress.set(settings.prefix, reserved);
    this.#relist(settings, subnet, (others) => [...others, reserved]);
  }

  remove(settings: Reservation, subnet: SubnetSettings): void {
    for (const address of addressesOf(settings)) this.#byAddress.set(keyOf(address), undefined);
    this.#relist(settings, subnet, (all) =>
      all.filter((each) => each.settings !== settings || each.cidr !== subnet.cidr),
    );
  }

  *finish(): Work<Reservations> {
    const { byMac, byClientId, byDuid, byCircuitId } = this.#byIdentifier;
    return new Reservations({
      byAddress: yield* this.#byAddress.finish(),
      byMac: yield* byMac.finish(),
      byClientId: yield* byClientId.finish(),
      byDuid: yield* byDuid.finish(),
      byCircuitId: yield* byCircuitId.finish(),
      listedMacs: yield* this.#listedMacs.finish(),
    });
  }

  #relist(settings: Reservation, subnet: SubnetSettings, change: (list: readonly Reserved[]) => Reserved[]): void {
    const listsSeveral = reservationMacs(settings).length > 1;
    for (const [name, identifier] of identifiersOf(settings, subnet)) {
      const index = this.#byIdentifier[name];
      const list = change(listOf(index.get(identifier)));
      index.set(identifier, list.length > 1 ? list : list[0]);
      if (name !== 'byMac' || !listsSeveral) continue;
      // Hardware addresses that any reservation lists together are one device in every subnet.
      const macs = new Set(list.flatMap((each) => reservationMacs(each.settings)));
      this.#listedMacs.set(identifier, macs.size > 1 ? [...macs].sort() : undefined);
    }
  }
}
