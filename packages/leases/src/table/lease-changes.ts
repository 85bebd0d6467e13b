/** Changes to a lease's record. */
import type { LeaseEnding, LeaseName, LeaseRecord, TenureRecord } from '@leasehold/contract';
import { JUMP_MS, type Time } from '../clock.ts';

export function hasEnded({ state }: LeaseRecord): boolean {
  return state === 'released' || state === 'expired';
}

export function endedLease(lease: LeaseRecord, ending: LeaseEnding, endedAt: number): LeaseRecord {
  return {
    ...lease,
    // Whoever found the address in use has no wish to come back to it.
    mac: lease.state === 'active' ? lease.mac : null,
    state: ending === 'expired' ? 'expired' : 'released',
    expiresAt: endedAt,
    dnsStatus: 'none',
    dnsError: null,
  };
}

export function tenureOf(
  { address, mac, clientId, hostname, fqdn, subnet, startedAt }: LeaseRecord,
  ending: LeaseEnding,
  endedAt: number,
): TenureRecord {
  return { address, mac, clientId, hostname, fqdn, subnet, startedAt, endedAt, ending };
}

/** Undefined when nothing differs. */
export function renamedLease(lease: LeaseRecord, { fqdn, dnsStatus, dnsError }: LeaseName): LeaseRecord | undefined {
  const isSame = lease.fqdn === fqdn && lease.dnsStatus === dnsStatus && lease.dnsError === dnsError;
  return isSame || lease.state !== 'active' ? undefined : { ...lease, fqdn, dnsStatus, dnsError };
}

interface Timed {
  readonly lease: LeaseRecord;
  /** On the steady clock. */
  readonly dueAt: number;
}

/** By how much the record's end is earlier than the real one, which a jump of the wall clock brings about. */
function lagOf({ dueAt, lease }: Timed, { wall, steady }: Time): number {
  return Math.round(dueAt - steady + wall - lease.expiresAt);
}

export function expiryOf(slot: Timed, time: Time): number {
  return Math.abs(lagOf(slot, time)) < JUMP_MS ? slot.lease.expiresAt : time.wall;
}

/** The record after a change of configuration or a jump of the clock. Undefined when nothing differs. */
export function reviewedLease(
  slot: Timed,
  { subnet, pool }: Pick<LeaseRecord, 'subnet' | 'pool'>,
  time: Time,
): LeaseRecord | undefined {
  const { lease } = slot;
  // Stored times only ever move later. If the clock is the one that is wrong, a restart then ends nothing early.
  const lag = lagOf(slot, time);
  const shift = lag >= JUMP_MS ? lag : 0;
  if (shift === 0 && subnet === lease.subnet && pool === lease.pool) return undefined;
  return { ...lease, renewedAt: lease.renewedAt + shift, expiresAt: lease.expiresAt + shift, subnet, pool };
}

/** A clock that has gone back since must not give a lease more than its whole time. */
export function dueAtStart(lease: LeaseRecord, { wall, steady }: Time): number {
  return steady + lease.expiresAt - Math.max(wall, lease.renewedAt);
}
