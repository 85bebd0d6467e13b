/** Tells a file's format from what is in it. */
import { columnsByHeading, isData } from './csv/columns.ts';
import type { SourceFile } from './sources.ts';

const HEAD_CHARACTERS = 256 * 1024;
const mac = '[\\da-f]{1,2}(?:[:-][\\da-f]{1,2}){5}';
const address = '(?:\\d{1,3}(?:\\.\\d{1,3}){3}|[\\da-f]{0,4}:[\\da-f:.]{1,40})';
const ownKeys =
  'dhcp|dns|subnets|zones|keys|classes|options|naming|leaseSeconds|optionDefinitions|blockedClients|webhooks|nodes';

type Sign = (lines: readonly string[]) => boolean;

function starting(pattern: string, isEnough: (count: number, of: number) => boolean): Sign {
  const start = new RegExp(`^(?:${pattern})`, 'i');
  return (lines) => isEnough(lines.filter((line) => start.test(line)).length, lines.length);
}

const any = (pattern: string): Sign => starting(pattern, (count) => count > 0);
const most = (pattern: string): Sign => starting(pattern, (count, of) => count * 2 > of);

/** Headings alone tell two pasted columns from a hosts file, and an empty table from any other text. */
const hasHeadings: Sign = (lines) =>
  lines.slice(0, 10).some((line) => {
    const cells = line.split(/[\t,;]|\s{2,}/);
    return !isData(line.split(/\s+/)) && columnsByHeading(cells).address !== undefined;
  });

/** The first that fits counts. */
const signs = {
  'Windows DHCP export': (lines) =>
    lines[0]?.startsWith('<') === true && any('.{0,200}<(?:DHCPServer|!DOCTYPE)\\b')(lines),
  'Kea configuration': any('[\\s{,]{0,50}"(?:Dhcp[46]|DhcpDdns)"\\s*:'),
  'Kea leases': any('.*\\bvalid[_ ]lifetime\\b(?=.*[,;\\t])|.*[,;\\t]"?valid[_ ]lifetime\\b'),
  'Leasehold configuration': any(`[\\s{]{0,50}"?(?:${ownKeys})"?\\s*:(?:\\s|$|[[{"\\d])|\\{\\}$`),
  'dhcpd leases': any('lease\\s+[\\d.]+\\s*(?:\\{|$)|ia-(?:na|pd|ta)\\s+"|(?:authoring-byte-order|server-duid)\\s.*;'),
  'zone file': any('\\$(?:TTL|ORIGIN)\\s|(?:\\S+\\s+){0,3}SOA\\s+\\S+\\s+\\S'),
  'Pi-hole 6 settings': any('\\[(?:dns|dhcp)\\]$'),
  'Pi-hole 5 settings': any('(?:PIHOLE_\\w+|DHCP_ACTIVE)='),
  'dnsmasq configuration': any(
    '(?:--)?(?:dhcp-[a-z-]+|(?:except-)?interface|server|local|address|domain|cname|(?:host|txt|ptr)-record|(?:mx|srv)-host|conf-(?:file|dir)|addn-hosts|listen-address|cache-size)\\s*=[^;]*$|(?:domain-needed|bogus-priv|expand-hosts|no-resolv)$',
  ),
  'dhcpd configuration': any(
    '(?:subnet6?|shared-network|host|group|class|key|zone|failover)\\b[^,;\\t]{0,200}\\{|subnet\\s+\\S+\\s+netmask\\s|(?:option|include|ddns-[a-z-]+|(?:default|max)-lease-time|subclass|hardware|fixed-address)\\s[^;]{1,1000};|(?:not )?authoritative;',
  ),
  'dnsmasq leases': most(`\\d+\\s+\\S+\\s+${address}\\s+\\S+\\s+\\S+$|duid\\s`),
  'ethers file': most(`${mac} +[\\w.-]+$|${mac}\\t+[\\w.-]+$`),
  'hosts file': (lines) =>
    most(`${address}[ \\t]+[\\w.-]+(?:[ \\t]+[\\w.-]+)*$`)(lines) &&
    !hasHeadings(lines) &&
    !any(`.*\\s(?:${mac}|[\\da-f]{12}|(?:[\\da-f]{4}\\.){2}[\\da-f]{4})(?:\\s|$)`)(lines),
  table: (lines) =>
    lines.some((line) => isData(line.split(/[\s,;|"]+/))) ||
    any('.*\\b(?:mac|clientId)')(lines.slice(0, 5)) ||
    hasHeadings(lines),
} satisfies Record<string, Sign>;

export type Format = keyof typeof signs;

/** `empty`: it has nothing but comments. */
export function recognise({ text }: SourceFile): Format | 'empty' | undefined {
  const head = text.slice(0, HEAD_CHARACTERS);
  const lines = head
    .split('\n')
    .map((line) =>
      line
        .slice(0, 2000)
        .replace(/(?:^|\s)#.*|^\s*(?:\/\/|;(?![^;]*;)).*/, '')
        .trim(),
    )
    .filter(Boolean)
    .slice(0, 2000);
  if (lines.length === 0 && head.length === text.length) return 'empty';
  return (Object.keys(signs) as Format[]).find((format) => signs[format](lines));
}

/** The files that this one may include. It may name too many: those that turn out not to be are read by themselves. */
export function mentionedIn({ name, text }: SourceFile): string[] {
  const pattern =
    /(?:\binclude\s+"|^\$INCLUDE\s+"?|"secret-file"\s*:\s*"|^(?:conf-file|servers-file|addn-hosts|dhcp-(?:hosts|opts)file)\s*=\s*)([^"\s]+)/gim;
  const named = text.length > 64 * 1024 * 1024 ? [] : Array.from(text.matchAll(pattern), ([, path = '']) => path);
  return [...named, ...['.completed', '.2', '.1'].map((suffix) => name + suffix)];
}
