/** Reading what an admin typed into explain. */
import type { ClientFqdn, ExplainRequest } from '@leasehold/contract';
import { canonicalAddress } from '@leasehold/net';
import { readAddress } from '../address.ts';
import { parseOpaque } from '../client-text.ts';
import type { Subnet } from '../policy/subnet.ts';
import type { Topology } from '../policy/topology.ts';

/** From the block that RFC 7042 §2.1.2 keeps for documentation, so that no real device has it. */
export const ANY_MAC = '00:00:5e:00:53:00';
const MOST_BYTES = 255;

export interface Mistake {
  readonly field: string;
  readonly message: string;
}

/** `wanted` is a subnet's name, its network, or an address in it. */
export function findSubnet(topology: Topology, wanted: string | undefined): Subnet | Mistake {
  const { subnets } = topology;
  const field = 'subnet';
  if (subnets.length === 0) return { field, message: 'There is no subnet yet.' };
  if (!wanted) {
    const ipv4 = subnets.filter(({ family }) => family === 4);
    const [only, another] = ipv4.length > 0 ? ipv4 : subnets;
    return (another === undefined && only) || { field, message: 'Say which subnet the device is on.' };
  }

  const address = canonicalAddress(wanted.split('/', 1).join());
  const subnet = subnets.find(({ name }) => name === wanted) ?? (address && topology.subnetAt(readAddress(address)));
  return subnet || { field, message: `There is no subnet "${wanted}".` };
}

export function findMistake(request: ExplainRequest): Mistake | undefined {
  for (const field of ['userClass', 'vendorClass', 'circuitId', 'remoteId'] as const) {
    for (const text of [request[field] ?? []].flat()) {
      const bytes = parseOpaque(text);
      if (bytes === undefined) return { field, message: `"${text}" starts with 0x but is not hexadecimal bytes.` };
      if (bytes.length > MOST_BYTES) return { field, message: `At most ${MOST_BYTES} bytes fit.` };
    }
  }
  return undefined;
}

/** The bytes of each value that was typed into a field. */
export function typedBytes(texts: string | readonly string[] | undefined): Uint8Array[] {
  return [texts ?? []].flat().flatMap((text) => parseOpaque(text) ?? []);
}

export function typedFqdn(name: string | undefined, updates: ExplainRequest['fqdnUpdates']): ClientFqdn | undefined {
  if (name === undefined && updates === undefined) return undefined;
  return { name: name ?? '', serverUpdates: (updates ?? 'server') === 'server', noUpdates: updates === 'none' };
}
