/** The few machines of every scenario, and what they say about themselves. */
import type { Family } from '../wire/addresses.ts';
import type { NameOption, Sender } from '../wire/message.ts';

export const machineNames = ['a', 'b', 'c', 'd'] as const;
export type MachineName = (typeof machineNames)[number];

/** The server is on `lan`, and `far` is behind a relay. */
export type LinkName = 'lan' | 'far';

export interface Traits {
  link: LinkName;
  name: string | undefined;
  nameOption: NameOption;
  /** What its IPv4 client identifier is made of. Every `clone` has the same. */
  clientId: 'none' | 'mac' | 'duid' | 'clone';
  /** Machines with the `shared` DUID are interfaces of one. */
  duid: 'mac' | 'uuid' | 'shared';
  userClass: string | undefined;
}

export const plainTraits: Traits = {
  link: 'lan',
  name: 'box',
  nameOption: 'host-name',
  clientId: 'none',
  duid: 'mac',
  userClass: undefined,
};

export const serverAddresses = { 4: '198.18.1.9', 6: '2001:db8:1::9' };
export const relayAddresses = { 4: '198.18.2.60', 6: '2001:db8:2::60' };

export const macOf = (machine: MachineName) => `02:00:00:00:00:0${machine}`;

export function duidOf(machine: MachineName, kind: Traits['duid']): string {
  if (kind === 'mac') return `00:03:00:01:${macOf(machine)}`;
  return `00:04:${'77:'.repeat(15)}${kind === 'shared' ? 'ff' : `0${machine}`}`;
}

export interface Interface {
  machine: MachineName;
  traits: Traits;
  family: Family;
  /** 0 or 1. A machine may have a second DHCPv6 association, as its boot ROM does. */
  association: number;
  /** Whether the DHCPv6 relay passes on hardware addresses. */
  relayTellsMac: boolean;
}

export function senderOf({ machine, traits, family, association, relayTellsMac }: Interface): Sender {
  const { link, name, nameOption, userClass } = traits;
  const mac = macOf(machine);
  const withDuid = `ff:00:00:0${association}:0${machine}:${duidOf(machine, traits.duid)}`;
  const clientIds = { none: null, mac: `01:${mac}`, duid: withDuid, clone: '00:63:6c:6f:6e:65' };
  const relay = {
    address: relayAddresses[family],
    circuitId: 'ab'.includes(machine) ? 'port-1' : 'port-2',
    subscriberId: 'ac'.includes(machine) ? 'gold' : 'plain',
  };
  const isMacKnown = family === 4 || link === 'lan' || relayTellsMac || traits.duid === 'mac';
  return {
    mac: isMacKnown ? mac : null,
    clientId: family === 6 ? withDuid : clientIds[traits.clientId],
    name,
    nameOption,
    userClass,
    relay: link === 'far' ? relay : undefined,
  };
}
