/** A program that listens for DHCPv6 on eth0, and prints each message's type and sender as a line of JSON. */
import { singleNode } from '../../node-role.ts';
import { openLinks } from '../links.ts';

const links = openLinks(
  () => {},
  { role: singleNode, count() {}, log: (_level, event) => console.log(event) },
  (packet, { fromAddress, senderMac = null }) =>
    console.log(JSON.stringify({ type: packet[0], fromAddress, senderMac })),
);
await links.configure({ interfaces: ['eth0'] }, [6]);
