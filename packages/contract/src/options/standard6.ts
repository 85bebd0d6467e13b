import type { OptionSpec } from './definition.ts';

const rows: readonly OptionSpec[] = [
  { name: 'preference', code: 7, type: 'uint8', label: 'Server preference', rfc: 'RFC 8415 §21.8' },
  {
    name: 'vendor-opts',
    code: 17,
    type: 'vendor-options',
    label: 'Vendor options, by enterprise',
    rfc: 'RFC 8415 §21.17',
  },
  {
    name: 'sip-server-dns',
    code: 21,
    type: 'domain-list',
    label: 'SIP server names',
    rfc: 'RFC 3319',
    aliases: ['dhcp6.sip-servers-names'],
  },
  {
    name: 'sip-server-addr',
    code: 22,
    type: 'ip6-list',
    label: 'SIP servers',
    rfc: 'RFC 3319',
    aliases: ['dhcp6.sip-servers-addresses'],
  },
  {
    name: 'dns-servers',
    code: 23,
    type: 'ip6-list',
    label: 'DNS servers',
    rfc: 'RFC 3646 §3',
    aliases: ['dhcp6.name-servers'],
  },
  {
    name: 'dhcp6.domain-search',
    code: 24,
    type: 'domain-list',
    label: 'Search list, where it differs from IPv4',
    rfc: 'RFC 3646 §4',
  },
  { name: 'sntp-servers', code: 31, type: 'ip6-list', label: 'SNTP servers', rfc: 'RFC 4075' },
  {
    name: 'information-refresh-time',
    code: 32,
    type: 'uint32',
    label: 'Refresh time, in seconds',
    rfc: 'RFC 8415 §21.23',
    min: 600,
    aliases: ['dhcp6.info-refresh-time'],
  },
  { name: 'new-posix-timezone', code: 41, type: 'text', label: 'Time zone, as a POSIX string', rfc: 'RFC 4833' },
  { name: 'new-tzdb-timezone', code: 42, type: 'text', label: 'Time zone, by name', rfc: 'RFC 4833' },
  { name: 'ntp-server', code: 56, type: 'ip6-list', label: 'NTP servers', rfc: 'RFC 5908' },
  { name: 'bootfile-url', code: 59, type: 'text', label: 'Boot file URL', rfc: 'RFC 5970 §3.1' },
  { name: 'aftr-name', code: 64, type: 'domain', label: 'DS-Lite tunnel end', rfc: 'RFC 6334' },
  {
    name: 'solmax-rt',
    code: 82,
    type: 'uint32',
    label: 'Longest time between Solicits',
    rfc: 'RFC 8415 §21.24',
    min: 60,
    max: 86_400,
  },
  {
    name: 'inf-max-rt',
    code: 83,
    type: 'uint32',
    label: 'Longest time between Information-requests',
    rfc: 'RFC 8415 §21.25',
    min: 60,
    max: 86_400,
  },
  { name: 'v6-captive-portal', code: 103, type: 'text', label: 'Captive portal API', rfc: 'RFC 8910' },
];

/** DHCPv6's options, by Kea's names. dhcpd's, which start with `dhcp6.`, are aliases. */
export const standardOptions6: readonly OptionSpec[] = rows.map((row) => ({
  ...row,
  family: 6,
  label: `${row.label} (IPv6)`,
  aliases: row.aliases ?? (row.name.startsWith('dhcp6.') ? [] : [`dhcp6.${row.name}`]),
}));

/** It is sent in both families: as option 119, and as option 24. */
export const SEARCH_LIST = 'domain-search';

/** In an IPv6 subnet, an IPv4 option's name stands for its counterpart. */
export const ipv6Counterparts: ReadonlyMap<string, string> = new Map([
  ['domain-name-servers', 'dns-servers'],
  ['name-servers', 'dns-servers'],
  ['ntp-servers', 'ntp-server'],
  ['boot-file-name', 'bootfile-url'],
]);

/** The codes of the options that the protocol itself fills in. */
export const protocolCodes6: readonly number[] = [1, 2, 3, 4, 5, 6, 8, 9, 13, 14, 18, 25, 26, 39];

/** Option 60. Where it tells UEFI firmware that a reply is for booting, it is sent as DHCPv6's option 16 too. */
export const UEFI_VENDOR_CLASS = 'vendor-class-identifier';

/** Whether an option that is defined for DHCPv4 is sent in DHCPv6 too, when it has this value. */
export function isSentInBothFamilies(name: string, value: unknown): boolean {
  if (name === SEARCH_LIST) return true;
  return name === UEFI_VENDOR_CLASS && typeof value === 'string' && /^(?:HTTP|PXE)Client/.test(value);
}

/** Whether `boot.file` can be DHCPv6's boot file URL too (RFC 5970 §3.1). One that names an IPv4 address cannot. */
export function isBootUrl(file: string): boolean {
  return /^[a-z][a-z\d+.-]*:\/\/(?![\d.]+(?:[:/]|$))/i.test(file);
}
