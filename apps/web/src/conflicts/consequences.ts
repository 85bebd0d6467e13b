import type { Conflict, ConflictAction } from '@leasehold/contract';
import { normaliseName, parentName } from '@leasehold/net';
import { partyLabel, sides } from './conflict-words.ts';

const BOTH_FAMILIES = 'If a device has both an IPv4 and an IPv6 address, this goes for both.';

/** One label is completed with the domain of the name that it replaces. */
export function completeName(typed: string, replaced: string | null): string {
  const name = normaliseName(typed);
  const domain = parentName(replaced ?? '');
  return name === '' || name.includes('.') || domain === undefined ? name : `${name}.${domain}`;
}

/** What giving a device another name does in DNS. */
export function renaming(address: string, oldName: string | null, newName: string): string[] {
  return [
    `${newName || 'The new name'} will point to ${address}, and that address back to it.`,
    ...(oldName === null || oldName === newName ? [] : [`${oldName} will no longer point to ${address}.`]),
    'The device keeps the new name over IPv4 and IPv6, whatever it asks for, until you delete the rule under Names.',
  ];
}

/** What an action will change in DNS, a sentence for each change. */
export function consequences(conflict: Conflict, action: ConflictAction, typedName: string): string[] {
  const { fqdn } = conflict;
  const { named, unnamed } = sides(conflict);
  const address = unnamed.address ?? 'its address';
  const givesUp = unnamed.fqdn === null || unnamed.fqdn === fqdn ? [] : [`${unnamed.fqdn} will be removed.`];

  switch (action) {
    case 'transfer':
      return [
        `${fqdn} will point to ${address}${named.address === null ? '' : ` in place of ${named.address}`}.`,
        ...givesUp,
        named.kind === 'client'
          ? `The name is taken from ${partyLabel(named)}, which keeps its address. It gets another name only if its name policy gives one.`
          : `The records of ${partyLabel(named)} will be replaced.`,
        `From now on ${partyLabel(unnamed)} gets the name whenever it asks for it, until you delete the rule under Names.`,
        BOTH_FAMILIES,
      ];
    case 'rename':
      return [
        ...renaming(address, unnamed.fqdn === fqdn ? null : unnamed.fqdn, completeName(typedName, fqdn)),
        `${fqdn} stays with ${partyLabel(named)}.`,
      ];
    case 'same-device':
      return [
        named.kind === 'reservation'
          ? `${fqdn} will point to ${address}, as well as to the address of the device that it is reserved for.`
          : `${fqdn} will point to both ${named.address ?? 'the first address'} and ${address}.`,
        ...givesUp,
        'The two share the name, as the wired and wireless sides of one laptop should, until you delete the rule under Names.',
        BOTH_FAMILIES,
      ];
    case 'dismiss':
      return ['Nothing changes in DNS.', 'The conflict leaves this list, and stays away while the same two repeat it.'];
  }
}
