/**
 * For a socket that is tied to an interface, the kernel considers only the routes by that interface. So that replies
 * follow the whole routing table, we look up each destination's interface ourselves, and name it when we send.
 */
import { existsSync } from 'node:fs';
import { errorCode } from '../errors.ts';
import type { Device } from './host-interfaces.ts';
import { LOCAL_ROUTE, NetlinkRoutes, type Route } from './netlink-routes.ts';

/** A change to the routing table takes effect within this time. */
const CACHE_MS = 1000;
const MOST_CACHED = 4096;

/** Chooses the interface for replies to the requests that came in on one interface. */
export class ReplyRouter {
  readonly #device: Device;
  readonly #cache = new Map<string, Route>();
  /** Opened at first use, since a site without relays never needs it. */
  #routes: NetlinkRoutes | undefined;
  #expiresAt = 0;
  #isInVrf = false;

  constructor(device: Device) {
    this.#device = device;
  }

  /** The route of a reply to `to` from our address `from`, which is all zeros if the kernel may choose. */
  route(to: Buffer, from: Buffer): Route {
    const now = performance.now();
    if (now >= this.#expiresAt || this.#cache.size >= MOST_CACHED) this.#refresh(now);
    // A VRF has a routing table of its own, which the kernel uses for a socket that is tied to one of its interfaces.
    if (this.#isInVrf) return this.#device.index;

    const key = to.toString('latin1') + from.toString('latin1');
    let route = this.#cache.get(key);
    if (route === undefined) {
      route = this.#lookUp(to, from);
      this.#cache.set(key, route);
    }
    return route;
  }

  close(): void {
    this.#routes?.close();
    this.#routes = undefined;
  }

  #lookUp(to: Buffer, from: Buffer): Route {
    try {
      this.#routes ??= new NetlinkRoutes();
    } catch (error) {
      return errorCode(error);
    }
    const route = this.#routes.lookUp(to, from);
    return route === LOCAL_ROUTE ? this.#device.index : route;
  }

  #refresh(now: number): void {
    this.#cache.clear();
    this.#expiresAt = now + CACHE_MS;
    // The other kinds of master, such as a bridge, take an interface's packets away, so none would arrive here.
    this.#isInVrf = existsSync(`/sys/class/net/${this.#device.name}/master`);
  }
}
