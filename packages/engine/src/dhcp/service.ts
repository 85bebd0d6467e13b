import { randomInt } from 'node:crypto';
import { familyOf } from '@leasehold/contract';
import { DhcpServer, looksLikeDiscover, searchRequest, serversIn, wire6 } from '@leasehold/dhcp';
import { Occupancy, type Time } from '@leasehold/leases';
import { done, refuse } from '../commands.ts';
import type { Host } from '../host.ts';
import { inSlices } from '../slices.ts';
import { addressCommands } from './address-commands.ts';
import { DiscoveryQueue } from './discovery-queue.ts';
import type { DhcpDependencies, DhcpService } from './types.ts';

/** How often the host is asked for its addresses. Those of the link that a packet comes in on are always current. */
const OWN_ADDRESSES_MS = 10_000;

function addressesOf(host: Pick<Host, 'listInterfaces'>): string[] {
  return host
    .listInterfaces()
    .flatMap(({ addresses, ipv6Addresses }) => [...addresses, ...ipv6Addresses])
    .map((text) => text.split('/', 1).join());
}

class WatchedServer extends DhcpServer {
  readonly occupancy = new Occupancy(this.parts);
}

/** Gives the DHCP package its sockets and its clocks. */
export function createDhcpService({ stored, names, openLinks, ...context }: DhcpDependencies): DhcpService {
  const { journal, log, count, role } = context;
  const time = (): Time => ({ wall: role.leaseClock(), steady: performance.now() });
  let servesInterfaces = false;
  let ownAddressesReadAt = 0;

  const server: WatchedServer = new WatchedServer({
    stored,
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
      if (wire6.looksLikeSolicit(packet)) discoveries.add(() => mayDecide() && server.receive6(packet, arrival));
      else if (mayDecide()) server.receive6(packet, arrival);
    },
  );

  function readOwnAddresses(): void {
    ownAddressesReadAt = performance.now();
    server.setOwnAddresses(servesInterfaces ? addressesOf(context) : []);
  }

  return {
    source: server.source,
    commands: {
      ...addressCommands(server.occupancy),
      changeFound: (found, gone) => inSlices(server.changeFound(found, gone)),
    },

    prepare: (config) => server.prepare(config),
    switchTo: (change) => server.switchTo(change),
    affectedBy: (change) => server.affectedBy(change),
    inventoryUnder: (draft) => server.inventoryUnder(draft),
    reviewAll: () => server.reviewAll(),

    serve(config) {
      servesInterfaces = (config.dhcp.interfaces ?? []).length > 0;
      readOwnAddresses();
      if (!role.isActive) server.withdrawOffers();
      const families = [...new Set(config.subnets.map(familyOf))];
      return links.configure(role.isActive ? config.dhcp : {}, families.length > 0 ? families : [4]);
    },

    follow: (changes) => server.follow(changes),

    heldKeys: () => ({
      leases: Iterator.from(server.leases()).map(({ address }) => address),
      userClasses: server.storedUserClasses(),
      identities: server.storedIdentities(),
    }),

    explain(request, draft) {
      readOwnAddresses();
      const answer = server.explain(request, draft?.names ?? names, draft?.inventory);
      return 'steps' in answer ? done(answer) : refuse('invalid', answer.message, answer.field);
    },

    async findServers(interfaceName) {
      const xid = randomInt(2 ** 32);
      const heard = await links.askAsClient(interfaceName, (mac) => searchRequest(mac, xid));
      if (!heard.ok) return heard;
      const own = addressesOf(context);
      return done(serversIn(heard.value, xid, (address) => own.includes(address)));
    },

    tick() {
      if (performance.now() - ownAddressesReadAt >= OWN_ADDRESSES_MS) readOwnAddresses();
      return server.tick();
    },

    sourceUnder: (draft) => server.sourceUnder(draft),
    lease: (address) => server.lease(address),
    leases: () => server.leases(),
    endLease: (address) => server.endLease(address),
    adoptionOf: (lease) => server.adoptionOf(lease),
    adopt: (lease, revision) => server.adopt(lease, revision),
    forget: (address) => server.forget(address),
    setName: (address, name) => server.setName(address, name),
    exchanges: (mac) => server.exchanges(mac),
    userClasses: () => server.userClasses(),
    activeLeases: () => server.activeLeases(),
    pools: () => server.pools(),
    alerts: () => [...server.alerts(), ...links.alerts()],
    listeners: () => links.listeners(),
    close() {
      discoveries.close();
      return links.close();
    },
  };
}
