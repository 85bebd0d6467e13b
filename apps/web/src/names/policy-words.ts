import type { NamingPolicy } from '@leasehold/contract';
import type { Choices } from '../forms/inputs.tsx';

interface Question<Value> {
  readonly label: string;
  readonly description?: string;
  readonly choices: Choices<Value>;
}

export type ChoiceKey =
  | 'onConflict'
  | 'forwardUpdates'
  | 'overrideNoUpdate'
  | 'generate'
  | 'waitForDns'
  | 'publishWithoutLease'
  | 'ownerRecord'
  | 'fqdnFlags';

export const policyQuestions: { readonly [Key in ChoiceKey]: Question<NamingPolicy[Key]> } = {
  onConflict: {
    label: 'When a device asks for a name that is taken',
    description: 'The conflict is listed either way. A hand-made record or a reserved name is never replaced.',
    choices: [
      ['rename', 'Give the newcomer another name'],
      ['keep-owner', 'Leave the newcomer without a name'],
      ['take-over', 'Move the name to the newcomer'],
    ],
  },
  forwardUpdates: {
    label: 'When a device wants to register its own name',
    description: 'This decides who writes the A record. The server writes the PTR record.',
    choices: [
      ['always', 'Override it: the server registers the name'],
      ['client-choice', 'Let it, and register for the others'],
      ['never', 'Let it, and register for nobody'],
    ],
  },
  overrideNoUpdate: {
    label: 'When a device asks not to be in DNS',
    choices: [
      [false, 'Leave it out'],
      [true, 'Override it: register it anyway'],
    ],
  },
  generate: {
    label: 'Make up a name',
    choices: [
      ['when-missing', 'For devices that send none'],
      ['always', 'For every device'],
      ['never', 'Never'],
    ],
  },
  waitForDns: {
    label: 'Confirm a lease',
    description: 'Waiting takes two seconds at most, and tells the device the result.',
    choices: [
      [false, 'At once'],
      [true, 'After the DNS update'],
    ],
  },
  publishWithoutLease: {
    label: 'A reserved name resolves',
    choices: [
      [false, 'While it has a lease'],
      [true, 'Always'],
    ],
  },
  ownerRecord: {
    label: 'Owner record',
    description: 'Use what other DHCP servers in the zone use.',
    choices: [
      ['dhcid', 'DHCID, RFC 4701'],
      ['dhcid-md5', 'DHCID with MD5, as drafted'],
      ['isc-txt', 'TXT, as ISC dhcpd wrote it'],
      ['key', 'KEY, as first drafted'],
    ],
  },
  fqdnFlags: {
    label: 'Flags of option 81 follow',
    choices: [
      ['rfc4702', 'RFC 4702'],
      ['draft', 'The earlier draft'],
    ],
  },
};
