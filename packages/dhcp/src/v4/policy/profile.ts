/** The settings of all levels, merged and encoded, for one kind of client in one place. */

import {
  type Boot,
  type NamingPolicy,
  type OptionSpec,
  type OptionTable,
  type OptionValue,
  resolveNaming,
  type SettingSource,
  type Settings,
  standardOptions,
} from '@leasehold/contract';
import { formatIpv4, type Ipv4, ip } from '@leasehold/net';
import type { TimeSettings } from '../../lease-times.ts';
import { first, type Level, timesOf } from '../../levels.ts';
import { fitsFileField } from '../wire/encode.ts';
import { NO_ADDRESS, OptionCode } from '../wire/message.ts';
import { encodeOptionValue } from '../wire/option-value.ts';
import type { Subnet } from './subnet.ts';

const BROADCAST_ADDRESS = 28;
const standardByCode = new Map(standardOptions.map((spec) => [spec.code, spec]));

export interface SetOption {
  readonly name: string;
  readonly value: OptionValue;
  readonly bytes: Uint8Array;
  readonly source: SettingSource;
}

export interface Profile {
  /** By code, lowest first. */
  readonly options: ReadonlyMap<number, SetOption>;
  readonly alwaysSend: readonly number[];
  readonly times: TimeSettings;
  readonly leaseSecondsSource: SettingSource | undefined;
  readonly boot: Boot;
  readonly siaddr: Ipv4;
  /** Empty when there is no boot file, or only option 67 can hold it. */
  readonly file: string;
  readonly naming: NamingPolicy;
}

function mergeOptions(
  levels: readonly Level[],
  table: OptionTable,
  { network }: Subnet,
  { domain }: NamingPolicy,
): Map<number, SetOption> {
  const options = new Map<number, SetOption>();
  function offer(spec: OptionSpec | undefined, value: OptionValue | undefined, source: SettingSource): void {
    if (spec === undefined || spec.family === 6 || value === undefined || options.has(spec.code)) return;
    options.set(spec.code, { name: spec.name, value, bytes: encodeOptionValue(spec.type, value), source });
  }

  for (const { source, settings } of levels) {
    for (const [name, value] of Object.entries(settings.options ?? {})) offer(table.get(name), value, source);
    offer(standardByCode.get(OptionCode.tftpServerName), settings.boot?.serverName, source);
    offer(standardByCode.get(OptionCode.bootFileName), settings.boot?.file, source);
  }
  const automatic: SettingSource = { level: 'automatic', name: null };
  offer(standardByCode.get(OptionCode.subnetMask), formatIpv4(network.mask), automatic);
  offer(standardByCode.get(OptionCode.domainName), domain, automatic);
  if (network.prefixLength < 31) offer(standardByCode.get(BROADCAST_ADDRESS), formatIpv4(network.last), automatic);
  return new Map([...options].toSorted(([left], [right]) => left - right));
}

/** Old boot ROMs read only the header, so a file that is set as option 67 goes there too. */
function bootFile({ boot, options }: Settings): string | undefined {
  const option = options?.['boot-file-name'];
  return boot?.file ?? (typeof option === 'string' ? option : undefined);
}

/** The first level that has a key wins. */
export function mergeLevels(levels: readonly Level[], table: OptionTable, subnet: Subnet): Profile {
  const naming = resolveNaming(levels.map(({ settings }) => settings.naming));
  const boot = {
    nextServer: first(levels, (settings) => settings.boot?.nextServer),
    serverName: first(levels, (settings) => settings.boot?.serverName),
    file: first(levels, bootFile),
  };
  const { file = '' } = boot;
  const named = levels.flatMap(({ settings }) => settings.alwaysSend ?? []);
  const alwaysSend = named
    .flatMap((name) => table.get(name) ?? [])
    .flatMap(({ code, family }) => (family === 6 ? [] : code));
  return {
    options: mergeOptions(levels, table, subnet, naming),
    alwaysSend: fitsFileField(file) ? alwaysSend : [OptionCode.bootFileName, ...alwaysSend],
    times: timesOf(levels),
    leaseSecondsSource: levels.find(({ settings }) => settings.leaseSeconds !== undefined)?.source,
    boot,
    siaddr: boot.nextServer === undefined ? NO_ADDRESS : ip(boot.nextServer),
    file: fitsFileField(file) ? file : '',
    naming,
  };
}
