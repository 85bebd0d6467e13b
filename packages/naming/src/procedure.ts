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
} from '@leasehold/dns';
import { addressRecord, addressType, type Binding, ownerRecord, reverseRecords } from './binding.ts';
import { occupantOf, type Stranger } from './occupant.ts';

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
  | { readonly kind: 'done'; readonly tookFrom?: Stranger }
  | { readonly kind: 'untouched' }
  | { readonly kind: 'taken'; readonly by: Stranger }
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
function ownersUnchanged(records: readonly ResourceRecord[], owners: readonly ResourceRecord[]): ResourceRecord[] {
  return rrsetEquals(records.filter((record) => owners.some(({ type }) => type === record.type)));
}

export interface ForwardClaim {
  readonly binding: Binding;
  /** Other addresses that share the name and stay in its RRset. */
  readonly siblings: readonly Binding[];
  /** The keys by which an owner record may name this client. */
  readonly devices: readonly string[];
  /** The name is probably ours already, so asking whether it is free would waste a message. */
  readonly expectOurs: boolean;
}

export function* addForward({ binding, siblings, devices, expectOurs }: ForwardClaim): Procedure {
  const { fqdn, address, ttlSeconds } = binding;
  const owner = ownerRecord(binding);
  const ours = [binding, ...siblings]
    .map((each) => addressRecord({ fqdn, address: each.address, ttlSeconds }))
    .concat(owner);
  const clearAddresses = deleteRrset(fqdn, addressType(address));

  for (let round = 0; round < MAX_ROUNDS; round++) {
    // §5.3.1: the name is free.
    const added = round === 0 && expectOurs ? undefined : verdict(yield update([nameIsNotInUse(fqdn)], ours));
    if (added) return added;

    // §5.3.2: it is this client's, from an earlier lease or from another server.
    const moved = verdict(yield update(rrsetEquals([owner]), [clearAddresses, deleteRecord(owner), ...ours]));
    if (moved) return moved;

    // §5.3.3 would rename or give up here. We look first, to tell another format of ours from a stranger.
    const { records } = yield { kind: 'lookup', name: fqdn };
    const occupant = occupantOf(records, address, devices);
    if (occupant.kind === 'agrees') return untouched;
    if (occupant.kind === 'hand-made') return { kind: 'taken', by: occupant };
    if (occupant.kind === 'nobody') continue;

    const stranger = occupant.kind === 'foreign-owner' ? occupant : undefined;
    if (stranger && !binding.mayTakeOver) return { kind: 'taken', by: stranger };
    const clear = stranger ? [deleteRrset(fqdn, RecordType.A), deleteRrset(fqdn, RecordType.AAAA)] : [clearAddresses];
    const changes = [...clear, ...occupant.owners.map(deleteRecord), ...ours];
    const replaced = verdict(yield update(ownersUnchanged(records, occupant.owners), changes));
    if (replaced) return replaced.kind === 'done' ? { kind: 'done', tookFrom: stranger } : replaced;
  }
  // The name is in use, yet has no address and no owner that we can see: an MX or an SRV record, say.
  return { kind: 'taken', by: { kind: 'hand-made', address: null } };
}

/**
 * RFC 4703 §5.5: our address goes if the name is still this client's, and the owner record goes with
 * the last address. The RFC then clears the whole name; we delete only what we wrote.
 */
export function* removeForward(binding: Binding): Procedure {
  const { fqdn } = binding;
  const owner = ownerRecord(binding);
  const dropAddress = [deleteRecord(addressRecord(binding))];
  let stillOurs = rrsetEquals([owner]);

  let removed = verdict(yield update(stillOurs, dropAddress));
  if (removed === undefined && owner.type !== RecordType.DHCID) {
    const { records } = yield { kind: 'lookup', name: fqdn };
    const occupant = occupantOf(records, binding.address, [binding.owner]);
    if (occupant.kind !== 'ours') return done;
    stillOurs = ownersUnchanged(records, occupant.owners);
    removed = verdict(yield update(stillOurs, dropAddress));
  }
  if (removed?.kind !== 'done') return removed ?? done;

  const noAddresses = [rrsetDoesNotExist(fqdn, RecordType.A), rrsetDoesNotExist(fqdn, RecordType.AAAA)];
  return verdict(yield update([...stillOurs, ...noAddresses], [deleteRecord(owner)])) ?? done;
}

/** For a name whose A record is not ours to write: says who else has it, and changes nothing. */
export function* checkForward(fqdn: string, address: string, devices: readonly string[]): Procedure {
  const { records } = yield { kind: 'lookup', name: fqdn };
  const occupant = occupantOf(records, address, devices);
  return occupant.kind === 'hand-made' || occupant.kind === 'foreign-owner'
    ? { kind: 'taken', by: occupant }
    : untouched;
}

/** RFC 4703 §5.4: the PTR set of an address that we lease is ours. An alias there (RFC 2317) is left alone. */
export function* addReverse(binding: Binding, zone: string): Procedure {
  const records = reverseRecords(binding, zone);
  const { name } = records[0];
  const clear = [RecordType.PTR, RecordType.DHCID, RecordType.KEY].map((type) => deleteRrset(name, type));
  return verdict(yield update([rrsetDoesNotExist(name, RecordType.CNAME)], [...clear, ...records])) ?? untouched;
}

/** RFC 4703 §5.5: only while the PTR still names this client. */
export function* removeReverse(binding: Binding, zone: string): Procedure {
  const records = reverseRecords(binding, zone);
  return verdict(yield update(rrsetEquals([records[0]]), records.map(deleteRecord))) ?? done;
}
