import { createSocket, type Socket } from 'node:dgram';
import { type Failure, failure } from '@leasehold/dns';
import { addressFamily, type Endpoint, parseEndpoint } from '@leasehold/net';
import { errorCode } from '../errors.ts';

const DNS_PORT = 53;

/** For text that is already validated. */
export function dnsEndpoint(text: string): Endpoint {
  const endpoint = parseEndpoint(text, DNS_PORT);
  if (endpoint === undefined) throw new TypeError(`"${text}" was used without being validated`);
  return endpoint;
}

/**
 * A socket of the address's family. We send only to addresses, so its `lookup` skips the resolver and a turn of the
 * event loop.
 */
export function udpSocketFor(address: string): Socket {
  const family = addressFamily(address);
  return createSocket({
    type: family === 6 ? 'udp6' : 'udp4',
    ipv6Only: family === 6,
    lookup: (host, _options, found) => found(null, host, family),
  });
}

export function networkFailure(error: unknown): Failure {
  const code = errorCode(error);
  if (code === 'ECONNREFUSED') return failure('unreachable', 'has no DNS server running on that port');
  return failure('unreachable', `cannot be reached (${code})`);
}

export const silence = failure(
  'unreachable',
  'did not answer; check that it is running and that no firewall is in the way',
);
export const cancelled = failure('error', 'was not waited for, because the settings changed or Leasehold is stopping');
export const termEnded = failure('error', 'was sent nothing more, because another node may have become the active one');
