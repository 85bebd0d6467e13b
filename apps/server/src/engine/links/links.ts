import type { DhcpSettings } from '@leasehold/contract';
import { type Endpoint, type Ipv4, parseEndpoint } from '@leasehold/net';
import { errorCode } from '../dns/sockets.ts';
import { askAsClient } from './ask-as-client.ts';
import { SERVER_PORT } from './frames.ts';
import { type Device, readDevices } from './host-interfaces.ts';
import { InterfaceLink } from './interface-link.ts';
import { type DhcpListener, InterfaceListener, type ListenerSetup, PlainListener } from './listeners.ts';
import { byEcho } from './probe-methods.ts';
import { Prober, silent } from './prober.ts';
import type { Link, Links, PacketHandler, ProbeResult } from './types.ts';

const FOLLOW_INTERVAL_MS = 1000;

function dhcpEndpoint(text: string): Endpoint {
  const endpoint = parseEndpoint(text, SERVER_PORT);
  if (endpoint === undefined) throw new TypeError(`"${text}" was used without being validated`);
  return endpoint;
}

/** How to make each listener, under a key that changes only when its socket must. */
function plan(
  { interfaces = [], listen = [] }: DhcpSettings,
  setup: Omit<ListenerSetup, 'sharesPort'>,
): Map<string, () => DhcpListener> {
  const wanted = new Map<string, () => DhcpListener>();
  const isShared = interfaces.length > 0 && listen.some((name) => dhcpEndpoint(name).port === SERVER_PORT);
  for (const name of interfaces) {
    wanted.set(`interface ${name} ${isShared}`, () => new InterfaceListener(name, { ...setup, sharesPort: isShared }));
  }
  for (const name of listen) {
    const endpoint = dhcpEndpoint(name);
    const sharesPort = isShared && endpoint.port === SERVER_PORT;
    wanted.set(`plain ${name} ${sharesPort}`, () => new PlainListener(name, endpoint, { ...setup, sharesPort }));
  }
  return wanted;
}

/** Keeps the open sockets equal to the settings, while interfaces come, go and change. */
export function openLinks(onPacket: PacketHandler, context: ListenerSetup['context']): Links {
  const listeners = new Map<string, DhcpListener>();
  let wanted = new Map<string, () => DhcpListener>();
  let work = Promise.resolve();
  let echoes: Prober | undefined;
  let hasWarnedOfProbes = false;
  let isClosed = false;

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
    const onLink = link instanceof InterfaceLink ? link.probe(address) : undefined;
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
    configure(settings) {
      if (!isClosed) wanted = plan(settings, { context, onPacket });
      return follow();
    },

    listeners: () => Array.from(listeners.values(), (listener) => listener.status),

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
