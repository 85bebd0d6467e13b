import { setTimeout as sleep } from 'node:timers/promises';
import type { Ipv4 } from '@leasehold/net';
import { done, type Outcome, refuse } from '../commands.ts';
import { errorCode } from '../errors.ts';
import { CLIENT_PORT, decodeDatagram, EVERY_HOST, encodeDatagram, NO_ADDRESS, SERVER_PORT } from './frames.ts';
import { readDevices } from './host-interfaces.ts';
import { libc, linux } from './libc.ts';
import { NativeSocket, stationAddress } from './native-socket.ts';

type Answers = Outcome<{ from: Ipv4; payload: Uint8Array }[]>;

const LISTEN_MS = 2000;
const MOST_ANSWERS = 1000;

/** Classic BPF, so that a busy link does not crowd the answers out. Each row: code, jump if so, jump if not, value. */
const udpToClientPort = [
  [0x30, 0, 0, 9], // Load the protocol.
  [0x15, 0, 4, linux.IPPROTO_UDP],
  [0xb1, 0, 0, 0], // Load the length of the IP header.
  [0x48, 0, 0, 2], // Load the destination port, which is past it.
  [0x15, 0, 1, CLIENT_PORT],
  [0x06, 0, 0, 0xff_ff], // Keep.
  [0x06, 0, 0, 0], // Drop.
] as const;

/** The kernel is given its address, so it must outlive the call. */
const program = Buffer.alloc(udpToClientPort.length * 8);
for (const [row, [code, ifSo, ifNot, value]] of udpToClientPort.entries()) {
  program.writeUInt16LE(code, row * 8);
  program.set([ifSo, ifNot], row * 8 + 2);
  program.writeUInt32LE(value, row * 8 + 4);
}

/** `struct sock_fprog`. */
function filter(): Buffer {
  const bytes = Buffer.alloc(16);
  bytes.writeUInt16LE(udpToClientPort.length, 0);
  bytes.writeBigUInt64LE(libc().koffi.address(program), 8);
  return bytes;
}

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
    opened.set(linux.SO_ATTACH_FILTER, filter());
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
