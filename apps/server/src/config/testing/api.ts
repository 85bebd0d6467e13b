import { type ConfigInput, Role } from '@leasehold/contract';
import { cidr, contains, formatIpv4, hostRange, ipRange, ipv4 } from '@leasehold/net';
import type { LightMyRequestResponse } from 'fastify';
import { onTestFinished } from 'vitest';
import type { Api } from '../../http/api.ts';
import { createApi } from '../../http/create-api.ts';
import { requireRoles } from '../../http/roles.ts';
import type { HostFacts } from '../proposal/host.ts';
import type { FreeAddresses } from '../routes/free-addresses.ts';
import { configRoutes } from '../routes/index.ts';
import type { ConfigService } from '../service.ts';
import { office, openRig, type Rig } from './rig.ts';

type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

export interface ApiRig extends Rig {
  readonly service: ConfigService;
  /** As `ada`, an admin unless the header `x-role` says otherwise. */
  readonly send: (
    method: Method,
    url: string,
    body?: unknown,
    headers?: Record<string, string>,
  ) => Promise<LightMyRequestResponse>;
}

/** Stands in for the real search, which has tests of its own. It knows only of pools and reservations, in IPv4. */
const lowestUnreserved: FreeAddresses = {
  async take({ subnets }, wishes) {
    const used = new Set(subnets.flatMap(({ reservations = [] }) => reservations.map(({ address }) => address)));
    const addresses = wishes.map(({ subnet, within }) => {
      const { cidr: network = '', pools = [] } = subnets.find(({ name }) => name === subnet) ?? {};
      const { first, last } = within === undefined ? hostRange(cidr(network)) : ipRange(within);
      const address = Array.from({ length: last - first + 1 }, (_, offset) => ipv4(first + offset))
        .filter((each) => within !== undefined || !pools.some(({ range }) => contains(ipRange(range), each)))
        .map(formatIpv4)
        .find((each) => !used.has(each));
      used.add(address);
      return address;
    });
    return { addresses, async [Symbol.asyncDispose]() {} };
  },
};

/** The configuration's routes over a real store, with the document in force as revision 1. */
export async function openApiRig(document: ConfigInput = office(), host?: HostFacts): Promise<ApiRig> {
  const rig = await openRig();
  const service = await rig.open();
  await service.start();
  const outcome = await service.replace(document, { by: 'setup' });
  if (!outcome.ok) throw new Error(JSON.stringify(outcome));

  const app: Api = createApi((...line) => rig.said.push(JSON.stringify(line)));
  onTestFinished(() => app.close());
  requireRoles(app, async ({ headers }) => ({
    name: 'ada',
    role: Role.parse(headers['x-role'] ?? 'admin'),
    credential: { kind: 'admin-token' },
  }));
  configRoutes(app, service, lowestUnreserved, host && (async () => host));

  const json = { 'content-type': 'application/json' };
  return {
    ...rig,
    service,
    send: (method, url, body, headers) =>
      app.inject({ method, url, body: JSON.stringify(body), headers: { ...json, ...headers } }),
  };
}
