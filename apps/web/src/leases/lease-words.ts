import type { DnsStatus, LeaseState } from '@leasehold/contract';
import type { StateLook } from '../ui/state-badge.tsx';

export const leaseStates: Record<LeaseState, StateLook> = {
  active: { label: 'Active', color: 'green' },
  released: { label: 'Released', color: 'gray' },
  expired: { label: 'Expired', color: 'gray' },
  declined: { label: 'Declined', color: 'yellow', meaning: 'Something else uses this address, so it is set aside.' },
};

export const dnsStatuses: Record<DnsStatus, StateLook> = {
  published: { label: 'Published', color: 'green', meaning: 'The name is in DNS.' },
  pending: { label: 'Pending', color: 'blue', meaning: 'The name is on its way to DNS.' },
  'client-updates': { label: 'By the device', color: 'blue', meaning: 'The device writes its own A record.' },
  conflict: { label: 'Conflict', color: 'red', meaning: 'Somebody else holds the name.' },
  failed: { label: 'Failing', color: 'red', meaning: 'The last attempt failed. It will be made again.' },
  'no-zone': { label: 'No zone', color: 'yellow', meaning: 'No zone holds the name, so it cannot be published.' },
  superseded: { label: 'Superseded', color: 'gray', meaning: 'The name points to another address of this device.' },
  none: { label: 'Not in DNS', color: 'gray', meaning: 'Nothing is to be published.' },
};
