/** Several nodes and their PostgreSQL, each on a host of its own. */
import type { Cluster, ConfigInput } from '@leasehold/contract';
import { decodeMessage, type Message } from '@leasehold/dhcp';
import { cidr, formatIpv4, hostRange } from '@leasehold/net';
import { relayOver } from '../../apps/server/src/demo/relay.ts';
import { type Dig, digAt } from './dig.ts';
import { eventually } from './eventually.ts';
import type { Host, Network } from './host.ts';
import type { Lab } from './lab.ts';
import { type Leasehold, startLeasehold } from './leasehold.ts';
import type { Need } from './needs.ts';
import { type Postgres, postgresNeeds, startPostgres } from './postgres.ts';
import { SimulatedClients } from './simulated-clients.ts';

export const sharedSiteNeeds: Need[] = ['root', 'nft', 'dig', ...postgresNeeds];

export const DATABASE = '198.51.100.100';
const RELAY = '192.0.2.9';

export interface SiteMember {
  readonly name: string;
  readonly host: Host;
  /** On the LAN, where its interface has a name that no other node's has. */
  readonly address: string;
  readonly interfaceName: string;
  readonly server: Leasehold;
  readonly dig: Dig;
  /** Drops whatever it and the database send each other. Clients still reach it. */
  cutOff(): Promise<unknown>;
  reconnect(): Promise<unknown>;
}

export interface SharedSite {
  readonly lan: Network;
  /** Between the nodes and the database. */
  readonly back: Network;
  readonly database: Postgres;
  readonly databaseHost: Host;
  /** The one that was active at the start comes first. */
  readonly nodes: readonly [SiteMember, SiteMember, ...SiteMember[]];
  /** Their relay sends each message to every node, as a router with several helper addresses does. */
  readonly clients: SimulatedClients;
  /** Every reply that has reached the relay, whether or not a client was still waiting for it. */
  readonly replies: { readonly from: string; readonly message: Message }[];
  /** Waits until one of these nodes is active, and ready. */
  readonly active: (among?: readonly SiteMember[]) => Promise<SiteMember>;
}

export interface SharedSiteOptions {
  readonly count?: number;
  /** Default: the server's own. A test of something else gives a long one, so that a busy machine causes no takeover. */
  readonly termSeconds?: number;
  readonly replyWaitMs?: number;
  /** Added to the environment of the node with that name. */
  readonly env?: Readonly<Record<string, NodeJS.ProcessEnv>>;
  /** As for one server. */
  readonly built?: boolean;
}

/** The nodes start together, on an empty database and with one `--config`. The LAN is 192.0.2.0/24. */
export async function startSharedSite(
  lab: Lab,
  config: ConfigInput,
  options: SharedSiteOptions = {},
): Promise<SharedSite> {
  const { count = 2, termSeconds, replyWaitMs, built } = options;
  const [lan, back] = await Promise.all([lab.network(), lab.network('back')]);
  const databaseHost = await back.host('database', { address: `${DATABASE}/24` });
  const relayHost = await lan.host('relay', { address: `${RELAY}/24` });
  const database = await startPostgres(databaseHost, { address: DATABASE });
  const places = Array.from({ length: count }, (_, index) => ({
    name: `node${index + 1}`,
    address: `192.0.2.${index + 1}`,
    interfaceName: `lan${index + 1}`,
  }));
  const settings = places.map(({ name, address, interfaceName }) => ({
    name,
    dhcp: { interfaces: [interfaceName] },
    dns: { listen: [address] },
  }));

  async function startMember(place: (typeof places)[number], index: number): Promise<SiteMember> {
    const { name, address, interfaceName } = place;
    const host = await lan.host(name, { name: interfaceName, address: `${address}/24` });
    await host.join(back, { name: 'back', address: `198.51.100.${index + 1}/24` });
    const args = ['--node-name', name, ...(termSeconds ? ['--term-seconds', String(termSeconds)] : [])];
    const env = { LEASEHOLD_DATABASE_URL: database.url, ...options.env?.[name] };
    const chain = (hook: string, match: string) =>
      `chain ${hook} { type filter hook ${hook} priority 0; ${match} drop; };`;
    const chains = `${chain('prerouting', `ip saddr 198.51.100.${index + 1}`)} ${chain('postrouting', `ip daddr 198.51.100.${index + 1}`)}`;
    return {
      ...place,
      host,
      server: await startLeasehold(host, { config: { ...config, nodes: settings }, args, env, built }),
      dig: digAt(address, relayHost),
      cutOff: () => databaseHost.run('nft', `add table ip ${name} { ${chains} }`),
      reconnect: () => databaseHost.run('nft', `delete table ip ${name}`),
    };
  }
  const members = await Promise.all(places.map(startMember));

  function active(among: readonly SiteMember[] = members): Promise<SiteMember> {
    return eventually(() =>
      Promise.any(
        among.map(async (node) => {
          const { role, ready, listeners } = await node.server.status();
          if (role === 'active' && ready && listeners.some(({ service }) => service === 'dhcp')) return node;
          throw new Error(`${node.name} is not the active node:\n${node.server.log.slice(-3000)}`);
        }),
      ),
    );
  }
  const first = await active();

  const socket = await relayHost.udpSocket(RELAY);
  const replies: SharedSite['replies'] = [];
  socket.setRecvBufferSize(4_000_000);
  socket.on('message', (packet, { address }) => {
    const decoded = decodeMessage(packet);
    if (decoded.ok) replies.push({ from: address, message: decoded.value });
  });
  const relay = relayOver(
    socket,
    places.map(({ address }) => ({ address, port: 67 })),
    replyWaitMs,
  );
  lab.defer(() => relay.close());
  const clients = new SimulatedClients(relay, () => formatIpv4(hostRange(cidr(config.subnets?.[0]?.cidr ?? '')).first));
  const nodes = [first, ...members.filter((node) => node !== first)] as [SiteMember, SiteMember];
  return { lan, back, database, databaseHost, nodes, clients, replies, active };
}

export function clusterOf({ server }: SiteMember): Promise<Cluster> {
  return server.api.get('/cluster');
}

/** The status of a public route, such as /readyz. */
export async function probe({ server }: SiteMember, route: string): Promise<number> {
  return (await fetch(server.url + route)).status;
}
