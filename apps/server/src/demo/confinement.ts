import { type Config, type FieldPath, type Finding, finding, parseForwarder, type Zone } from '@leasehold/contract';
import { parseType, RecordType } from '@leasehold/dns';
import { normaliseName } from '@leasehold/net';
import { LOOPBACK } from './site.ts';

function offLoopback(path: FieldPath, endpoints: readonly string[] = []): Finding[] {
  return endpoints.flatMap((endpoint, index) =>
    parseForwarder(endpoint)?.address === LOOPBACK
      ? []
      : [finding([...path, index], `the demo uses ${LOOPBACK} only; run "leasehold serve" for a real network`)],
  );
}

function probing(path: FieldPath, probe: boolean | undefined): Finding[] {
  return probe ? [finding(path, 'the demo never sends to the addresses that it leases')] : [];
}

/** A delegated name is asked at the addresses of its name servers, which could be anywhere. */
function delegations(path: FieldPath, { name: apex, records = [] }: Zone): Finding[] {
  return records.flatMap(({ name, type }, index) =>
    parseType(type) === RecordType.NS && !['@', apex].includes(normaliseName(name))
      ? [finding([...path, index], 'the demo delegates no names, since it would have to ask their servers')]
      : [],
  );
}

/** The settings that would take a demo beyond loopback. Whoever tries the console may change anything else. */
export function checkDemoConfinement({ dhcp, dns, probe, subnets, zones, webhooks, nodes }: Config): Finding[] {
  const interfaces = (dhcp.interfaces ?? []).map((_, index) =>
    finding(['dhcp', 'interfaces', index], 'the demo serves no interface; run "leasehold serve" for a real network'),
  );
  return [
    ...interfaces,
    ...nodes.map((_, index) => finding(['nodes', index], 'the demo is one node, on loopback')),
    ...offLoopback(['dhcp', 'listen'], dhcp.listen),
    ...offLoopback(['dns', 'listen'], dns.listen),
    ...offLoopback(['dns', 'forwarders'], dns.forwarders),
    ...(dns.forwardZones ?? []).flatMap(({ forwarders }, index) =>
      offLoopback(['dns', 'forwardZones', index, 'forwarders'], forwarders),
    ),
    ...webhooks.flatMap(({ url }, index) =>
      new URL(url).hostname === LOOPBACK ? [] : [finding(['webhooks', index, 'url'], `the demo uses ${LOOPBACK} only`)],
    ),
    ...probing(['probe'], probe),
    ...subnets.flatMap((subnet, index) => probing(['subnets', index, 'probe'], subnet.probe)),
    ...subnets.flatMap(({ sweep }, index) =>
      sweep?.everyHours === undefined
        ? []
        : finding(
            ['subnets', index, 'sweep', 'everyHours'],
            'the demo sweeps no subnet; run "leasehold serve" for that',
          ),
    ),
    ...zones.flatMap((zone, index) => [
      ...offLoopback(['zones', index, 'servers'], zone.servers),
      ...offLoopback(['zones', index, 'notify'], zone.notify),
      ...delegations(['zones', index, 'records'], zone),
    ]),
  ];
}
