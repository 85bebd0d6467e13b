import type { Alert, ForwarderStatus } from '@leasehold/contract';
import type { Route } from '@leasehold/dns';
import { Upstream } from './upstream.ts';

/** Every server that questions are sent on to. One that serves several domains has one record of health. */
export class UpstreamList {
  readonly #servers = new Map<string, Upstream>();
  /** The configured routes, and the delegations that have been used, by domain. */
  #routes = new Map<string, Route>();

  configure(routes: readonly Route[]): void {
    this.#routes = new Map(routes.map((route) => [route.domain, route]));
  }

  /** In the order in which they are to be asked. A demoted one keeps its place now and then, to see if it is back. */
  inOrder(route: Route): Upstream[] {
    if (!this.#routes.has(route.domain)) this.#routes.set(route.domain, route);
    const servers = route.servers.map((address) => this.#server(address));
    const isPassedOver = (server: Upstream): number => Number(server.isDemoted && !server.isDueForRetry);
    return servers.length === 1 ? servers : servers.sort((left, right) => isPassedOver(left) - isPassedOver(right));
  }

  /** The failing servers that have not been asked lately, each with a route that it serves. */
  *forgotten(): Generator<{ server: Upstream; route: Route }> {
    for (const route of this.#routes.values()) {
      for (const server of route.servers.flatMap((address) => this.#servers.get(address) ?? [])) {
        if (server.isDueForRecheck) yield { server, route };
      }
    }
  }

  statuses(now: number): ForwarderStatus[] {
    const uses = [...this.#routes.values()].flatMap(({ domain, servers }) =>
      servers.map((address) => ({ address, domain })),
    );
    return [...Map.groupBy(uses, ({ address }) => address)].map(([address, its]) =>
      this.#server(address).status([...new Set(its.map(({ domain }) => domain || '.'))], now),
    );
  }

  /** One for each set of servers of which none answers. Those that may refuse count only when they are silent. */
  alerts(): Alert[] {
    const isDown = ({ servers, fallback, isUpdatedByUs }: Route): boolean =>
      servers.every((address) => this.#servers.get(address)?.[fallback || isUpdatedByUs ? 'isSilent' : 'isFailing']);
    const down = [...this.#routes.values()].filter(isDown);
    return [...Map.groupBy(down, ({ id }) => id).values()].map((routes): Alert => {
      const { domain = '', servers = [] } = routes[0] ?? {};
      const others = routes.length > 1 ? ` and ${routes.length - 1} more` : '';
      const causes = servers.map((address) => `${address} ${this.#server(address).lastError}`).join('. ');
      const message = `No server answers${domain === '' ? ' for outside names' : ` for ${domain}${others}`}, so clients get only what is cached. ${causes}.`;
      return { kind: 'forwarders-failing', severity: 'error', subject: domain || 'forwarders', message };
    });
  }

  close(): void {
    for (const server of this.#servers.values()) server.close();
  }

  #server(address: string): Upstream {
    const server = this.#servers.get(address) ?? new Upstream(address);
    this.#servers.set(address, server);
    return server;
  }
}
