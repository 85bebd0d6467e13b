import { hasSameKeys, isExternal, type Zone } from '@leasehold/contract';
import { findClosest, parentName } from '@leasehold/net';

const none: readonly string[] = [];

/** The names of the configured zones, and which lie under which. */
export class ZoneNames {
  readonly #names: ReadonlySet<string>;
  readonly #external: ReadonlySet<string>;
  readonly #below = new Map<string, string[]>();

  constructor(zones: readonly Zone[]) {
    this.#names = new Set(zones.map(({ name }) => name));
    this.#external = new Set(zones.filter(isExternal).map(({ name }) => name));
    for (const name of this.#names) {
      for (let above = parentName(name); above !== undefined; above = parentName(above)) {
        if (!this.#names.has(above)) continue;
        const below = this.#below.get(above);
        if (below) below.push(name);
        else this.#below.set(above, [name]);
      }
    }
  }

  /** Whether the name is in any zone. */
  hold(name: string): boolean {
    return findClosest(name, (at) => this.#names.has(at) || undefined) ?? false;
  }

  below(zone: string): readonly string[] {
    return this.#below.get(zone) ?? none;
  }

  externalBelow(zone: string): string[] {
    return this.below(zone).filter((name) => this.#external.has(name));
  }
}

const known = new WeakMap<readonly Zone[], ZoneNames>();

/** The same object as for the `earlier` list, if the zones have the same names and kinds. */
export function zoneNamesOf(zones: readonly Zone[], earlier?: readonly Zone[]): ZoneNames {
  const isAsBefore = earlier && hasSameKeys(earlier, zones, (zone) => `${zone.name} ${isExternal(zone)}`);
  const names = known.get(zones) ?? (isAsBefore ? known.get(earlier) : undefined) ?? new ZoneNames(zones);
  known.set(zones, names);
  return names;
}
