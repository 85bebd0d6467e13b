import type { Config, OptionValue } from '@leasehold/contract';

/** Gives a proposed subnet another domain, in every place where the proposal used the old one. */
export function withDomain(
  config: Config,
  subnetIndex: number,
  zoneIndexes: readonly number[],
  domain: string,
): Config {
  const subnet = config.subnets[subnetIndex];
  if (subnet === undefined) return config;
  const old = subnet.naming?.domain ?? config.naming?.domain;
  const renamed = (name: string): string => (name === old ? domain : name);

  const options: Record<string, OptionValue> = { ...subnet.options };
  const { 'domain-name': name, 'domain-search': search } = options;
  if (typeof name === 'string') options['domain-name'] = renamed(name);
  if (Array.isArray(search)) options['domain-search'] = (search as string[]).map(renamed);

  // Only the first: while it is being typed, the domain may pass through the name of the reverse zone.
  const forward = zoneIndexes.find((index) => config.zones[index]?.name === old);
  return {
    ...config,
    subnets: config.subnets.with(subnetIndex, { ...subnet, options, naming: { ...subnet.naming, domain } }),
    zones: config.zones.map((zone, index) => (index === forward ? { ...zone, name: domain } : zone)),
  };
}
