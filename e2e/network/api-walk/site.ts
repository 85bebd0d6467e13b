/** The sites on which every route is walked. Both are in namespaces, so no setting that a test tries can send anything out. */
import type { ConfigInput } from '@leasehold/contract';
import { relayOver } from '../../../apps/server/src/demo/relay.ts';
import type { ApiClient } from '../../lab/api-client.ts';
import {
  type Binding,
  buildOffice,
  type Host,
  type Lab,
  type Leasehold,
  macOf,
  missing,
  type Program,
  SERVER,
  SimulatedClients,
  sharedSiteNeeds,
  startLeasehold,
  startSharedSite,
} from '../../lab/index.ts';

export interface Site {
  readonly lab: Lab;
  /** The one that is asked. On PostgreSQL it is a standby, which passes changes on. */
  readonly server: Leasehold;
  readonly api: ApiClient;
  readonly host: Host;
  /** Another host on the LAN, whose interface is eth0. */
  readonly neighbour: Host;
  readonly interfaceName: string;
  readonly servers: readonly Leasehold[];
  readonly clients: SimulatedClients;
  /** It prints a line for each webhook that it receives. */
  readonly receiver: Program;
}

export const RECEIVER_URL = 'http://127.0.0.1:8099/';
const receiverProgram = `require('node:http')
  .createServer((request, response) => response.end(console.log('received')))
  .listen(8099, '127.0.0.1', () => console.log('listening'));`;

const config: ConfigInput = {
  backups: { everyHours: 0 },
  dns: { auditSeconds: 0 },
  naming: { domain: 'office.example', onConflict: 'keep-owner' },
  zones: [{ name: 'office.example' }, { name: 'far.example', servers: ['127.0.0.1:5399'] }],
  subnets: [{ name: 'office', cidr: '192.0.0.0/16', pools: [{ range: '192.0.100.0-192.0.199.255' }] }],
};

async function startReceiver(host: Host): Promise<Program> {
  const receiver = host.start([process.execPath, '-e', receiverProgram]);
  await receiver.printed(/listening/);
  return receiver;
}

async function startAlone(lab: Lab): Promise<Site> {
  const { lan, host } = await buildOffice(lab);
  const server = await startLeasehold(host, { config: { ...config, dhcp: { interfaces: ['eth0'] } } });
  const relayHost = await lan.host('relay', { address: '192.0.2.9/24' });
  const relay = relayOver(await relayHost.udpSocket('192.0.2.9'), [{ address: SERVER, port: 67 }]);
  lab.defer(() => relay.close());
  const clients = new SimulatedClients(relay, () => SERVER);
  const receiver = await startReceiver(host);
  return {
    lab,
    server,
    api: server.api,
    host,
    neighbour: relayHost,
    interfaceName: 'eth0',
    servers: [server],
    clients,
    receiver,
  };
}

async function startStandby(lab: Lab): Promise<Site> {
  const { lan, nodes, clients } = await startSharedSite(lab, config, { termSeconds: 60 });
  const { server, host, interfaceName } = nodes[1];
  const servers = nodes.map((node) => node.server);
  const neighbour = await lan.host('neighbour', { address: '192.0.2.8/24' });
  return {
    lab,
    server,
    api: server.api,
    host,
    neighbour,
    interfaceName,
    servers,
    clients,
    receiver: await startReceiver(host),
  };
}

export const sites = [
  { name: 'SQLite', start: startAlone, isMissing: () => missing('root') },
  { name: 'a standby', start: startStandby, isMissing: () => missing(...sharedSiteNeeds) },
] as const;

export type SiteName = (typeof sites)[number]['name'];

let count = 0;

/** A number that no other entry has been made from. */
export function fresh(): number {
  return ++count;
}

/** Waits until the node that is asked has all that the active node has done. */
export async function settled({ api }: Site): Promise<void> {
  await api.get('/exchanges?limit=1');
}

export function bind({ clients }: Site, hostname = `pc${fresh()}`): Promise<Binding> {
  return clients.bind({ mac: macOf(fresh()), hostname });
}
