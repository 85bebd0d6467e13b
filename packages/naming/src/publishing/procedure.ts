/**
 * RFC 4703, for every kind of zone. A procedure yields the steps it needs and is given their replies,
 * so a built-in zone can run it by function call and an external one over the network.
 */
import {
  deleteRecord,
  deleteRrset,
  nameIsNotInUse,
  Rcode,
  RecordType,
  type ResourceRecord,
  rrsetDoesNotExist,
  rrsetEquals,
  sameData,
} from '@leasehold/dns';
import { parentName } from '@leasehold/net';
import { Occupant } from '../records/occupant.ts';
import { addressRecord, addressType, type Binding, ownerRecord, reverseRecords } from '../state/binding.ts';

export interface UpdateStep {
  readonly kind: 'update';
  readonly prerequisites: readonly ResourceRecord[];
  readonly changes: readonly ResourceRecord[];
}

/** Asks for the name's addresses, alias and owner records. */
export interface LookupStep {
  readonly kind: 'lookup';
  readonly name: string;
}

export type Step = UpdateStep | LookupStep;

export interface StepReply {
  readonly rcode: number;
  readonly records: readonly ResourceRecord[];
}

/** `untouched`: nothing was written, and nothing needs to be. */
export type ProcedureResult =
  | { readonly kind: 'done'; readonly tookFrom?: Occupant | undefined }
  | { readonly kind: 'untouched' }
  | { readonly kind: 'taken'; readonly by: Occupant }
  | { readonly kind: 'refused'; readonly rcode: number };

export type Procedure = Generator<Step, ProcedureResult, StepReply>;

const done: ProcedureResult = { kind: 'done' };
const untouched: ProcedureResult = { kind: 'untouched' };

/** RFC 4703 §5.3.2 starts over when the name changes under us, and §5.3 asks for a limit on that. */
const MAX_ROUNDS = 3;

function update(prerequisites: readonly ResourceRecord[], changes: readonly ResourceRecord[]): UpdateStep {
  return { kind: 'update', prerequisites, changes };
}

export function isPrerequisiteFailure(rcode: number): boolean {
  return rcode === Rcode.YXDOMAIN || rcode === Rcode.NXDOMAIN || rcode === Rcode.YXRRSET || rcode === Rcode.NXRRSET;
}

/** Undefined when a prerequisite failed, and the procedure goes on. */
function verdict({ rcode }: StepReply): ProcedureResult | undefined {
  if (rcode === Rcode.NOERROR) return done;
  return isPrerequisiteFailure(rcode) ? undefined : { kind: 'refused', rcode };
}

/** A prerequisite names a whole RRset, and a TXT owner record may share one with the admin's text. */
function ownersUnchanged({ records, owners }: Occupant): ResourceRecord[] {
  return rrsetEquals(records.filter((record) => owners.some(({ type }) => type === record.type)));
}

function* lookUp(name: string): Generator<Step, Occupant, StepReply> {
  const { records } = yield { kind: 'lookup', name };
  return new Occupant(records);
}

export interface ForwardChange {
  /** They have one name and one owner. Each family's RRset is replaced by the addresses that stand here. */
  readonly holders: readonly [Binding, ...Binding[]];
  /** The device's earlier addresses, which go in the same update. */
  readonly stale: readonly Binding[];
  /** The keys by which an owner record may name the device. */
  readonly keys: readonly string[];
  /** The name is probably ours already, so asking whether it is free would waste a message. */
  readonly expectOurs: boolean;
  readonly mayTakeOver: boolean;
}

export function* addForward({ holders, stale, keys, expectOurs, mayTakeOver }: ForwardChange): Procedure {
  const [first] = holders;
  const { fqdn, ttlSeconds } = first;
  const owner = ownerRecord(first);
  const ours = [...holders.map(({ address }) => addressRecord({ fqdn, address, ttlSeconds })), owner];
  const types = [...new Set(holders.map(({ address }) => addressType(address)))];
  const clear = [...types.map((type) => deleteRrset(fqdn, type)), ...stale.map(addressRecord).map(deleteRecord)];

  for (let round = 0; round < MAX_ROUNDS; round++) {
    // §5.3.1: the name is free.
    const asksIfFree = round > 0 || !expectOurs;
    const added = asksIfFree ? verdict(yield update([nameIsNotInUse(fqdn)], ours)) : undefined;
    if (added) return added;

    // §5.3.2: it is this client's, from an earlier lease or from another server.
    const moved = verdict(yield update(rrsetEquals([owner]), [...clear, deleteRecord(owner), ...ours]));
    if (moved) return moved;

    // §5.3.3 would rename or give up here. We look first, to tell another format of ours from a stranger.
    const occupant = yield* lookUp(fqdn);
    const isOurs = occupant.isOwnedBy(keys);
    // Until a prerequisite has shown that the name is in use, an answer may come from a wildcard.
    if (!isOurs && (!asksIfFree || occupant.records.length === 0)) continue;
    if (!isOurs && !(occupant.kind === 'foreign-owner' && mayTakeOver)) return { kind: 'taken', by: occupant };

    const removals = isOurs ? clear : [deleteRrset(fqdn, RecordType.A), deleteRrset(fqdn, RecordType.AAAA)];
    const changes = [...removals, ...occupant.owners.map(deleteRecord), ...ours];
    const replaced = verdict(yield update(ownersUnchanged(occupant), changes));
    if (replaced) return replaced.kind === 'done' && !isOurs ? { kind: 'done', tookFrom: occupant } : replaced;
  }
  // The name is in use, yet has no address and no owner that we can see: an MX or an SRV record, say.
  return { kind: 'taken', by: new Occupant([]) };
}

/**
 * RFC 4703 §5.5: our addresses go if the name is still this client's, and the owner record goes with the last
 * address. The RFC then clears the whole name; we delete only what we wrote. `staying` have records there too.
 */
export function* removeForward(leaving: readonly [Binding, ...Binding[]], staying: readonly Binding[]): Procedure {
  const [first] = leaving;
  const { fqdn } = first;
  const dropAddresses = leaving.map(addressRecord).map(deleteRecord);
  const all = [...leaving, ...staying];
  const owner = ownerRecord(first);
  let owners: readonly ResourceRecord[] = [owner];
  let stillOurs = rrsetEquals(owners);

  let removed = verdict(yield update(stillOurs, dropAddresses));
  // A lost reply may hide a change of owner, and a TXT or KEY record may share its RRset.
  const mayDiffer = owner.type !== RecordType.DHCID || all.some((each) => !sameData(ownerRecord(each), owner));
  if (removed === undefined && mayDiffer) {
    const occupant = yield* lookUp(fqdn);
    owners = occupant.recordsOwnedBy(all.map((each) => each.owner));
    if (owners.length === 0) return done;
    stillOurs = ownersUnchanged(occupant);
    removed = verdict(yield update(stillOurs, dropAddresses));
  }
  if (removed?.kind !== 'done' || staying.length > 0) return removed ?? done;

  const noAddresses = [rrsetDoesNotExist(fqdn, RecordType.A), rrsetDoesNotExist(fqdn, RecordType.AAAA)];
  return verdict(yield update([...stillOurs, ...noAddresses], owners.map(deleteRecord))) ?? done;
}

/** Finds who has a name, and changes nothing. It is `untouched` when nobody has, or when that is of no concern. */
export function* checkForward(fqdn: string, isOfNoConcern: (occupant: Occupant) => boolean): Procedure {
  const occupant = yield* lookUp(fqdn);
  if (isOfNoConcern(occupant)) return untouched;

  // A query is answered from a wildcard too, and a prerequisite is not (RFC 2136 §1.1.3).
  const { rcode } = yield update([nameIsNotInUse(fqdn)], []);
  if (rcode === Rcode.YXDOMAIN) return { kind: 'taken', by: occupant };
  if (rcode === Rcode.NOERROR || occupant.records.length === 0) return untouched;

  // The zone takes no updates from us, so the wildcard itself is asked for.
  const wildcard = yield* lookUp(`*.${parentName(fqdn)}`);
  return wildcard.hasSameData(occupant) ? untouched : { kind: 'taken', by: occupant };
}

/** RFC 4703 §5.4: the PTR set of an address that we lease is ours. An alias there (RFC 2317) is left alone. */
export function* addReverse(binding: Binding, zone: string): Procedure {
  const records = reverseRecords(binding, zone);
  const { name } = records[0];
  const clear = [RecordType.PTR, RecordType.DHCID, RecordType.KEY].map((type) => deleteRrset(name, type));
  return verdict(yield update([rrsetDoesNotExist(name, RecordType.CNAME)], [...clear, ...records])) ?? untouched;
}

/** A PTR that has the name already, and no owner record, was made by hand. It is left as it is, and stays when we go. */
export function* addReverseUnlessHandMade(binding: Binding, zone: string): Procedure {
  const [ptr] = reverseRecords(binding, zone);
  const noOwner = [RecordType.DHCID, RecordType.KEY].map((type) => rrsetDoesNotExist(ptr.name, type));
  const found = verdict(yield update([...rrsetEquals([ptr]), ...noOwner], []));
  if (found === undefined) return yield* addReverse(binding, zone);
  return found.kind === 'done' ? untouched : found;
}

/** An attempt that is on record may never have been sent, so only our owner record shows that the PTR is ours. */
export function* removeReverseUnlessHandMade(binding: Binding, zone: string): Procedure {
  const records = reverseRecords(binding, zone);
  return verdict(yield update(rrsetEquals(records), records.map(deleteRecord))) ?? done;
}

/** RFC 4703 §5.5: only while the PTR still names this client. */
export function* removeReverse(leaving: readonly [Binding, ...Binding[]], zone: string): Procedure {
  const [ptr] = reverseRecords(leaving[0], zone);
  const owners = leaving.flatMap((each) => reverseRecords(each, zone).slice(1));
  return verdict(yield update(rrsetEquals([ptr]), [ptr, ...owners].map(deleteRecord))) ?? done;
}
