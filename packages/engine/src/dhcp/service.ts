import { randomInt } from 'node:crypto';
import { familyOf, type LeaseRecord } from '@leasehold/contract';
import {
  Dhcp4Server,
  Dhcp6Server,
  explainDevice,
  looksLikeDiscover,
  SeenUserClasses,
  searchRequest,
  serversIn,
  type Time,
  wire6,
} from '@leasehold/dhcp';
import { type Ipv4, ip } from '@leasehold/net';
import { done, refuse } from '../commands.ts';
import type { Host } from '../host.ts';
import { DiscoveryQueue } from './discovery-queue.ts';
import type { DhcpDependencies, DhcpService } from './types.ts';

/** The addresses of the interfaces that are served. */
function servedAddresses(host: Pick<Host, 'listInterfaces'>, interfaces: readonly string[]): { address: Ipv4 }[] {
  if (interfaces.length === 0) return [];
  return host
    .listInterfaces()
    .filter(({ name }) => interfaces.includes(name))
    .flatMap(({ addresses }) => addresses.map((text) => ({ address: ip(text.split('/')[0] ?? '') })));
}

/** Gives the DHCP package its sockets and its clocks. */
export function createDhcpService({ stored, names, openLinks, ...context }: DhcpDependencies): DhcpService {
  const { journal, log, count, role } = context;
  const time = (): Time => ({ wall: role.leaseClock(), steady: performance.now() });
  let interfaces: readonly string[] = [];

  const userClasses = new SeenUserClasses(stored.userClasses);
  const server6 = new Dhcp6Server({ stored, journal, names, userClasses, time, count });
  const serverOf = (address: string): Dhcp4Server | Dhcp6Server => (address.includes(':') ? server6 : server);
  const server: Dhcp4Server = new Dhcp4Server({
    stored,
    userClasses,
    journal,
    names,
    time,
    count,
    probe: (address, link, onResult) => void links.probe(address, link).then(onResult),
    onClockJump: (jumpMs) =>
      log('warn', 'clock.jumped', 'The clock jumped; leases keep the time that they had left', { jumpMs }),
  });
  const discoveries = new DiscoveryQueue(() => count('dhcp.dropped.overloaded'));

  /** A packet may have waited through a pause in which another node took over. Nothing here is then to be trusted. */
  function mayDecide(): boolean {
    if (role.isActive && role.holdsTerm()) return true;
    count('dhcp.dropped.no-term');
    return false;
  }

  const links = openLinks(
    (packet, link, fromAddress, fromPort) => {
      const arrival = { link, fromAddress, fromPort };
      if (looksLikeDiscover(packet)) discoveries.add(() => mayDecide() && server.receive(packet, arrival));
      else if (mayDecide()) server.receive(packet, arrival);
    },
    (packet, arrival) => {
      if (wire6.looksLikeSolicit(packet)) discoveries.add(() => mayDecide() && server6.receive(packet, arrival));
      else if (mayDecide()) server6.receive(packet, arrival);
    },
  );

  function* leases(): Generator<LeaseRecord> {
    yield* server.leases();
    yield* server6.leases();
  }

  return {
    configure(config) {
      interfaces = config.dhcp.interfaces ?? [];
      for (const each of [server, server6]) {
        if (!role.isActive) each.withdrawOffers();
        each.configure(config);
      }
      const families = [...new Set(config.subnets.map(familyOf))];
      return links.configure(role.isActive ? config.dhcp : {}, families.length > 0 ? families : [4]);
    },

    follow(changes) {
      for (const each of [server, server6, userClasses]) each.follow(changes);
    },

    heldKeys: () => ({
      leases: leases().map(({ address }) => address),
      userClasses: userClasses.storedValues(),
      identities: server6.storedIdentities(),
    }),

    explain(request, draft) {
      const answer =
        server6.explain(request, draft?.names ?? names, draft?.config) ??
        explainDevice(request, {
          inventory: server.inventory(draft?.config),
          names: draft?.names ?? names,
          ownAddresses: servedAddresses(context, draft ? (draft.config.dhcp.interfaces ?? []) : interfaces),
          steady: time().steady,
        });
      return 'steps' in answer ? done(answer) : refuse('invalid', answer.message, answer.field);
    },

    async findServers(interfaceName) {
      const xid = randomInt(2 ** 32);
      const heard = await links.askAsClient(interfaceName, (mac) => searchRequest(mac, xid));
      if (!heard.ok) return heard;
      const own = servedAddresses(context, interfaces);
      return done(serversIn(heard.value, xid, (server) => own.some(({ address }) => address === ip(server))));
    },

    tick: () => [server.tick(), server6.tick()].includes(true),
    lease: (address) => serverOf(address).lease(address),
    leases,
    endLease: (address) => serverOf(address).endLease(address),
    adopt: (lease, revision) => serverOf(lease.address).adopt(lease, revision),
    forget: (address) => serverOf(address).forget(address),
    setName: (address, name) => serverOf(address).setName(address, name),
    exchanges: (mac) =>
      [...server.exchanges(mac), ...server6.exchanges(mac)].sort(
        (left, right) => Number(left.at < right.at) - Number(left.at > right.at),
      ),
    userClasses: () => server.userClasses(),
    activeLeases: () => server.activeLeases() + server6.activeLeases(),
    pools: () => [...server.pools(), ...server6.pools()],
    alerts: () => [...server.alerts(), ...server6.alerts(), ...links.alerts()],
    listeners: () => links.listeners(),
    close() {
      discoveries.close();
      return links.close();
    },
  };
}
