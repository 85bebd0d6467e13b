import { addressFamily, canonicalAddress, findClosest, isWithin, parentName, reverseName } from '@leasehold/net';
import { isExternal, type Zone } from './zone.ts';

export interface ZoneRef {
  readonly name: string;
  readonly external: boolean;
}

interface Classless {
  readonly zone: ZoneRef;
  readonly first: number;
  readonly last: number;
}

const classlessName = /^(\d+)([/-])(\d+)\.(\d+\.\d+\.\d+\.in-addr\.arpa)$/;

/** RFC 2317 §4 writes `128/25`. Sites also write `128-25` for that, and `128-255` for the range. */
function lastOctet(first: number, separator: string, second: number): number {
  const size = 2 ** (32 - second);
  const isLength = second >= 25 && second <= 32 && first % size === 0;
  const isAlignedRange =
    second >= first && Number.isInteger(Math.log2(second - first + 1)) && first % (second - first + 1) === 0;
  return separator === '/' || (isLength && !isAlignedRange) ? first + size - 1 : second;
}

/** Where the address's PTR stands in a zone that holds it. */
export function ptrName(address: string, zone: string): string {
  if (!classlessName.test(zone)) return reverseName(address);
  return `${address.slice(address.lastIndexOf('.') + 1)}.${zone}`;
}

/** The address that a name would be the PTR name of. */
export function addressOfPtrName(name: string): string | undefined {
  if (!name.endsWith('.arpa')) return undefined;
  const labels = name.split('.').slice(0, -2).toReversed();
  if (name.endsWith('.ip6.arpa')) return canonicalAddress(labels.join('').replaceAll(/(.{4})(?=.)/g, '$1:'));
  return (labels.length === 5 ? labels.toSpliced(3, 1) : labels).join('.');
}

/** Finds the zone that a name or an address belongs in: the most specific one. */
export class ZoneMap {
  readonly hasExternal: boolean;
  readonly #hasReverse: boolean;
  readonly #zones = new Map<string, ZoneRef>();
  /** By the name of the /24 that they divide. */
  readonly #classless = new Map<string, Classless[]>();
  #latestName: string | undefined;
  #latestZone: ZoneRef | undefined;

  constructor(zones: readonly Zone[]) {
    this.hasExternal = zones.some(isExternal);
    this.#hasReverse = zones.some(({ name }) => isWithin(name, 'arpa'));
    for (const entry of zones) {
      const zone = { name: entry.name, external: isExternal(entry) };
      this.#zones.set(zone.name, zone);
      const [, first, separator = '', second, parent] = classlessName.exec(zone.name) ?? [];
      if (parent === undefined) continue;
      const part = { zone, first: Number(first), last: lastOctet(Number(first), separator, Number(second)) };
      this.#classless.set(parent, [...(this.#classless.get(parent) ?? []), part]);
    }
  }

  named(zone: string | null): ZoneRef | undefined {
    return zone === null ? undefined : this.#zones.get(zone);
  }

  /** One name is usually asked about several times running. */
  forName(name: string): ZoneRef | undefined {
    if (name !== this.#latestName) {
      this.#latestName = name;
      this.#latestZone = this.#closestTo(name);
    }
    return this.#latestZone;
  }

  #closestTo(name: string): ZoneRef | undefined {
    return findClosest(name, (at) => this.#zones.get(at));
  }

  forAddress(address: string): ZoneRef | undefined {
    if (!this.#hasReverse) return undefined;
    const name = reverseName(address);
    const parts = addressFamily(address) === 4 ? this.#classless.get(parentName(name) ?? '') : undefined;
    const octet = Number.parseInt(name, 10);
    return parts?.find(({ first, last }) => octet >= first && octet <= last)?.zone ?? this.#closestTo(name);
  }
}
