/** The records that say whose a name is, in each of the four formats of docs/names.md. */
import { hash } from 'node:crypto';
import { hexBytes, remembering } from '../wire/addresses.ts';
import { type DnsRecord, nameBytes, Type } from '../wire/dns.ts';
import type { Identity } from './settings.ts';

const ETHERNET = 1;
const hex = (bytes: number[] | string) => Buffer.from(bytes as string).toString('hex');
const digest = (algorithm: string, bytes: number[]) => hash(algorithm, Buffer.from(bytes), 'hex');

const compute = remembering((key): DnsRecord => {
  const [format, name = '', kind, identifier = ''] = key.split(' ');
  const isMac = kind === 'mac';
  // A static host's is "that of a hardware address of type 0 with no bytes".
  const [type, ...hardware] = identifier === 'null' ? [0] : [ETHERNET, ...hexBytes(identifier)];
  const bytes = isMac ? [type!, ...hardware] : hardware;
  const hasDuid = !isMac && bytes[0] === 0xff;
  switch (format) {
    case 'dhcid': {
      // RFC 4701 §3.3 and §3.5
      const start = hex([0, isMac ? 0 : hasDuid ? 2 : 1, 1]);
      return {
        name,
        type: Type.DHCID,
        data: start + digest('sha256', [...bytes.slice(hasDuid ? 5 : 0), ...nameBytes(name)]),
      };
    }
    case 'dhcid-md5':
      return { name, type: Type.DHCID, data: hex([0, isMac ? 0 : 61]) + digest('md5', [...bytes, ...nameBytes(name)]) };
    case 'isc-txt': {
      const text = (isMac ? '00' : hasDuid ? '02' : '31') + digest('md5', bytes.slice(hasDuid ? 1 : 0));
      return { name, type: Type.TXT, data: hex([text.length]) + hex(text) };
    }
    default: {
      const identity = isMac ? [type!, hardware.length, ...hardware] : bytes;
      return { name, type: Type.KEY, data: hex([0x42, 0, 255, 0, identity.length, ...identity]) };
    }
  }
});

export function ownerRecord(format: string, name: string, { mac, clientId }: Identity): DnsRecord {
  return compute(`${format} ${name} ${clientId === null ? `mac ${mac}` : `id ${clientId}`}`);
}
