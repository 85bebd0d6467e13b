/** What a server stands on, in memory: a disk that can fail, a clock that can jump, and a note of its names. */
import {
  BatchJournal,
  type LeaseRecord,
  type NameAnswer,
  type NameRequest,
  type NameService,
  type TenureRecord,
  type UserClassRecord,
} from '@leasehold/contract';

export class Disk {
  readonly leases = new Map<string | number, LeaseRecord>();
  readonly userClasses = new Map<string | number, UserClassRecord>();
  readonly tenures: TenureRecord[] = [];
  journal = new BatchJournal();

  get stored() {
    return { leases: [...this.leases.values()], userClasses: [...this.userClasses.values()], identities: [] };
  }

  commit(): void {
    for (let batch = this.journal.seal(); batch; batch = this.journal.seal()) {
      for (const key of batch.remove.leases ?? []) this.leases.delete(key);
      for (const lease of batch.put.leases ?? []) this.leases.set(lease.address, lease);
      for (const key of batch.remove.userClasses ?? []) this.userClasses.delete(key);
      for (const seen of batch.put.userClasses ?? []) this.userClasses.set(seen.value, seen);
      this.tenures.push(...(batch.append.tenures ?? []));
      this.journal.committed();
    }
  }

  fail(): void {
    this.journal.seal();
    this.journal.failed();
  }
}

export class Clock {
  wall = Date.UTC(2030, 0, 1);
  steady = 0;

  pass(seconds: number): void {
    this.wall += seconds * 1000;
    this.steady += seconds * 1000;
  }
}

function answer({ reservedName, fqdnOption, hostname }: NameRequest): NameAnswer {
  const flags = { serverUpdates: false, overridden: false, noUpdates: true };
  const replyName = /^[a-z\d]{1,63}/.exec(reservedName ?? fqdnOption?.name ?? hostname ?? '')?.[0];
  return { fqdn: null, dnsStatus: 'none', dnsError: null, claimedAt: null, replyName, flags };
}

/** Publishes nothing. Who gets which name is tested with the real service, in `naming` and end to end. */
export class Names implements NameService {
  readonly released: string[] = [];
  preview = answer;
  /** The latest claim at each address. */
  readonly claims = new Map<string, NameRequest>();
  claim = (request: NameRequest, now: number) => {
    this.claims.set(request.address, request);
    return { ...answer(request), claimedAt: request.claimedAt ?? now };
  };
  explain = (request: NameRequest) => ({ ...answer(request), steps: [], conflict: null });
  release = ({ address }: LeaseRecord, ending: string) => void this.released.push(`${address} ${ending}`);
  disown = (lease: LeaseRecord) => this.release(lease, 'disowned');
  awaitUpdates: NameService['awaitUpdates'] = (_, done) =>
    done({ replyName: undefined, forwardRcode: 255, reverseRcode: 255 });
}
