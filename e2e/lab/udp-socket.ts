/** Runs in a namespace. It binds a UDP socket there, and hands it to the test. */
import { createSocket } from 'node:dgram';

const socket = createSocket('udp4');
socket.bind(Number(process.argv[3]), process.argv[2], () => process.send?.('bound', socket));
