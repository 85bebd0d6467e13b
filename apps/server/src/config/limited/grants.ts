/** A scope holds the ids of stored entries. So it follows a rename, and takes in no later entry of the same name. */
import type { Config, Subnet, TokenScope, Zone } from '@leasehold/contract';
import { spanOf, spansOverlap } from '@leasehold/net';
import type { ScopeRecord } from '@leasehold/store';
import { fieldProblem } from '../../http/problem.ts';
import { Reach } from '../../http/reach.ts';
import { type Kind, subnets, topLevelKinds, zones } from '../entries/kinds.ts';
import type { StoredDocument } from '../entries/stored-document.ts';

type Stored<Value> = readonly (readonly [id: number, entry: Value])[];

function stored<Value>(document: StoredDocument, kind: Kind, list: readonly Value[]): Stored<Value> {
  const rows = document.lists[topLevelKinds.indexOf(kind)] ?? [];
  return rows.map(({ id }, index) => [id, list[index] as Value]);
}

/**
 * A whole document is matched with the last by names, so when two subnets trade names, each id gets the other's
 * addresses. A subnet therefore counts only while it has some of the addresses that it was granted with.
 */
function granted(document: StoredDocument, scope: ScopeRecord): { subnets: Stored<Subnet>; zones: Stored<Zone> } {
  const networks = new Map(scope.subnets.map(({ id, cidr }) => [id, cidr]));
  const zoneIds = new Set(scope.zones.map(({ id }) => id));
  return {
    subnets: stored(document, subnets, document.config.subnets).filter(([id, { cidr }]) => {
      const network = networks.get(id);
      return network !== undefined && spansOverlap(spanOf(network), spanOf(cidr));
    }),
    zones: stored(document, zones, document.config.zones).filter(([id]) => zoneIds.has(id)),
  };
}

/** An event stream asks at every event. */
const latest = new WeakMap<ScopeRecord, { config: Config; reach: Reach }>();

export function reachIn(document: StoredDocument, scope: ScopeRecord): Reach {
  const { config } = document;
  const known = latest.get(scope);
  if (known?.config === config) return known.reach;
  const found = granted(document, scope);
  const entries = <Value>(list: Stored<Value>): Value[] => list.map(([, entry]) => entry);
  const reach = new Reach(config, entries(found.subnets), entries(found.zones));
  latest.set(scope, { config, reach });
  return reach;
}

/** What is no longer reached, by the names that it had when the token was issued. */
export function lostIn(document: StoredDocument, scope: ScopeRecord): TokenScope {
  const found = granted(document, scope);
  const kept = new Set([...found.subnets, ...found.zones].map(([id]) => id));
  const lost = (grants: ScopeRecord['zones']): string[] => grants.flatMap(({ id, name }) => (kept.has(id) ? [] : name));
  return { subnets: lost(scope.subnets), zones: lost(scope.zones) };
}

/** Refuses a name that the document does not have. */
export function grantIn(document: StoredDocument, wanted: Partial<TokenScope>): ScopeRecord {
  function named<Value extends { name: string }>(
    kind: Kind,
    list: readonly Value[],
    names: readonly string[] = [],
  ): (Value & { id: number })[] {
    const byName = new Map(stored(document, kind, list).map(([id, entry]) => [entry.name, { ...entry, id }]));
    const found = names.map((name, index) => {
      const entry = byName.get(name);
      if (entry) return entry;
      throw fieldProblem('invalid-request', `scope.${kind.list}[${index}]`, `There is no ${kind.noun} ${name}.`);
    });
    return [...new Set(found)];
  }

  return {
    subnets: named(subnets, document.config.subnets, wanted.subnets).map(({ id, name, cidr }) => ({ id, name, cidr })),
    zones: named(zones, document.config.zones, wanted.zones).map(({ id, name }) => ({ id, name })),
  };
}
