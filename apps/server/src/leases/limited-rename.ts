/** A name is given to a device, not to one lease, so a limited token could reach beyond its scope with one. */
import type { LeaseRecord } from '@leasehold/contract';
import type { EngineCommands } from '@leasehold/engine';
import { parentName } from '@leasehold/net';
import type { Store } from '@leasehold/store';
import { ApiProblem, fieldProblem, granted } from '../http/problem.ts';
import type { Reach } from '../http/reach.ts';

interface Rename {
  readonly address: string;
  readonly name: string;
  readonly by: string;
}

export async function renameWithin(
  reach: Reach,
  { store, engine }: { store: Store; engine: EngineCommands },
  { address, name, by }: Rename,
): Promise<LeaseRecord> {
  const leases = granted(await engine.deviceLeases(address));
  if (leases.some((lease) => !reach.hasAddress(lease.address))) {
    throw new ApiProblem(
      'forbidden',
      "This device also has a lease outside this token's scope, which the name would reach.",
    );
  }
  // One label would follow the device into any domain, so it is completed here.
  const domain = parentName((await store.leases.get(address))?.fqdn ?? '');
  if (!name.includes('.') && domain === undefined) {
    throw fieldProblem(
      'invalid-request',
      'name',
      'This lease has no name whose domain could be kept, so give a full name.',
    );
  }
  const fqdn = name.includes('.') ? name : `${name}.${domain}`;
  if (!reach.hasName(fqdn)) throw fieldProblem('forbidden', 'name', `${fqdn} is in none of this token's zones.`);

  const outcome = await engine.renameLease(address, fqdn, by);
  // The engine's refusal describes the holder, which may be a device outside.
  const isHeld = !outcome.ok && outcome.reason === 'not-possible' && outcome.field === 'name';
  if (isHeld) throw fieldProblem('not-possible', 'name', `${fqdn} is taken.`);
  return granted(outcome);
}
