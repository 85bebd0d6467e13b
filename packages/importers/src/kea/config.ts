import { DnsEndpoint, DomainName } from '@leasehold/contract';
import { formatEndpoint } from '@leasehold/net';
import { tsigKey } from '../keys.ts';
import { merge } from '../merge.ts';
import { emptyFragment, type Plan } from '../plan.ts';
import { cannot, valid, wholeNumber } from '../problems.ts';
import type { SourceFile } from '../sources.ts';
import { readDhcp } from './dhcp.ts';
import { type KeaObject, parseKea } from './json.ts';

function serverOf(entry: KeaObject): string {
  const address = entry.text('ip-address') ?? cannot('Leasehold needs the address of each server');
  return valid(DnsEndpoint, formatEndpoint({ address, port: wholeNumber(entry.value('port') ?? 53) }));
}

function readDdns(plan: Plan, top: KeaObject): void {
  const { report, sources } = plan;
  const fragment = emptyFragment();
  for (const entry of top.objects('tsig-keys')) {
    report.attempt(entry.place, `key ${entry.text('name')}`, () => {
      const path = entry.text('secret-file');
      const secret = path
        ? (sources.include(path, entry.place, ({ text }) => text) ??
          cannot(`its secret is in ${path}, which is not among the files given`))
        : entry.text('secret');
      fragment.keys.push(report.from(entry.place, tsigKey(entry.text('name'), entry.text('algorithm') ?? '', secret)));
      entry.finish();
    });
  }
  for (const entry of ['forward-ddns', 'reverse-ddns'].flatMap(
    (key) => top.object(key)?.objects('ddns-domains') ?? [],
  )) {
    report.attempt(entry.place, `zone ${entry.text('name')}`, () => {
      const servers = entry.objects('dns-servers');
      const key = entry.text('key-name') ?? servers[0]?.text('key-name');
      if (servers.length === 0) cannot('it names no server');
      const zone = {
        name: valid(DomainName, entry.text('name')),
        ...entry.comment,
        servers: servers.map(serverOf),
        ...(key && { key: valid(DomainName, key) }),
      };
      fragment.zones.push(report.from(entry.place, zone));
      for (const each of [entry, ...servers]) each.finish();
    });
  }
  top.finish();
  merge(plan, fragment);
}

export function readKeaConfig(plan: Plan, file: SourceFile): void {
  const root = parseKea(plan, file);
  for (const family of [4, 6] as const) {
    const server = root.object(`Dhcp${family}`);
    if (server) readDhcp(plan, server, family);
  }
  const updater = root.object('DhcpDdns');
  if (updater) readDdns(plan, updater);
  root.finish();
}
