import {
  type Config,
  Duid,
  familyOf,
  type ImportedFile,
  type ImportedLease,
  type ImportNote,
  type ParsedConfig,
} from '@leasehold/contract';
import type { ResourceRecord } from '@leasehold/dns';
import { addressValue, SpanIndex, spanHolds, spanOf } from '@leasehold/net';
import { readTable } from './csv/table.ts';
import { readDhcpdConfig } from './dhcpd/config.ts';
import { readDhcpdLeases } from './dhcpd/leases.ts';
import { readDnsmasqConfig } from './dnsmasq/config.ts';
import { readDnsmasqLeases, readEthers, readHostsFile } from './dnsmasq/hosts.ts';
import { configLines, type Line } from './dnsmasq/lines.ts';
import { piholeLines, setupVarsLines } from './dnsmasq/pihole.ts';
import { readKeaConfig } from './kea/config.ts';
import { readKeaLeases } from './kea/leases.ts';
import { placeLocalNames } from './local-names.ts';
import { type OwnDocument, readOwnDocument } from './own-document.ts';
import { Plan } from './plan.ts';
import type { Place } from './problems.ts';
import { prune } from './prune.ts';
import { type Format, mentionedIn, recognise } from './recognise.ts';
import { TooManyNotes } from './report.ts';
import { placeReservations } from './reservations.ts';
import { type Finder, type SourceFile, Sources } from './sources.ts';
import { readWindowsExport } from './windows/export.ts';
import { readZoneFiles } from './zone/zones.ts';

export interface ImportRequest {
  readonly files: readonly SourceFile[];
  readonly finder?: Finder | undefined;
  /** The configuration that the files are added to. */
  readonly base: Config;
  readonly now: number;
  readonly check: (document: unknown) => ParsedConfig;
  readonly readOwn: (file: SourceFile) => OwnDocument;
}

export interface Import {
  /** The whole document, as it would be. Undefined when a note is an error. */
  readonly config: Config | undefined;
  readonly leases: ImportedLease[];
  readonly names: { name: string; records: ResourceRecord[] }[];
  readonly notes: ImportNote[];
  readonly files: ImportedFile[];
}

/** These are read whole into trees. Lease files, which are not, may be far larger. */
const LARGEST_CONFIGURATION_MIB = 64;
const UNKNOWN =
  'its format is not known: it is not from dhcpd, Kea, dnsmasq, Pi-hole or Windows DHCP, and is no zone file, hosts file or table of addresses';

const startOf = ({ name }: SourceFile): Place => ({ file: name, line: 1 });

/** Older copies of a lease file come before the present one. */
function age({ name }: SourceFile): number {
  return Number(/\.(\d)$/.exec(name)?.[1] ?? name.endsWith('~'));
}

/** Each kind after those that it builds on. */
function readFiles(plan: Plan, files: readonly SourceFile[], { readOwn }: ImportRequest): void {
  const { report, sources } = plan;
  const byFormat = Map.groupBy(
    files.toSorted((left, right) => age(right) - age(left)),
    (file) => {
      const format = file.text.includes('\0') ? undefined : recognise(file);
      sources.formats.set(file.name, format ?? 'not known');
      if (format === undefined)
        report.note(
          'error',
          startOf(file),
          file.text.includes('\0')
            ? 'it holds zero bytes, so it is not a text file; save a spreadsheet as CSV'
            : UNKNOWN,
        );
      if (format === 'empty') report.note('info', startOf(file), 'the file holds nothing but comments');
      if (!/configuration|settings|zone/.test(format ?? '') || file.text.length <= LARGEST_CONFIGURATION_MIB * 2 ** 20)
        return format;
      report.note('error', startOf(file), `a file of this kind may have at most ${LARGEST_CONFIGURATION_MIB} MiB`);
      return undefined;
    },
  );
  function each(format: Format, read: (plan: Plan, file: SourceFile) => unknown): void {
    for (const file of byFormat.get(format) ?? []) report.read(startOf(file), () => read(plan, file));
  }

  each('Leasehold configuration', (_, file) => readOwnDocument(plan, readOwn(file), startOf(file)));
  each('dhcpd configuration', readDhcpdConfig);
  each('Kea configuration', readKeaConfig);
  each('Windows DHCP export', readWindowsExport);
  each('hosts file', readHostsFile);
  const lines: Line[][] = [];
  each('Pi-hole 5 settings', (_, file) => lines.push(setupVarsLines(plan, file)));
  each('Pi-hole 6 settings', (_, file) => lines.push(piholeLines(plan, file)));
  each('dnsmasq configuration', (_, file) => lines.push(configLines(plan, file)));
  if (lines.length > 0) readDnsmasqConfig(plan, lines.flat());
  each('ethers file', readEthers);
  each('table', readTable);
  each('dhcpd leases', readDhcpdLeases);
  each('Kea leases', readKeaLeases);
  each('dnsmasq leases', readDnsmasqLeases);
  readZoneFiles(plan, byFormat.get('zone file') ?? []);
}

function subnetFinder({ subnets }: Config): (lease: ImportedLease) => string | undefined {
  const byAddress = new SpanIndex(subnets, ({ cidr }) => spanOf(cidr));
  const prefixes = subnets.flatMap(({ name, pools = [], reservations = [] }) =>
    [...pools.map((pool) => pool.delegatedLength && pool.range), ...reservations.map(({ prefix }) => prefix)].flatMap(
      (text) => (text ? { name, span: spanOf(text) } : []),
    ),
  );
  return ({ address, prefixLength }) => {
    const value = addressValue(address);
    return (prefixLength === null ? byAddress.at(value) : prefixes.find(({ span }) => spanHolds(span, value)))?.name;
  };
}

/** The whole document as it would be, unless a note is an error. */
function readDocument(plan: Plan, request: ImportRequest): Config | undefined {
  const { files, check } = request;
  const { sources } = plan;
  const mentioned = new Set(files.flatMap(mentionedIn).flatMap((name) => sources.given(name) ?? []));
  readFiles(
    plan,
    files.filter((file) => !mentioned.has(file)),
    request,
  );
  readFiles(
    plan,
    files.filter(({ name }) => !sources.formats.has(name)),
    request,
  );

  // With the same DUID, clients renew with us as if nothing had happened.
  const serverDuid = Duid.safeParse(plan.serverDuid).data;
  if (serverDuid && plan.document.subnets.some((subnet) => familyOf(subnet) === 6))
    plan.document.dhcp.serverDuid = serverDuid;

  // Reservations and names are placed among subnets and zones that are known to be valid.
  const start = startOf(files[0] ?? { name: '', text: '' });
  let config = plan.report.hasErrors ? undefined : prune(plan, check, start);
  if (config && plan.reservations.length + plan.localNames.length + plan.withheld.length > 0) {
    placeReservations(plan);
    placeLocalNames(plan);
    config = prune(plan, check, start);
  }
  return config;
}

/** Reads the files, and changes nothing. */
export function readImport(request: ImportRequest): Import {
  const sources = new Sources(request.files, request.finder);
  const plan = new Plan(sources, request.base, request.now);
  let config: Config | undefined;
  let leases: ImportedLease[] = [];
  try {
    const document = readDocument(plan, request);
    if (document) leases = plan.leases.finish(subnetFinder(document));
    config = document;
  } catch (error) {
    if (!(error instanceof TooManyNotes)) throw error;
  }
  const names = plan.dynamicNames.entries().map(([name, records]) => ({ name, records }));
  return {
    config,
    leases,
    names: config ? [...names] : [],
    notes: plan.report.notes(),
    files: Array.from(sources.formats, ([name, format]) => ({ name, format })),
  };
}
