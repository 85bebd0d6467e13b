/** Where questions go that the built-in zones do not answer. */
import { type Endpoint, formatEndpoint, nameProblem, normaliseName, parseEndpoint, parseNetwork } from '@leasehold/net';
import * as z from 'zod';
import { Comment, DomainName, spelled } from './scalars.ts';

const DNS_PORT = 53;
/** RFC 7858 §3.1 */
const TLS_PORT = 853;

export interface ForwarderAddress extends Endpoint {
  /** For DNS over TLS: the name, or else the address, that the server's certificate must have. */
  readonly tlsName: string | undefined;
}

/** Reads `192.0.2.53`, `192.0.2.53:5353` or `tls://192.0.2.53:853#resolver.example`. */
export function parseForwarder(text: string): ForwarderAddress | undefined {
  const [, overTls, given] = /^tls:\/\/([^#]+)(?:#(.+))?$/i.exec(text) ?? [];
  const endpoint = overTls === undefined ? parseEndpoint(text, DNS_PORT) : parseEndpoint(overTls, TLS_PORT);
  const name = given && normaliseName(given);
  if (endpoint === undefined || (name !== undefined && nameProblem(name) !== undefined)) return undefined;
  return { ...endpoint, tlsName: overTls && (name ?? endpoint.address) };
}

function formatForwarder(forwarder: ForwarderAddress): string {
  const { address, tlsName } = forwarder;
  if (tlsName === undefined) return formatEndpoint(forwarder);
  return `tls://${formatEndpoint(forwarder)}${tlsName === address ? '' : `#${tlsName}`}`;
}

export const Forwarder = spelled((text) => {
  const parsed = parseForwarder(text);
  return parsed && formatForwarder(parsed);
}, 'an IP address with an optional port, such as 192.0.2.1:53, or tls://192.0.2.1#NAME');

export const ForwardZone = z
  .strictObject({
    name: DomainName.refine(
      (name) => parseNetwork(name) === undefined,
      'give a network by its reverse zone, such as 10.in-addr.arpa for 10.0.0.0/8',
    ).describe('The domain, with every name under it. It may be a reverse one.'),
    forwarders: z.array(Forwarder).min(1).describe('Who is asked about it, in this order.'),
    comment: Comment.optional(),
  })
  .meta({ id: 'ForwardZone' });
export type ForwardZone = z.infer<typeof ForwardZone>;

export const DEFAULT_OUTSIDE_REPLIES_PER_SECOND = 100;
