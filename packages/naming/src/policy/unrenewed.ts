/** The name of a lease whose record does not tell what its client would get today. It goes by the name that it has. */
import type { NameRequest } from '@leasehold/contract';
import { parentName } from '@leasehold/net';
import type { Binding } from '../state/binding.ts';
import { type Wish, wishFor } from './wish.ts';

const nothing: Wish = { name: undefined, source: 'nothing', denied: undefined, updates: 'none' };

/** Asks for that very name, unless a reservation or an admin gives another. */
function keeping(lease: NameRequest, ruledName: string | undefined, name: string, wantsForward: boolean): Wish {
  const domain = parentName(name);
  const policy: NameRequest['policy'] = {
    ...lease.policy,
    generate: 'never',
    // The name may have come from a reservation that went with the subnet.
    deny: lease.isOutsideSubnets ? [] : lease.policy.deny,
    forwardUpdates: lease.policy.forwardUpdates !== 'never' && wantsForward ? 'always' : 'never',
    permittedDomains: domain === undefined ? [] : [domain],
    domain: lease.isOutsideSubnets ? domain : lease.policy.domain,
  };
  const wish = wishFor({ ...lease, policy, fqdnOption: { name, serverUpdates: true, noUpdates: false } }, ruledName);
  return wish.source === 'own-domain' ? { ...wish, source: 'kept' } : wish;
}

/** Undefined for any lease that we gave or renewed in a subnet that still exists. */
export function unrenewedWish(
  lease: NameRequest,
  ruledName: string | undefined,
  current: Binding | undefined,
): Wish | undefined {
  const { isImported, isOutsideSubnets, claimedAt, fqdnOption } = lease;
  if (isImported && fqdnOption?.name) return keeping(lease, ruledName, fqdnOption.name, fqdnOption.serverUpdates);
  if (!isImported && !isOutsideSubnets && claimedAt !== null) return undefined;

  if (current === undefined || current.origin === 'reservation') {
    return ruledName === undefined || isOutsideSubnets ? nothing : wishFor(lease, ruledName);
  }
  if (isOutsideSubnets || (isImported && current.origin !== 'rule')) {
    return keeping(lease, ruledName, current.requestedFqdn, current.wantsForward);
  }
  if (isImported && ruledName === undefined) return nothing;

  // Version 0.1.0 did not store option 81, but its binding tells what that came to.
  const name = current.origin === 'lease' && lease.hostname !== undefined ? current.requestedFqdn : '';
  return wishFor({ ...lease, fqdnOption: { name, serverUpdates: current.wantsForward, noUpdates: false } }, ruledName);
}
