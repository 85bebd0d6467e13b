/** Pi-hole's own settings, as the lines that it would write for dnsmasq. */
import { parse, TomlError } from 'smol-toml';
import type { Plan } from '../plan.ts';
import { Unreadable } from '../problems.ts';
import { contentLines, lineFinder, type SourceFile } from '../sources.ts';
import { type Line, lineOf } from './lines.ts';

type Texts = Readonly<Record<string, string | undefined>>;

function dhcpLines({ start, end, netmask, lease, router }: Texts): string[] {
  const range = [start, end, netmask === '0.0.0.0' ? '' : netmask, lease || '24h'].filter(Boolean).join();
  return start
    ? [`dhcp-range=${range}`, 'dhcp-authoritative', ...(router ? [`dhcp-option=option:router,${router}`] : [])]
    : [];
}

const NOT_OURS = 'this is about blocking, or about running Pi-hole, and has no meaning here';

/** Version 5's setupVars.conf. */
export function setupVarsLines({ report }: Plan, file: SourceFile): Line[] {
  const entries = [...contentLines(file)].map(([text, place]) => ({
    place,
    key: text.split('=', 1).join().trim(),
    value: text.slice(text.indexOf('=') + 1).trim(),
  }));
  const values: Texts = Object.fromEntries(entries.map(({ key, value }) => [key, value]));
  const hours = values.DHCP_LEASETIME === '0' ? 'infinite' : values.DHCP_LEASETIME && `${values.DHCP_LEASETIME}h`;
  return entries.flatMap(({ place, key, value }) => {
    let texts: string[] = [];
    if (key.startsWith('PIHOLE_DNS_')) texts = value ? [`server=${value}`] : [];
    else if (key === 'PIHOLE_DOMAIN') texts = [`domain=${value}`];
    else if (key === 'IPV4_ADDRESS') texts = [`listen-address=${value.split('/', 1).join()}`];
    else if (key === 'DHCP_rapid_commit') texts = value === 'true' ? ['dhcp-rapid-commit'] : [];
    else if (key === 'DHCP_ACTIVE' && value === 'true')
      texts = dhcpLines({ start: values.DHCP_START, end: values.DHCP_END, lease: hours, router: values.DHCP_ROUTER });
    else if (!/^DHCP_(?:START|END|ROUTER|LEASETIME)$/.test(key) || values.DHCP_ACTIVE !== 'true')
      report.skip(place, key, NOT_OURS);
    return texts.map((text) => lineOf(text, place));
  });
}

type Table = Record<string, unknown>;

/** Version 6's pihole.toml. */
export function piholeLines({ report }: Plan, { name: file, text }: SourceFile): Line[] {
  let settings: Record<string, Table | undefined>;
  try {
    settings = parse(text) as typeof settings;
  } catch (error) {
    if (error instanceof TomlError) throw new Unreadable({ file, line: error.line }, 'this is not valid TOML');
    throw error;
  }
  const lineAt = lineFinder(text);
  const { dns = {}, dhcp = {}, misc = {} } = settings;
  const list = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : []);
  const word = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  const at = (found: string, content: string): Line =>
    lineOf(content, { file, line: lineAt(Math.max(0, text.indexOf(found))) });
  const each = (value: unknown, make: (item: string) => string): Line[] =>
    list(value).map((item) => at(`"${item}"`, make(item)));
  const domain = word(dns.domain) ?? word((dns.domain as Table | undefined)?.name);
  const range = {
    start: word(dhcp.start),
    end: word(dhcp.end),
    netmask: word(dhcp.netmask),
    lease: word(dhcp.leaseTime),
    router: word(dhcp.router),
  };

  report.note(
    'info',
    { file, line: 1 },
    'of these settings, DHCP, upstream servers, the domain, local names and extra dnsmasq lines are read; the rest are about blocking, or about running Pi-hole',
  );
  return [
    ...each(dns.upstreams, (server) => `server=${server}`),
    ...each(dns.hosts, (host) => `host-record=${host.trim().split(/\s+/).join()}`),
    ...each(dns.cnameRecords, (alias) => `cname=${alias}`),
    ...each(dns.revServers, (server) => `rev-server=${server}`),
    ...each(dhcp.hosts, (host) => `dhcp-host=${host}`),
    ...each(misc.dnsmasq_lines, String),
    ...(domain ? [at(`"${domain}"`, `domain=${domain}`)] : []),
    ...[
      ...(dhcp.active === true ? dhcpLines(range) : []),
      ...(dhcp.rapidCommit === true ? ['dhcp-rapid-commit'] : []),
      ...(dhcp.ignoreUnknownClients === true ? ['dhcp-ignore=tag:!known'] : []),
    ].map((content) => at('[dhcp]', content)),
  ];
}
