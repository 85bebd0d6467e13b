import type { Program } from '../program.ts';

export interface ClientOptions {
  /** Default: eth0. */
  readonly interface?: string;
  /** Sent as option 12. */
  readonly hostname?: string;
  /** Sent as option 81, asking the server to update DNS. */
  readonly fqdn?: string;
  readonly userClass?: string;
  /** DHCPv6, with dhclient or dhcpcd. */
  readonly ipv6?: { readonly wantsPrefix?: boolean };
  /** For its configuration and its state, so that it can be restarted with its leases. Default: a new one. */
  readonly directory?: string;
  /** More lines of configuration for dhclient or dhcpcd; more arguments for udhcpc. */
  readonly extra?: readonly string[];
}

export interface ClientSetup extends ClientOptions {
  readonly interface: string;
  readonly directory: string;
  readonly script: string;
}

/** The environment of one run of the client's script. */
export type Variables = Readonly<Record<string, string | undefined>>;

export interface ClientLease {
  readonly reason: 'bound' | 'renewed' | 'rebound';
  readonly address: string;
  readonly serverId: string;
  readonly leaseSeconds: number;
  readonly routers: string[];
  readonly nameServers: string[];
  readonly search: string[];
  /** Everything, under the client's own names. */
  readonly variables: Variables;
}

/** What differs from one client to the next. */
export interface ClientKind {
  /** Shell that puts the lease on the interface. */
  readonly apply: string;
  /** Writes its files, and gives the command that runs it in the foreground. */
  prepare(setup: ClientSetup): string[];
  /** Undefined unless this run of the script reports a lease. */
  read(variables: Variables): ClientLease | undefined;
  release(program: Program, runAgain: (...flags: string[]) => Promise<unknown>): Promise<unknown>;
  /** Makes it renew now, if it can be told to. */
  renew?(program: Program): Promise<void> | void;
  /** Ends it cleanly, with no RELEASE. Default: SIGTERM. */
  stop?(program: Program): Promise<unknown>;
}

export function words(text = ''): string[] {
  return text.split(/\s+/).flatMap((word) => (word === '' ? [] : [word.replace(/\.$/, '')]));
}

const reasons: Record<string, ClientLease['reason']> = {
  BOUND: 'bound',
  REBOOT: 'bound',
  RENEW: 'renewed',
  REBIND: 'rebound',
  BOUND6: 'bound',
  RENEW6: 'renewed',
  REBIND6: 'rebound',
};

/** dhcpcd names its variables as dhclient does. */
export function readIscVariables(variables: Variables): ClientLease | undefined {
  const reason = reasons[variables.reason ?? ''];
  if (reason === undefined) return undefined;
  return {
    reason,
    address: variables.new_ip_address ?? variables.new_ip6_address ?? variables.new_dhcp6_ia_na1_ia_addr1 ?? '',
    serverId: variables.new_dhcp_server_identifier ?? '',
    leaseSeconds: Number(variables.new_dhcp_lease_time),
    routers: words(variables.new_routers),
    nameServers: words(variables.new_domain_name_servers ?? variables.new_dhcp6_name_servers),
    search: words(variables.new_domain_search ?? variables.new_dhcp6_domain_search),
    variables,
  };
}
