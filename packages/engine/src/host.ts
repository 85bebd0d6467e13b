import { createZoneClient } from './dns/zone-client.ts';
import { listInterfaces } from './links/host-interfaces.ts';
import { openLinks } from './links/links.ts';

/** What DHCP and naming use of the machine's network. The model test puts a simulated network in its place. */
export interface Host {
  readonly openLinks: typeof openLinks;
  readonly listInterfaces: typeof listInterfaces;
  readonly createZoneClient: typeof createZoneClient;
}

export const thisHost: Host = { openLinks, listInterfaces, createZoneClient };
