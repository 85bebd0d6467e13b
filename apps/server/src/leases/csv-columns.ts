import { duidOf, iaidOf, isoTime, type LeaseRecord } from '@leasehold/contract';
import type { Columns } from '../http/csv.ts';
import { makerOf } from './makers.ts';

export const leaseColumns: Columns<LeaseRecord> = {
  address: (lease) => lease.address,
  prefixLength: (lease) => lease.prefixLength,
  mac: (lease) => lease.mac,
  maker: (lease) => makerOf(lease.mac),
  clientId: (lease) => (lease.address.includes(':') ? duidOf(lease.clientId) : lease.clientId),
  iaid: (lease) => iaidOf(lease.clientId),
  hostname: (lease) => lease.hostname,
  fqdn: (lease) => lease.fqdn,
  state: (lease) => lease.state,
  startedAt: (lease) => isoTime(lease.startedAt),
  renewedAt: (lease) => isoTime(lease.renewedAt),
  expiresAt: (lease) => isoTime(lease.expiresAt),
  subnet: (lease) => lease.subnet,
  classes: (lease) => lease.classes.join('\n'),
  userClasses: (lease) => lease.userClasses.join('\n'),
  vendorClass: (lease) => lease.vendorClass,
  circuitId: (lease) => lease.circuitId,
  remoteId: (lease) => lease.remoteId,
  dnsStatus: (lease) => lease.dnsStatus,
};
