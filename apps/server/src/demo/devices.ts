import { createHash } from 'node:crypto';
import { toHex } from '@leasehold/net';
import { type NetworkName, reserved } from './site.ts';

interface Model {
  /** The first three bytes of its hardware address. */
  readonly maker: string;
  readonly vendorClass?: string;
  /** Sends its name in option 81 as well as in option 12. */
  readonly sendsFqdn?: boolean;
  /** Releases its lease when it goes. Most devices just fall silent. */
  readonly releases?: boolean;
}

export interface Device extends Omit<Model, 'maker'> {
  readonly mac: string;
  readonly network: NetworkName;
  readonly hostname?: string;
  readonly userClass?: string;
}

const dell: Model = { maker: '18:db:f2', vendorClass: 'MSFT 5.0', sendsFqdn: true };
const thinkPad: Model = { maker: '8c:16:45', sendsFqdn: true, releases: true };
const macBook: Model = { maker: '3c:22:fb', releases: true };
const iPhone: Model = { maker: 'f0:18:98' };
const pixel: Model = { maker: '3c:28:6d', vendorClass: 'android-dhcp-15' };
const galaxy: Model = { maker: '8c:f5:a3', vendorClass: 'android-dhcp-14', releases: true };
const deskPhone: Model = { maker: '80:5e:c0', vendorClass: 'yealink' };
const raspberryPi: Model = { maker: 'dc:a6:32', vendorClass: 'dhcpcd-9.4.1:Linux-6.6.51:aarch64', releases: true };
const sensor: Model = { maker: '24:0a:c4' };

let devicesMade = 0;

/** Addresses look random, and are the same at every start. */
function make({ maker, ...model }: Model, network: NetworkName, hostname?: string, userClass?: string): Device {
  const serial = createHash('sha256').update(String(devicesMade++)).digest().subarray(0, 3);
  return { ...model, mac: `${maker}:${toHex(serial, ':')}`, network, hostname, userClass };
}

function numbered(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}${String(index + 1).padStart(2, '0')}`);
}

/** These devices are present from the start and never leave. */
export const residents: readonly Device[] = [
  {
    mac: reserved.laserPrinter.mac,
    network: 'office',
    hostname: 'NPI4A107E',
    vendorClass: 'Hewlett-Packard JetDirect',
  },
  { mac: reserved.labelPrinter.mac, network: 'office', hostname: 'BRN008077D35C21' },
  { mac: reserved.fileServer.mac, network: 'office', hostname: 'DiskStation' },
  ...numbered('ACCT-PC-', 5).map((name) => make(dell, 'office', name, 'accounting')),
  ...numbered('desk-2', 6).map((name) => make(deskPhone, 'office', name)),
  make(dell, 'office', 'RECEPTION'),
  make(macBook, 'office', 'MacBook-Pro'),
  make(iPhone, 'wifi', 'iPhone'),
  make(pixel, 'wifi', 'Pixel-9'),
  make(raspberryPi, 'lab', 'raspberrypi'),
  make(raspberryPi, 'lab', 'octoprint'),
  make(thinkPad, 'lab', 'test-rig', 'engineering'),
  ...numbered('sensor-', 3).map((name) => make(sensor, 'lab', name)),
  make(sensor, 'lab'),
];

/**
 * Each wants a resident's name and never leaves, so there are always two conflicts to look at: one open, one settled.
 */
export const permanentRivals: readonly Device[] = [
  make(iPhone, 'wifi', 'iPhone'),
  make(macBook, 'office', 'MacBook-Pro'),
];

/** Each wants a name that is taken, and joins the network only now and then. */
export const passingRivals: readonly Device[] = [
  make(raspberryPi, 'lab', 'raspberrypi'),
  make(thinkPad, 'office', 'intranet', 'engineering'),
  make(galaxy, 'wifi', 'Pixel-9'),
  make(thinkPad, 'office', 'reception'),
];

/** These devices come and go, and their names clash with nobody's. */
export const visitors: readonly Device[] = [
  ...numbered('ACCT-LT-', 4).map((name) => make(dell, 'office', name, 'accounting')),
  ...numbered('eng-x1-', 7).map((name) => make(thinkPad, 'office', name, 'engineering')),
  // No class matches "sales", so the console offers to make one.
  ...numbered('SALES-LT-', 4).map((name) => make(dell, 'office', name, 'sales')),
  ...['design-mbp', 'studio-air', 'boardroom-mini'].map((name) => make(macBook, 'office', name)),
  ...['DESKTOP-7QK2M4F', 'LAPTOP-R81NC0VD'].map((name) => make(dell, 'wifi', name)),
  ...['Galaxy-S24', 'Galaxy-A55', 'Galaxy-Tab-S9', 'Galaxy-Z-Flip6'].map((name) => make(galaxy, 'wifi', name)),
  ...['Pixel-8a', 'Pixel-7', 'Pixel-Tablet'].map((name) => make(pixel, 'wifi', name)),
  ...['iPad', 'Front-Desk-iPad', 'On-Call-iPhone', undefined, undefined].map((name) => make(iPhone, 'wifi', name)),
  ...numbered('bench-pi-', 4).map((name) => make(raspberryPi, 'lab', name)),
];
