import {
  BlockedClient,
  ClientClass,
  Key,
  NewReservation,
  NodeSettings,
  OptionDefinition,
  operatorKinds,
  Pool,
  Reservation,
  type Role,
  Subnet,
  Webhook,
  Zone,
  ZoneRecord,
} from '@leasehold/contract';
import * as z from 'zod';
import * as kinds from '../entries/kinds.ts';
import { hideEntrySecrets } from '../secrets.ts';

/** A list of the document that has routes of its own. */
export interface Collection {
  readonly route: string;
  readonly kind: kinds.Kind;
  readonly parent?: kinds.Kind;
  readonly schema: z.ZodObject;
  /** What a request may send, if that is more than `schema`. */
  readonly input?: z.ZodObject;
  /** Its name in operation ids, for one and for the list. */
  readonly names: readonly [one: string, many: string];
  /** Lists that an item leaves out, because they can be long and have their own routes. */
  readonly omitted?: readonly kinds.Kind[];
}

export const collections: readonly Collection[] = [
  { route: '/keys', kind: kinds.keys, schema: Key, names: ['Key', 'Keys'] },
  {
    route: '/zones',
    kind: kinds.zones,
    schema: Zone,
    names: ['Zone', 'Zones'],
    omitted: [kinds.records],
  },
  {
    route: '/zones/:zone/records',
    kind: kinds.records,
    parent: kinds.zones,
    schema: ZoneRecord,
    names: ['Record', 'Records'],
  },
  {
    route: '/option-definitions',
    kind: kinds.optionDefinitions,
    schema: OptionDefinition,
    names: ['OptionDefinition', 'OptionDefinitions'],
  },
  { route: '/classes', kind: kinds.classes, schema: ClientClass, names: ['Class', 'Classes'] },
  {
    route: '/subnets',
    kind: kinds.subnets,
    schema: Subnet,
    names: ['Subnet', 'Subnets'],
    omitted: [kinds.reservations],
  },
  {
    route: '/subnets/:subnet/pools',
    kind: kinds.pools,
    parent: kinds.subnets,
    schema: Pool,
    names: ['Pool', 'Pools'],
  },
  {
    route: '/subnets/:subnet/reservations',
    kind: kinds.reservations,
    parent: kinds.subnets,
    schema: Reservation,
    input: NewReservation,
    names: ['Reservation', 'Reservations'],
  },
  {
    route: '/blocked-clients',
    kind: kinds.blockedClients,
    schema: BlockedClient,
    names: ['BlockedClient', 'BlockedClients'],
  },
  { route: '/webhooks', kind: kinds.webhooks, schema: Webhook, names: ['Webhook', 'Webhooks'] },
  { route: '/nodes', kind: kinds.nodes, schema: NodeSettings, names: ['Node', 'Nodes'] },
];

/** The least role that may change it. The settings, which are no collection, need an admin. */
export function roleFor(collection: Collection | undefined): Role {
  return collection && operatorKinds.includes(collection.kind.name) ? 'operator' : 'admin';
}

/** The schema of a request's body. */
export function bodyOf({ schema, input = schema }: Collection): z.ZodType<kinds.Entry> {
  return input.extend({ id: z.string().optional().describe('Ignored, so that an item can be sent back.') });
}

/** An entry as a reply may show it. */
export function visible({ kind, omitted }: Collection, entry: kinds.Entry): kinds.Entry {
  return kind.hasSecret ? hideEntrySecrets(kind.list, entry) : kinds.withoutLists(entry, omitted);
}

export function itemOf(collection: Collection, entry: kinds.Entry): kinds.Entry {
  return { id: collection.kind.idOf(entry), ...visible(collection, entry) };
}
