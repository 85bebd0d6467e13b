/** How the engine's records map to columns. The writer, the loader and the queries all use these layouts. */
import type { Logs, PartyRecord, RowKey, Tables } from '@leasehold/contract';
import { addressSortKey } from '@leasehold/net';

/** `word` is text and `list` is JSON, each with few distinct values, which loaded records then share. */
export type Kind = 'text' | 'word' | 'number' | 'flag' | 'json' | 'list';

export interface Layout<Item> {
  readonly table: string;
  readonly fields: { readonly [Field in keyof Item]-?: Kind };
  /** Columns that are worked out from the record. */
  readonly derived?: Readonly<Record<string, (item: Item) => string>>;
}

export interface KeyedLayout<Item> extends Layout<Item> {
  readonly keyColumn: string;
  readonly storedKey?: (key: RowKey) => string;
}

const client = { mac: 'text', clientId: 'text', hostname: 'text', subnet: 'word' } as const;

function partyText({ mac, address, hostname, fqdn }: PartyRecord): string {
  return [mac, address, hostname, fqdn].join(' ');
}

export const tableLayouts: { readonly [Table in keyof Tables]: KeyedLayout<Tables[Table]> } = {
  leases: {
    table: 'Lease',
    keyColumn: 'key',
    storedKey: (address) => addressSortKey(String(address)),
    derived: { key: (lease) => addressSortKey(lease.address) },
    fields: {
      address: 'text',
      prefixLength: 'number',
      hardwareType: 'number',
      ...client,
      state: 'word',
      startedAt: 'number',
      renewedAt: 'number',
      expiresAt: 'number',
      pool: 'word',
      reserved: 'flag',
      overflowed: 'flag',
      classes: 'list',
      userClasses: 'list',
      vendorClass: 'word',
      interface: 'word',
      relay: 'word',
      circuitId: 'text',
      remoteId: 'word',
      fqdn: 'text',
      dnsStatus: 'word',
      dnsError: 'word',
      importedIn: 'number',
      clientFqdn: 'text',
      fqdnFlags: 'number',
      relayInformation: 'text',
      claimedAt: 'number',
    },
  },
  userClasses: {
    table: 'UserClass',
    keyColumn: 'value',
    fields: { value: 'text', firstSeen: 'number', lastSeen: 'number', lastMac: 'text' },
  },
  bindings: {
    table: 'Binding',
    keyColumn: 'id',
    fields: {
      id: 'number',
      fqdn: 'text',
      requestedFqdn: 'text',
      address: 'text',
      role: 'word',
      hardwareType: 'number',
      ...client,
      classes: 'list',
      origin: 'word',
      onConflict: 'word',
      mayTakeOver: 'flag',
      owner: 'text',
      ownerRecord: 'word',
      ttlSeconds: 'number',
      wantsForward: 'flag',
      forward: 'word',
      forwardZone: 'word',
      reverse: 'word',
      reverseZone: 'word',
      conflictId: 'text',
      since: 'number',
    },
  },
  conflicts: {
    table: 'Conflict',
    keyColumn: 'id',
    derived: { parties: ({ holder, claimant }) => `${partyText(holder)} ${partyText(claimant)}` },
    fields: {
      id: 'text',
      fqdn: 'text',
      status: 'word',
      outcome: 'word',
      summary: 'text',
      holder: 'json',
      claimant: 'json',
      resolution: 'json',
      count: 'number',
      firstSeen: 'number',
      lastSeen: 'number',
    },
  },
  nameRules: {
    table: 'NameRule',
    keyColumn: 'device',
    fields: {
      device: 'text',
      mac: 'text',
      fqdn: 'text',
      followsDomain: 'flag',
      clientIdOnly: 'flag',
      sameAs: 'text',
      transferred: 'text',
      by: 'word',
      at: 'number',
    },
  },
  occupiedNames: {
    table: 'OccupiedName',
    keyColumn: 'name',
    fields: { name: 'text', zone: 'word', records: 'json', since: 'number' },
  },
  updatedNames: { table: 'UpdatedName', keyColumn: 'name', fields: { name: 'text', zone: 'word', records: 'json' } },
  zoneSerials: { table: 'ZoneSerial', keyColumn: 'zone', fields: { zone: 'text', serial: 'number' } },
  zoneServers: { table: 'ZoneServers', keyColumn: 'zone', fields: { zone: 'text', servers: 'text' } },
  identities: { table: 'Identity', keyColumn: 'name', fields: { name: 'text', value: 'text' } },
};

export const logLayouts: { readonly [Log in keyof Logs]: Layout<Logs[Log]> } = {
  tenures: {
    table: 'Tenure',
    fields: { address: 'text', ...client, fqdn: 'text', startedAt: 'number', endedAt: 'number', ending: 'word' },
  },
  nameEvents: {
    table: 'NameEvent',
    fields: { fqdn: 'text', at: 'number', kind: 'word', detail: 'text', mac: 'text', address: 'text' },
  },
  auditEntries: {
    table: 'AuditEntry',
    fields: { at: 'number', by: 'word', address: 'text', action: 'word', target: 'text', detail: 'text' },
  },
};

/** For code that treats all tables alike. */
export interface AnyLayout extends Partial<Pick<KeyedLayout<never>, 'keyColumn' | 'storedKey' | 'derived'>> {
  readonly table: string;
  readonly fields: Readonly<Record<string, Kind>>;
}

export const layouts: Readonly<Record<keyof Tables | keyof Logs, AnyLayout>> = { ...tableLayouts, ...logLayouts };
