import type { DhcpSettings, Listener } from '@leasehold/contract';
import { addressFamily, type Endpoint, type Ipv4, ip, parseEndpoint } from '@leasehold/net';
import { errorCode } from '../errors.ts';
import { askAsClient } from './ask-as-client.ts';
import { SERVER_PORT } from './frames.ts';
import { type Device, readDevices } from './host-interfaces.ts';
import { AskedLink } from './interface-link.ts';
import { SERVER_PORT_6 } from './ipv6-link.ts';
import { Ipv6InterfaceListener, Ipv6PlainListener } from './ipv6-listeners.ts';
import { type DhcpListener, InterfaceListener, type ListenerSetup, PlainListener } from './listeners.ts';
import { byEcho } from './probe-methods.ts';
import { Prober, silent } from './prober.ts';
import type { Link, Links, PacketHandler, ProbeResult } from './types.ts';

const FOLLOW_INTERVAL_MS = 1000;

type AnyListener = Pick<DhcpListener, 'status' | 'sendFailures' | 'update' | 'close'>;

function dhcpEndpoint(text: string): Endpoint {
  const endpoint = parseEndpoint(text, SERVER_PORT);
  if (endpoint === undefined) throw new TypeError(`"${text}" was used without being validated`);
  return endpoint;
}

/** How to make each listener, under a key that changes only when its socket must. */
function plan(
  { interfaces = [], listen = [] }: DhcpSettings,
  families: readonly (4 | 6)[],
  setup: Omit<ListenerSetup, 'sharesPort'>,
): Map<string, () => AnyListener> {
  const wanted = new Map<string, () => AnyListener>();
  for (const family of [4, 6] as const) {
    const port = family === 4 ? SERVER_PORT : SERVER_PORT_6;
    const [OnInterface, OnAddress] =
      family === 4 ? [InterfaceListener, PlainListener] : [Ipv6InterfaceListener, Ipv6PlainListener];
    const served = families.includes(family) ? interfaces : [];
    const endpoints = listen
      .map((name) => [name, dhcpEndpoint(name)] as const)
      .filter(([, { address }]) => addressFamily(address) === family);
    const isShared = served.length > 0 && endpoints.some(([, endpoint]) => endpoint.port === port);
    for (const name of served)
      wanted.set(
        `interface ${family} ${name} ${isShared}`,
        () => new OnInterface(name, { ...setup, sharesPort: isShared }),
      );
    for (const [name, endpoint] of endpoints) {
      const sharesPort = isShared && endpoint.port === port;
      wanted.set(`plain ${name} ${sharesPort}`, () => new OnAddress(name, endpoint, { ...setup, sharesPort }));
    }
  }
  return wanted;
}

/** On a site with both families, an interface that has only one is not waiting for the other. */
function statusesOf(listeners: readonly AnyListener[]): Listener[] {
  const idle = new Set<string>();
  for (const six of listeners.filter((listener) => listener instanceof Ipv6InterfaceListener)) {
    const four = listeners.find(({ status }) => status.name === six.interfaceName)?.status;
    if (four?.state === 'listening' && six.status.state === 'waiting') idle.add(six.status.name);
    if (four?.state === 'waiting' && six.isAddressed) idle.add(four.name);
  }
  return listeners.map(({ status }) => status).filter(({ name }) => !idle.has(name));
}

/** Keeps the open sockets equal to the settings, while interfaces come, go and change. */
export function openLinks(
  onPacket: PacketHandler,
  context: ListenerSetup['context'],
  onPacket6: ListenerSetup['onPacket6'],
): Links {
  const listeners = new Map<string, AnyListener>();
  let wanted = new Map<string, () => AnyListener>();
  let work = Promise.resolve();
  let echoes: Prober | undefined;
  let hasWarnedOfProbes = false;
  let isClosed = false;
  let floating: readonly Ipv4[] = [];

  async function converge(): Promise<void> {
    const goal = wanted;
    // Closing comes first, because a new socket may overlap an old one.
    for (const [key, listener] of listeners) {
      if (goal.has(key)) continue;
      listeners.delete(key);
      await listener.close();
    }
    let devices: Map<string, Device> | undefined;
    for (const [key, create] of goal) {
      const listener = listeners.get(key) ?? create();
      listeners.set(key, listener);
      await listener.update(() => (devices ??= readDevices()));
    }
  }

  function follow(): Promise<void> {
    work = work.then(converge);
    return work;
  }

  function startProbe(address: Ipv4, link: Link | undefined): Promise<ProbeResult> {
    const onLink = link instanceof AskedLink ? link.owner.probe(address) : undefined;
    if (onLink !== undefined) return onLink;
    echoes ??= new Prober(byEcho());
    return echoes.probe(address);
  }

  /** Better an unchecked address than none. */
  function skipProbe(error: unknown): ProbeResult {
    context.count('dhcp.probe-skipped');
    if (!hasWarnedOfProbes) {
      const message = 'Addresses are offered unprobed; run as root, grant CAP_NET_RAW, or turn probe off';
      context.log('warn', 'dhcp.probe-unavailable', message, { code: errorCode(error) });
    }
    hasWarnedOfProbes = true;
    return silent;
  }

  const timer = setInterval(() => void follow(), FOLLOW_INTERVAL_MS).unref();

  return {
    configure(settings, families) {
      floating = settings.floatingAddresses?.map(ip) ?? [];
      if (!isClosed) wanted = plan(settings, families, { context, onPacket, onPacket6, floating: () => floating });
      return follow();
    },

    listeners: () => statusesOf([...listeners.values()]),
    alerts: () => [...listeners.values()].flatMap(({ sendFailures }) => sendFailures.alerts()),

    probe(address, link) {
      try {
        return isClosed ? Promise.resolve(silent) : startProbe(address, link);
      } catch (error) {
        return Promise.resolve(skipProbe(error));
      }
    },

    askAsClient,

    close() {
      isClosed = true;
      clearInterval(timer);
      echoes?.close();
      echoes = undefined;
      wanted = new Map();
      return follow();
    },
  };
}
