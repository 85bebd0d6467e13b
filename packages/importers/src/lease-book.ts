import { type ImportedLease, isoTime, quoted } from '@leasehold/contract';
import { decodeText, encodeText } from '@leasehold/dhcp';
import { canonicalAddress, canonicalHex, normaliseName } from '@leasehold/net';
import { cannot, type Place } from './problems.ts';
import type { Report } from './report.ts';

/** The last moment that 32 bits of seconds can name. */
export const NEVER = 0xff_ff_ff_ff * 1000;
const LONGEST_IDENTIFIER = 255 * 3;

type Optional = Partial<Omit<ImportedLease, 'address' | 'state' | 'subnet' | 'startedAt' | 'expiresAt'>>;

/** A lease as a file has it. Empty text is no value, identifiers are in any spelling, and times in milliseconds. */
export interface LeaseEntry extends Optional {
  readonly address: string;
  readonly state: ImportedLease['state'] | 'ended';
  readonly startedAt?: number | undefined;
  readonly expiresAt: number;
}

function identifier(text: string | null | undefined): string | null {
  if (!text) return null;
  const hex = text.length > LONGEST_IDENTIFIER ? undefined : canonicalHex(text);
  return hex ?? cannot(`${quoted(text)} is not a hardware address or a client identifier`);
}

/** The leases of all files. For one address, the last entry wins. */
export class LeaseBook {
  readonly #report: Report;
  readonly #now: number;
  readonly #entries = new Map<string, Place & { readonly lease: ImportedLease | undefined }>();

  constructor(report: Report, now: number) {
    this.#report = report;
    this.#now = now;
  }

  add({ file, line }: Place, entry: LeaseEntry): void {
    const address = canonicalAddress(entry.address) ?? cannot(`${quoted(entry.address)} is not an address`);
    if (Number.isNaN(entry.expiresAt)) cannot('its end is not a time');
    const lease =
      entry.state === 'ended' || entry.expiresAt <= this.#now ? undefined : this.#live(address, entry, entry.state);
    const earlier = this.#entries.get(address);
    if (earlier)
      this.#report.noteOnce('info', earlier, 'a later entry for the same address takes the place of this one');
    this.#entries.set(address, { file, line, lease });
  }

  #live(address: string, entry: LeaseEntry, state: ImportedLease['state']): ImportedLease {
    const hardware = identifier(entry.mac);
    const mac = hardware !== null && /[^0:]/.test(hardware) ? hardware : null;
    const clientId = identifier(entry.clientId);
    const isIpv6 = address.includes(':');
    if (state === 'active' && (isIpv6 ? clientId : (mac ?? clientId)) === null)
      cannot('it does not say which client has it');
    const { iaid, prefixLength = null, hardwareType = 1 } = entry;
    if ((iaid ?? 0) > 0xff_ff_ff_ff || (prefixLength ?? 0) > 128 || hardwareType > 255)
      cannot('a number in it is too large');
    return {
      address,
      state,
      subnet: null,
      hardwareType,
      mac,
      clientId,
      iaid: isIpv6 ? (iaid ?? 0) : null,
      prefixLength: isIpv6 ? prefixLength : null,
      hostname: entry.hostname ? decodeText(encodeText(entry.hostname)) : null,
      fqdn: (entry.fqdn && normaliseName(entry.fqdn.slice(0, 255))) || null,
      clientUpdates: entry.clientUpdates ?? false,
      ownerRecord: entry.ownerRecord ?? null,
      vendorClass: entry.vendorClass || null,
      circuitId: entry.circuitId || null,
      remoteId: entry.remoteId || null,
      startedAt: isoTime(Math.max(0, Math.min(entry.startedAt || this.#now, this.#now))),
      expiresAt: isoTime(Math.min(entry.expiresAt, NEVER)),
    };
  }

  at(address: string): ImportedLease | undefined {
    return this.#entries.get(address)?.lease;
  }

  /** Those that still run, each with the name of its subnet. */
  finish(subnetOf: (lease: ImportedLease) => string | undefined): ImportedLease[] {
    const leases: ImportedLease[] = [];
    for (const entry of this.#entries.values()) {
      const { lease } = entry;
      if (lease === undefined) {
        this.#report.noteOnce('info', entry, 'the lease has ended, so it is left out');
        continue;
      }
      lease.subnet = subnetOf(lease) ?? null;
      if (lease.subnet === null)
        this.#report.noteOnce(
          'skipped',
          entry,
          'no subnet holds the address of the lease; import or add the subnet first',
        );
      leases.push(lease);
    }
    return leases;
  }
}
