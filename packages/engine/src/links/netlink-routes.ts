/** Asks the kernel how it would route a packet, as `ip route get` does. See rtnetlink(7). */
import { getSystemErrorName } from 'node:util';
import { linux } from './libc.ts';
import { NativeSocket } from './native-socket.ts';

/** The index of the interface that a packet would leave by, or the name of the error, such as ENETUNREACH. */
export type Route = number | string;

/** The route to an address of this machine, which leaves by no interface. */
export const LOCAL_ROUTE = 0;

const NLMSG_ERROR = 2;
const RTM_GETROUTE = 26;
const NLM_F_REQUEST = 1;
const RTN_UNICAST = 1;
const RTN_LOCAL = 2;
const attribute = { destination: 1, source: 2, outputInterface: 4, gateway: 5, via: 18, headerBytes: 4 } as const;
/** Offsets in a `struct nlmsghdr` and in the `struct rtmsg` or `struct nlmsgerr` that follows it. */
const at = {
  length: 0,
  type: 4,
  flags: 6,
  error: 16,
  family: 16,
  destinationBits: 17,
  sourceBits: 18,
  routeType: 23,
  attributes: 28,
} as const;

/** `struct sockaddr_nl`. */
const kernel = Buffer.alloc(12);
kernel.writeUInt16LE(linux.AF_NETLINK, 0);

function encodeRequest(to: Uint8Array, from: Uint8Array): Buffer {
  const attributeBytes = attribute.headerBytes + to.length;
  const request = Buffer.allocUnsafe(at.attributes + 2 * attributeBytes).fill(0);
  request.writeUInt32LE(request.length, at.length);
  request.writeUInt16LE(RTM_GETROUTE, at.type);
  request.writeUInt16LE(NLM_F_REQUEST, at.flags);
  request[at.family] = to.length === 4 ? linux.AF_INET : linux.AF_INET6;
  request[at.destinationBits] = to.length * 8;
  request[at.sourceBits] = from.length * 8;

  function writeAddress(offset: number, type: number, address: Uint8Array): void {
    request.writeUInt16LE(attributeBytes, offset);
    request.writeUInt16LE(type, offset + 2);
    request.set(address, offset + attribute.headerBytes);
  }
  writeAddress(at.attributes, attribute.destination, to);
  writeAddress(at.attributes + attributeBytes, attribute.source, from);
  return request;
}

/** Where an attribute's value starts. */
function findAttribute(reply: Buffer, type: number): number | undefined {
  // Each attribute starts with its length and its type, and is padded to a multiple of four bytes.
  for (let offset = at.attributes; offset < reply.length; offset += (reply.readUInt16LE(offset) + 3) & ~3) {
    if (reply.readUInt16LE(offset + 2) === type) return offset + attribute.headerBytes;
  }
  return undefined;
}

function decodeReply(reply: Buffer): Route {
  if (reply.readUInt16LE(at.type) === NLMSG_ERROR) return getSystemErrorName(reply.readInt32LE(at.error));
  if (reply[at.routeType] === RTN_LOCAL) return LOCAL_ROUTE;
  const offset = findAttribute(reply, attribute.outputInterface);
  return offset === undefined ? 'ENETUNREACH' : reply.readUInt32LE(offset);
}

export interface RouteDetails {
  readonly route: Route;
  /** It leads to one other host: the address is neither ours, nor a broadcast address, nor a group. */
  readonly isUnicast: boolean;
  readonly hasRouter: boolean;
}

export class NetlinkRoutes {
  readonly #socket = new NativeSocket(linux.AF_NETLINK, linux.SOCK_RAW, linux.NETLINK_ROUTE);

  /** `from` is all zeros when any source address will do. It counts because a routing rule may match on it. */
  lookUp(to: Uint8Array, from: Uint8Array): Route {
    const reply = this.#ask(to, from);
    return typeof reply === 'string' ? reply : decodeReply(reply);
  }

  describe(to: Uint8Array): RouteDetails {
    const reply = this.#ask(to, new Uint8Array(to.length));
    const route = typeof reply === 'string' ? reply : decodeReply(reply);
    if (typeof reply === 'string' || typeof route === 'string') return { route, isUnicast: false, hasRouter: false };
    // `via` names a router of the other family.
    const router = findAttribute(reply, attribute.gateway) ?? findAttribute(reply, attribute.via);
    return { route, isUnicast: reply[at.routeType] === RTN_UNICAST, hasRouter: router !== undefined };
  }

  /** Gives the reply, or the name of the error. */
  #ask(to: Uint8Array, from: Uint8Array): Buffer | string {
    // The kernel has answered by the time the send returns.
    return this.#socket.send(encodeRequest(to, from), kernel) ?? this.#socket.receive() ?? 'ENOBUFS';
  }

  close(): void {
    this.#socket.close();
  }
}
