import {
  type Config,
  DEFAULT_OUTSIDE_REPLIES_PER_SECOND,
  hasSameKeys,
  isSameValue,
  type Subnet,
} from '@leasehold/contract';
import { normaliseName } from '@leasehold/net';
import { keyRing, type TsigKey } from '../tsig/key.ts';
import { NetworkSet } from './network-set.ts';
import { ReplyLimit } from './reply-limit.ts';
import { Rotation } from './rotation.ts';
import { Routes } from './routes.ts';

/** Loopback and link-local addresses, which no router passes on. */
const NEARBY = ['127.0.0.0/8', '::1', '169.254.0.0/16', 'fe80::/10'];

function networksOf({ cidr, pools = [] }: Subnet): string[] {
  return [cidr, ...pools.flatMap(({ range, delegatedLength }) => (delegatedLength === undefined ? [] : [range]))];
}

function domainsOf(levels: readonly Pick<Subnet, 'naming'>[]): string[] {
  return levels.flatMap(({ naming }) => naming?.domain ?? []);
}

function domainsIn(subnet: Subnet): string[] {
  return domainsOf([subnet, ...(subnet.pools ?? [])]);
}

/** Whether the two configurations surely let the same clients do the same. */
export function hasSameAccess(before: Config, after: Config): boolean {
  return (
    before.zones === after.zones &&
    before.classes === after.classes &&
    isSameValue([before.keys, before.dns, before.naming], [after.keys, after.dns, after.naming]) &&
    hasSameKeys(before.subnets, after.subnets, (subnet) => [networksOf(subnet), domainsIn(subnet)].join())
  );
}

/** Who may do what, beyond asking about the built-in zones, and where their questions go. */
export class Access {
  readonly keys: ReadonlyMap<string, TsigKey>;
  readonly routes: Routes;
  readonly keepPrivate: boolean;
  readonly rotation: Rotation | undefined;
  /** The domains in which a bare name is looked for, in order. Empty unless `dns.bareNames` is on. */
  readonly bareDomains: readonly string[];
  readonly outsideLimit: ReplyLimit;
  readonly #forwarding: NetworkSet;
  readonly #own: NetworkSet;
  readonly #transfers = new Map<string, { networks: NetworkSet; keyNames: string[] }>();

  constructor(config: Config) {
    const { keys, zones, dns, subnets, classes } = config;
    const ownNetworks = [...NEARBY, ...subnets.flatMap(networksOf)];
    const secondaries = zones
      .flatMap(({ allowTransfer = [] }) => allowTransfer)
      .filter((entry) => !entry.endsWith('/0'));
    this.keys = keyRing(keys);
    this.routes = new Routes(config);
    this.keepPrivate = dns.keepPrivate ?? false;
    this.rotation = dns.rotateAddresses === false ? undefined : new Rotation();
    const domains = (): string[] => [...domainsOf([config]), ...subnets.flatMap(domainsIn), ...domainsOf(classes)];
    this.bareDomains = dns.bareNames ? [...new Set(domains())] : [];
    this.outsideLimit = new ReplyLimit(dns.outsideRepliesPerSecond ?? DEFAULT_OUTSIDE_REPLIES_PER_SECOND);
    this.#forwarding = new NetworkSet(dns.allowForwarding ?? ownNetworks);
    this.#own = new NetworkSet([...ownNetworks, ...secondaries]);
    for (const { name, allowTransfer = [] } of zones) {
      if (allowTransfer.length === 0) continue;
      this.#transfers.set(name, {
        networks: new NetworkSet(allowTransfer),
        keyNames: allowTransfer.map(normaliseName),
      });
    }
  }

  mayForward(address: string): boolean {
    return this.#forwarding.has(address);
  }

  /** Whether the address is in one of the site's own networks, or is a secondary's. */
  isOwn(address: string): boolean {
    return this.#own.has(address);
  }

  mayTransfer(zone: string, address: string, keyName: string | undefined): boolean {
    const allowed = this.#transfers.get(zone);
    if (allowed === undefined) return false;
    return allowed.networks.has(address) || (keyName !== undefined && allowed.keyNames.includes(keyName));
  }
}
