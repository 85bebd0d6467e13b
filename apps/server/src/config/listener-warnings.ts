import { type Config, type FieldPath, type Finding, finding, type Listener } from '@leasehold/contract';

/** The setting that a listener comes from: the site's list if that names it, and otherwise a node's. */
function settingOf({ service, name }: Listener, config: Config): FieldPath {
  for (const [place, { dhcp, dns }] of [config, ...config.nodes].entries()) {
    const lists = service === 'dns' ? { listen: dns?.listen } : { interfaces: dhcp?.interfaces, listen: dhcp?.listen };
    for (const [key, list = []] of Object.entries(lists)) {
      if (list.includes(name)) return [...(place === 0 ? [] : ['nodes', place - 1]), service, key, list.indexOf(name)];
    }
  }
  return [service];
}

/**
 * Warnings about sockets that could not be opened. The change is still applied, since the engine keeps trying to open
 * them.
 */
export function listenerWarnings(listeners: readonly Listener[], config: Config): Finding[] {
  return listeners
    .filter(({ state }) => state !== 'listening')
    .map((listener) => finding(settingOf(listener, config), listener.problem ?? `${listener.name} is not open yet`));
}
