import { randomInt } from 'node:crypto';
import { contains, toHex } from '@leasehold/net';
import { arpSender, encodeArpRequest, encodeEcho, ICMP_ECHO_REPLY, ipPayload, NO_ADDRESS } from './frames.ts';
import { linux } from './libc.ts';
import { inetAddress, NativeSocket, readInetAddress, stationAddress } from './native-socket.ts';
import type { ProbeMethod } from './prober.ts';
import type { Link } from './types.ts';

/** A host may ignore a ping, but not ARP. */
export function byArp(link: Pick<Link, 'addresses'>, interfaceIndex: number, mac: Uint8Array): ProbeMethod {
  const everyStation = stationAddress(interfaceIndex, linux.ETH_P_ARP);
  const socket = new NativeSocket(linux.AF_PACKET, linux.SOCK_DGRAM, 0, (opened) => opened.bind(everyStation));
  return {
    ask(address) {
      // Asking from 0.0.0.0 looks like a rival claim to a host that is checking the address (RFC 5227 §2.1.1),
      // so we do that only where we have no address of our own.
      const sender = link.addresses.find(({ network }) => contains(network, address))?.address ?? NO_ADDRESS;
      return socket.send(encodeArpRequest(mac, sender, address), everyStation);
    },
    collect(heard) {
      socket.drain((packet) => {
        const sender = arpSender(packet);
        if (sender !== undefined) heard(sender.address, toHex(sender.mac, ':'));
      });
    },
    close: () => socket.close(),
  };
}

/** A raw socket takes CAP_NET_RAW. The other kind is open to the groups in net.ipv4.ping_group_range. */
function openIcmp(): { socket: NativeSocket; hasIpHeader: boolean } {
  try {
    return { socket: new NativeSocket(linux.AF_INET, linux.SOCK_RAW, linux.IPPROTO_ICMP), hasIpHeader: true };
  } catch {
    return { socket: new NativeSocket(linux.AF_INET, linux.SOCK_DGRAM, linux.IPPROTO_ICMP), hasIpHeader: false };
  }
}

export function byEcho(): ProbeMethod {
  const { socket, hasIpHeader } = openIcmp();
  const identifier = randomInt(0x1_00_00);
  let sequence = 0;
  return {
    ask(address) {
      sequence = (sequence + 1) & 0xff_ff;
      return socket.send(encodeEcho(identifier, sequence), inetAddress(address, 0));
    },
    collect(heard) {
      socket.drain((packet, from) => {
        const [type] = hasIpHeader ? ipPayload(packet) : packet;
        if (type === ICMP_ECHO_REPLY) heard(readInetAddress(from), undefined);
      });
    },
    close: () => socket.close(),
  };
}
