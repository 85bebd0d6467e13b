import { addressFamily, canonicalAddress } from './address.ts';

export interface Endpoint {
  readonly address: string;
  readonly port: number;
}

/** Reads `192.0.2.1:53`, `[2001:db8::1]:53`, or either address alone. */
export function parseEndpoint(text: string, defaultPort: number): Endpoint | undefined {
  const bare = canonicalAddress(text);
  if (bare !== undefined) return { address: bare, port: defaultPort };

  const match = /^(?:\[(.+)\]|([^:]+))(?::(\d{1,5}))?$/.exec(text);
  const address = canonicalAddress(match?.[1] ?? match?.[2] ?? '');
  const port = Number(match?.[3] ?? defaultPort);
  return address === undefined || port < 1 || port > 65_535 ? undefined : { address, port };
}

export function formatEndpoint({ address, port }: Endpoint): string {
  return addressFamily(address) === 6 ? `[${address}]:${port}` : `${address}:${port}`;
}
