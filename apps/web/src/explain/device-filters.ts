/** A described device in the page's URL, so that an explanation can be linked to. */
import type { ExplainRequest, Lease } from '@leasehold/contract';
import type { Filters } from '../ui/filters.tsx';

/** A user class may hold any printable character, commas too. */
const BETWEEN_CLASSES = '\n';

export function toFilters({
  userClass,
  architecture,
  requestedOptions,
  iaid,
  config,
  ...texts
}: ExplainRequest): Filters {
  return {
    ...texts,
    userClass: [userClass ?? []].flat().join(BETWEEN_CLASSES),
    architecture: architecture?.toString(),
    iaid: iaid?.toString(),
    requestedOptions: requestedOptions?.join(','),
  };
}

export function fromFilters(filters: Filters): ExplainRequest {
  const given = (key: string): string | undefined => filters[key] || undefined;
  const architecture = given('architecture');
  return {
    subnet: given('subnet'),
    mac: given('mac'),
    clientId: given('clientId'),
    duid: given('duid'),
    iaid: given('iaid') === undefined ? undefined : Number(filters.iaid),
    hostname: given('hostname'),
    fqdn: given('fqdn'),
    fqdnUpdates: (['server', 'client', 'none'] as const).find((wish) => wish === filters.fqdnUpdates),
    userClass: given('userClass')?.split(BETWEEN_CLASSES),
    vendorClass: given('vendorClass'),
    architecture: architecture === undefined ? undefined : Number(architecture),
    circuitId: given('circuitId'),
    remoteId: given('remoteId'),
    requestedOptions: given('requestedOptions')?.split(',').map(Number),
  };
}

export function filtersForLease(lease: Lease): Filters {
  return toFilters({
    subnet: lease.subnet,
    mac: lease.mac ?? undefined,
    clientId: lease.clientId ?? undefined,
    ...(lease.address.includes(':') && {
      clientId: undefined,
      duid: lease.duid ?? undefined,
      iaid: lease.iaid ?? undefined,
    }),
    hostname: lease.hostname ?? undefined,
    userClass: lease.userClasses,
    vendorClass: lease.vendorClass ?? undefined,
    circuitId: lease.circuitId ?? undefined,
    remoteId: lease.remoteId ?? undefined,
  });
}
