import { type Config, type FieldPath, type Finding, finding, type Listener } from '@leasehold/contract';

function settingOf({ service, name }: Listener, { dhcp, dns }: Config): FieldPath {
  const lists = service === 'dns' ? { listen: dns.listen } : { interfaces: dhcp.interfaces, listen: dhcp.listen };
  for (const [key, list = []] of Object.entries(lists)) {
    if (list.includes(name)) return [service, key, list.indexOf(name)];
  }
  return [service];
}

/** The change stands, since the engine keeps trying to open them. */
export function listenerWarnings(listeners: readonly Listener[], config: Config): Finding[] {
  return listeners
    .filter(({ state }) => state !== 'listening')
    .map((listener) => finding(settingOf(listener, config), listener.problem ?? `${listener.name} is not open yet`));
}
