import { Config, type Reservation, type ZoneRecord } from '@leasehold/contract';
import type { ResourceRecord } from '@leasehold/dns';
import { LeaseBook } from './lease-book.ts';
import type { Place } from './problems.ts';
import { Report } from './report.ts';
import type { Sources } from './sources.ts';

/** A reservation whose subnet is found once all the files have been read. */
export interface LooseReservation {
  readonly place: Place;
  readonly reservation: Reservation;
  /** The name or the network of its subnet. Default: the one that holds its address, or with none each that has a pool. */
  readonly subnet?: string | undefined;
  /** Without an address, it is only for subnets of this family. */
  readonly family?: 4 | 6;
  /** Its server lets several hardware addresses share an address, and knows the device in every subnet. */
  readonly isHost?: boolean;
  /** Without an identifier it is a static host, and not a mistake. */
  readonly mayBeStatic?: boolean;
}

/** A record whose zone is found once all the files have been read. Its name is full, or one label. */
export interface LocalName extends ZoneRecord {
  readonly place: Place;
  /** An address record that wants a PTR too. */
  readonly withPtr?: boolean;
}

/** An import in the making. */
export class Plan {
  readonly report = new Report();
  readonly sources: Sources;
  readonly now: number;
  /** A copy of the present document, into which each server's settings are merged. */
  readonly document: Config;
  readonly leases: LeaseBook;
  readonly reservations: LooseReservation[] = [];
  /** Addresses that a server reserved in a way that could not be translated, and that no pool may give out. */
  readonly withheld: string[] = [];
  /** Of the DHCPv6 server that gave the leases. */
  serverDuid: string | undefined;
  readonly localNames: LocalName[] = [];
  /** By name: the records of a zone file that belong to a client, or to whoever sent an update. */
  readonly dynamicNames = new Map<string, ResourceRecord[]>();

  constructor(sources: Sources, base: Config, now: number) {
    this.sources = sources;
    this.now = now;
    this.document = structuredClone(base);
    this.leases = new LeaseBook(this.report, now);
  }
}

export function emptyFragment(): Config {
  return Config.parse({});
}
