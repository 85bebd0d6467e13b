/** What a DHCP engine of either family asks of naming. */
import { firstLabel, normaliseName, toHostLabel } from '@leasehold/net';
import type { ConflictOutcome } from '../api/conflicts.ts';
import type { ExplainStep } from '../api/explain.ts';
import type { LeaseEnding } from '../api/leases.ts';
import type { NamingPolicy } from '../config/naming.ts';
import type { LeaseRecord, PartyRecord } from './records.ts';

/** The Client FQDN option, as sent (RFC 4702 §2). */
export interface ClientFqdn {
  /** Dotted, with no final dot and nothing cleaned up. It may be empty. */
  readonly name: string;
  /** The S flag. */
  readonly serverUpdates: boolean;
  /** The N flag. */
  readonly noUpdates: boolean;
}

/** A lease of an address as naming sees it under the configuration in force. A lease about to be given has one too. */
export interface NameRequest
  extends Pick<LeaseRecord, 'address' | 'hardwareType' | 'mac' | 'subnet' | 'classes' | 'renewedAt'> {
  /** That of the lease which this one is, or renews. Null for a new lease. */
  readonly claimedAt: number | null;
  /** The hardware addresses that a reservation lists together with its own. */
  readonly reservedMacs?: readonly string[] | undefined;
  /** Another server gave the lease, and its client has not renewed it here. `fqdnOption` has the name that it came with. */
  readonly isImported: boolean;
  /** No subnet holds the address any more, so `policy` is that of its classes and the top level. */
  readonly isOutsideSubnets: boolean;
  /** Null when the client sent none, and where the subnet knows clients by hardware address alone. */
  readonly clientId: string | null;
  readonly policy: NamingPolicy;
  readonly fqdnOption: ClientFqdn | undefined;
  /** Option 12. */
  readonly hostname: string | undefined;
  /** The `hostname` of the client's reservation. */
  readonly reservedName: string | undefined;
  readonly leaseSeconds: number;
  /** False for a renewal. Any other client may have been with another server, so its records are asserted again. */
  readonly arrived: boolean;
  /** The address of the client's lease that would end if this one were given. */
  readonly replaces?: string | undefined;
  /** The RDATA of the owner record that an earlier server wrote, in the policy's format. */
  readonly inheritedOwner?: Uint8Array | undefined;
}

/** The part of a lease that naming decides. */
export type LeaseName = Pick<LeaseRecord, 'fqdn' | 'dnsStatus' | 'dnsError'>;

export const unnamed: LeaseName = { fqdn: null, dnsStatus: 'none', dnsError: null };

export interface NameAnswer extends LeaseName, Pick<LeaseRecord, 'claimedAt'> {
  /** What to tell the client in option 81, or (its first label) in option 12. With no domain, it is one label. */
  readonly replyName: string | undefined;
  /** The S, O and N flags of the reply. */
  readonly flags: { readonly serverUpdates: boolean; readonly overridden: boolean; readonly noUpdates: boolean };
  /** With `waitForDns`: the flags in their place, should the name turn out to be another's. */
  readonly flagsIfLost?: NameAnswer['flags'] | undefined;
}

/**
 * Whether the reply repeats the client's own name byte for byte, as the 1999 draft (§3.3) has it unless the server
 * completed that name or assigned another. With no domain, a name is only shortened to its first label.
 */
export function repeatsSentName(sent: string, replyName: string | undefined): boolean {
  const name = normaliseName(sent);
  return replyName === undefined || replyName === name || replyName === toHostLabel(firstLabel(name));
}

export interface NameExplanation extends NameAnswer {
  readonly steps: readonly ExplainStep[];
  readonly conflict: { readonly fqdn: string; readonly holder: PartyRecord; readonly outcome: ConflictOutcome } | null;
}

export interface UpdateResult {
  /** The name as it ended up, since a conflict found in DNS can change it. */
  readonly replyName: string | undefined;
  /** RCODE1 and RCODE2 of option 81. 255 when that update was not made or has not finished. */
  readonly reverseRcode: number;
  readonly forwardRcode: number;
}

/** What a client is told once its updates have ended. */
export function answerAfter(
  { flags, flagsIfLost = flags }: NameAnswer,
  result: UpdateResult,
): Pick<NameAnswer, 'flags'> & UpdateResult {
  return { flags: result.replyName === undefined ? flagsIfLost : flags, ...result };
}

/** What naming reads of the leases of both families. Only active leases of addresses count, never prefixes. */
export interface LeaseSource {
  requestAt(address: string): NameRequest | undefined;
  /**
   * The addresses of the leases that have this hardware address or one listed with it, or this client identifier or DUID.
   * One that more than
   * `MOST_LEASES_OF_A_DEVICE` leases have belongs to a bridge or a load generator, and finds none.
   */
  sharing(identity: Pick<LeaseRecord, 'mac' | 'clientId'>): readonly string[];
  /** It may be read slowly while leases change. */
  addresses(): Iterable<string>;
}

export interface NameService {
  /** What `claim` would answer. Changes nothing. */
  preview(request: NameRequest): NameAnswer;
  /** `preview`, with its reasons. */
  explain(request: NameRequest): NameExplanation;
  /** Makes or renews the claim, in the transaction of its lease. It replaces any other claim at the address. */
  claim(request: NameRequest, now: number): NameAnswer;
  /** `lease` is the record as it was while it was active. */
  release(lease: LeaseRecord, ending: LeaseEnding, now: number): void;
  /** Drops the claim, and leaves its records on other servers to whoever gave the lease. */
  disown(lease: LeaseRecord): void;
  /** For `waitForDns`: called after the commit, it calls back once, when the updates end or time is up. */
  awaitUpdates(address: string, done: (result: UpdateResult) => void): void;
}
