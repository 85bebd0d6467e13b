import { setTimeout as sleep } from 'node:timers/promises';
import type { Ipv4 } from '@leasehold/net';
import { done, type Outcome, refuse } from '../commands.ts';
import { errorCode } from '../errors.ts';
import { CLIENT_PORT, decodeDatagram, EVERY_HOST, encodeDatagram, NO_ADDRESS, SERVER_PORT } from './frames.ts';
import { readDevices } from './host-interfaces.ts';
import { linux } from './libc.ts';
import { NativeSocket, stationAddress } from './native-socket.ts';
import { bpf, socketFilter } from './socket-filter.ts';

type Answers = Outcome<{ from: Ipv4; payload: Uint8Array }[]>;

const LISTEN_MS = 2000;
const MOST_ANSWERS = 1000;

/** Keeps only UDP to the client port, so that a busy link does not crowd the answers out. */
const udpToClientPort = socketFilter([
  [bpf.loadByte, 0, 0, 9], // The protocol.
  [bpf.ifEqual, 0, 4, linux.IPPROTO_UDP],
  [bpf.loadIpHeaderLength, 0, 0, 0],
  [bpf.loadHalfWordAfterIpHeader, 0, 0, 2], // The destination port.
  [bpf.ifEqual, 0, 1, CLIENT_PORT],
  [bpf.keepBytes, 0, 0, 0xff_ff],
  [bpf.keepBytes, 0, 0, 0],
]);

async function ask(name: string, request: (hardwareAddress: Uint8Array) => Uint8Array): Promise<Answers> {
  const device = readDevices().get(name);
  if (device === undefined) return refuse('not-found', `This machine has no interface called ${name}.`);
  if (device.mac === undefined) return refuse('not-possible', `${name} is not an Ethernet interface.`);
  // Silence on a dead link would pass for "no other server".
  if ((device.flags & linux.IFF_LOWER_UP) === 0) {
    return refuse('not-possible', `${name} is down or unplugged; bring it up and try again.`);
  }

  const payload = request(device.mac);
  const packet = encodeDatagram({
    from: NO_ADDRESS,
    fromPort: CLIENT_PORT,
    to: EVERY_HOST,
    toPort: SERVER_PORT,
    payload,
  });
  const everyStation = stationAddress(device.index, linux.ETH_P_IP);
  const socket = new NativeSocket(linux.AF_PACKET, linux.SOCK_DGRAM, 0, (opened) => {
    opened.set(linux.SO_ATTACH_FILTER, udpToClientPort());
    opened.bind(everyStation);
  });
  try {
    const failure = socket.send(packet, everyStation);
    if (failure !== undefined) return refuse('unavailable', `Nothing could be sent on ${name} (${failure}).`);
    await sleep(LISTEN_MS);

    const answers: { from: Ipv4; payload: Uint8Array }[] = [];
    socket.drain((received) => {
      const datagram = decodeDatagram(received);
      if (datagram === undefined || answers.length === MOST_ANSWERS) return;
      answers.push({ from: datagram.from, payload: Uint8Array.from(datagram.payload) });
    });
    return done(answers);
  } finally {
    socket.close();
  }
}

/** It works below IP, so the interface needs no address, port 68 may be taken, and we do not hear ourselves. */
export async function askAsClient(
  name: string,
  request: (hardwareAddress: Uint8Array) => Uint8Array,
): Promise<Answers> {
  try {
    return await ask(name, request);
  } catch (error) {
    const code = errorCode(error);
    const why =
      code === 'EPERM' ? 'that needs a privilege; run as root, or grant CAP_NET_RAW' : `the system answered ${code}`;
    return refuse('unavailable', `Other DHCP servers cannot be looked for on ${name}: ${why}.`);
  }
}
