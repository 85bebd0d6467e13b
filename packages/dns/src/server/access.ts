import { type Config, hasSameKeys, isSameValue } from '@leasehold/contract';
import { normaliseName } from '@leasehold/net';
import { keyRing, type TsigKey } from '../tsig/key.ts';
import { NetworkSet } from './network-set.ts';

const LOOPBACK = ['127.0.0.0/8', '::1'];

/** Whether the two configurations surely let the same clients do the same. */
export function hasSameAccess(before: Config, after: Config): boolean {
  return (
    before.zones === after.zones &&
    isSameValue([before.keys, before.dns], [after.keys, after.dns]) &&
    hasSameKeys(before.subnets, after.subnets, ({ cidr }) => cidr)
  );
}

/** Who may do what, beyond asking about the built-in zones. */
export class Access {
  readonly keys: ReadonlyMap<string, TsigKey>;
  readonly #forwarding: NetworkSet | undefined;
  readonly #transfers = new Map<string, { networks: NetworkSet; keyNames: string[] }>();

  constructor({ keys, zones, dns, subnets }: Config) {
    this.keys = keyRing(keys);
    if ((dns.forwarders ?? []).length > 0) {
      this.#forwarding = new NetworkSet(dns.allowForwarding ?? [...LOOPBACK, ...subnets.map(({ cidr }) => cidr)]);
    }
    for (const { name, allowTransfer = [] } of zones) {
      if (allowTransfer.length === 0) continue;
      this.#transfers.set(name, {
        networks: new NetworkSet(allowTransfer),
        keyNames: allowTransfer.map(normaliseName),
      });
    }
  }

  mayForward(address: string): boolean {
    return this.#forwarding?.has(address) ?? false;
  }

  mayTransfer(zone: string, address: string, keyName: string | undefined): boolean {
    const allowed = this.#transfers.get(zone);
    if (allowed === undefined) return false;
    return allowed.networks.has(address) || (keyName !== undefined && allowed.keyNames.includes(keyName));
  }
}
