/** A real engine, on a simulated host with one interface. */
import { createEngine } from '@leasehold/engine/engine';
import type { Disk } from '@leasehold/engine/testing/disk';
import { silentLinks } from '@leasehold/engine/testing/offline-engine';
import { cidr, ip } from '@leasehold/net';
import type { Message4 } from '../wire/dhcp4.ts';
import type { Sender } from '../wire/message.ts';

type Host = NonNullable<Parameters<typeof createEngine>[0]['host']>;

export interface NodeSetup {
  disk: Disk;
  isShared: boolean;
  isActive: boolean;
  addresses: { 4: string; 6: string };
  createZoneClient: Host['createZoneClient'];
}

export function startNode({ disk, isShared, isActive, addresses, createZoneClient }: NodeSetup) {
  const sent: Buffer[] = [];
  const send = (payload: Uint8Array) => void sent.push(Buffer.from(payload));
  const link4 = {
    interfaceName: 'eth0',
    addresses: [{ address: ip(addresses[4]), network: cidr(addresses[4].replace(/\d+$/, '0/24')) }],
    sendTo: send,
    broadcast: send,
    sendToHardware: send,
  };
  const broadcastLink4 = { ...link4, isBroadcast: true };
  const link6 = { interfaceName: 'eth0', addresses: [addresses[6]] };
  let handlers: Parameters<Host['openLinks']>;

  const host: Host = {
    createZoneClient,
    listInterfaces: () => [
      {
        name: 'eth0',
        mac: '02:00:00:00:00:fe',
        up: true,
        loopback: false,
        addresses: [`${addresses[4]}/24`],
        ipv6Addresses: [addresses[6]],
      },
    ],
    openLinks(...given) {
      handlers = given;
      return silentLinks;
    },
  };
  const role = { isShared, isActive, holdsTerm: () => role.isActive, leaseClock: Date.now, failure: undefined };
  const engine = createEngine({
    nodeName: 'node',
    role,
    host,
    stored: disk.load(),
    writer: { write: (batch, onResult) => disk.write(batch, onResult), close: async () => {} },
    log() {},
    onEvents() {},
  });

  return {
    ...engine,
    role,
    /** The DHCP packets that it has sent, until somebody takes them. */
    sent,
    receive4(packet: Buffer, { relay }: Sender, { ciaddr = '0.0.0.0', isUnicast }: Message4) {
      handlers[0](packet, relay || isUnicast ? link4 : broadcastLink4, ip(relay?.address ?? ciaddr), relay ? 67 : 68);
    },
    receive6(packet: Buffer, { relay, mac }: Sender) {
      const from = relay
        ? { fromAddress: relay.address, fromPort: 547, isMulticast: false }
        : { fromAddress: 'fe80::1234', fromPort: 546, isMulticast: true, senderMac: mac! };
      handlers[2](packet, { link: link6, reply: send, ...from });
    },
  };
}

export type Node = ReturnType<typeof startNode>;
