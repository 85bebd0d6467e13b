import { randomInt } from 'node:crypto';
import { Dhcp4Server, explainDevice, looksLikeDiscover, searchRequest, serversIn, type Time } from '@leasehold/dhcp';
import { type Ipv4, ip } from '@leasehold/net';
import { done, refuse } from '../commands.ts';
import { listInterfaces } from '../links/host-interfaces.ts';
import { Intake } from './intake.ts';
import type { DhcpDependencies, DhcpService } from './types.ts';

/** The addresses of the interfaces that are served. */
function servedAddresses(interfaces: readonly string[]): { address: Ipv4 }[] {
  if (interfaces.length === 0) return [];
  return listInterfaces()
    .filter(({ name }) => interfaces.includes(name))
    .flatMap(({ addresses }) => addresses.map((text) => ({ address: ip(text.split('/')[0] ?? '') })));
}

/** Gives the DHCP package its sockets and its clocks. */
export function createDhcpService({ stored, names, openLinks, ...context }: DhcpDependencies): DhcpService {
  const { journal, now, log, count } = context;
  const time = (): Time => ({ wall: now(), steady: performance.now() });
  let interfaces: readonly string[] = [];

  const server: Dhcp4Server = new Dhcp4Server({
    stored,
    journal,
    names,
    time,
    count,
    probe: (address, link, onResult) => void links.probe(address, link).then(onResult),
    onClockJump: (jumpMs) =>
      log('warn', 'clock.jumped', 'The clock jumped; leases keep the time that they had left', { jumpMs }),
  });
  const intake = new Intake(() => count('dhcp.dropped.overloaded'));
  const links = openLinks((packet, link, fromAddress, fromPort) => {
    const arrival = { link, fromAddress, fromPort };
    if (looksLikeDiscover(packet)) intake.add(() => server.receive(packet, arrival));
    else server.receive(packet, arrival);
  });

  return {
    configure(config) {
      interfaces = config.dhcp.interfaces ?? [];
      server.configure(config);
      return links.configure(config.dhcp);
    },

    explain(request, draft) {
      const answer = explainDevice(request, {
        inventory: server.inventory(draft?.config),
        names: draft?.names ?? names,
        ownAddresses: servedAddresses(draft ? (draft.config.dhcp.interfaces ?? []) : interfaces),
        steady: time().steady,
      });
      return 'steps' in answer ? done(answer) : refuse('invalid', answer.message, answer.field);
    },

    async findServers(interfaceName) {
      const xid = randomInt(2 ** 32);
      const heard = await links.askAsClient(interfaceName, (mac) => searchRequest(mac, xid));
      if (!heard.ok) return heard;
      const own = servedAddresses(interfaces);
      return done(serversIn(heard.value, xid, (server) => own.some(({ address }) => address === ip(server))));
    },

    tick: () => server.tick(),
    lease: (address) => server.lease(address),
    leases: () => server.leases(),
    endLease: (address) => server.endLease(address),
    setName: (address, name) => server.setName(address, name),
    exchanges: (mac) => server.exchanges(mac),
    userClasses: () => server.userClasses(),
    activeLeases: () => server.activeLeases(),
    pools: () => server.pools(),
    alerts: () => server.alerts(),
    listeners: () => links.listeners(),
    close() {
      intake.close();
      return links.close();
    },
  };
}
