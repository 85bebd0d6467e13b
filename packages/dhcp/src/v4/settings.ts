/** The options and header fields that a profile's levels give, encoded once for DHCPv4. */
import {
  type Boot,
  defaultRoutersIn,
  type OptionSpec,
  type OptionValue,
  type SettingSource,
  type Settings,
  standardOptions,
} from '@leasehold/contract';
import {
  type Facts,
  firstSetting,
  type Level,
  type Policy,
  type Profile,
  type SentOption,
  type Subnet,
} from '@leasehold/leases';
import { cidr, formatIpv4, type Ipv4, ip } from '@leasehold/net';
import { encodeOptionValue } from '../wire/option-value.ts';
import { fitsFileField } from './wire/encode.ts';
import { NO_ADDRESS, OptionCode } from './wire/message.ts';

const BROADCAST_ADDRESS = 28;
const CLASSFUL_ROUTES = 33;
const standardByCode = new Map(standardOptions.map((spec) => [spec.code, spec]));

/** The options that are right only for an address of the subnet that they were written for. */
const subnetBoundCodes: readonly number[] = [
  OptionCode.subnetMask,
  OptionCode.routers,
  BROADCAST_ADDRESS,
  CLASSFUL_ROUTES,
  OptionCode.classlessRoutes,
  OptionCode.microsoftRoutes,
];

export interface SetOption extends SentOption {
  readonly bytes: Uint8Array;
}

export interface ReplySettings {
  /** By code, lowest first. */
  readonly options: ReadonlyMap<number, SetOption>;
  readonly alwaysSend: readonly number[];
  readonly boot: Boot;
  readonly siaddr: Ipv4;
  /** Empty when there is no boot file, or only option 67 can hold it. */
  readonly file: string;
}

/** A class follows its client to every subnet, and a reservation to every subnet of a shared network. */
function isForAnotherSubnet({ source, settings, cidr: home }: Level, subnet: Subnet, { topology }: Policy): boolean {
  if (source.level === 'reservation') return home !== subnet.settings.cidr;
  const homes =
    source.level === 'class' ? defaultRoutersIn(settings).map((router) => topology.subnetAt(ip(router))) : [];
  return homes.length > 0 && homes.every((each) => each !== undefined && each !== subnet);
}

function mergeOptions({ levels, naming }: Profile, subnet: Subnet, policy: Policy): Map<number, SetOption> {
  const options = new Map<number, SetOption>();
  function offer(spec: OptionSpec | undefined, value: OptionValue | undefined, source: SettingSource): void {
    if (spec === undefined || spec.family === 6 || value === undefined || options.has(spec.code)) return;
    options.set(spec.code, { name: spec.name, value, bytes: encodeOptionValue(spec.type, value), source });
  }

  for (const level of levels) {
    const { source, settings } = level;
    for (const [name, value] of Object.entries(settings.options ?? {})) {
      const spec = policy.optionTable.get(name);
      const isBound = spec !== undefined && subnetBoundCodes.includes(spec.code);
      if (!isBound || !isForAnotherSubnet(level, subnet, policy)) offer(spec, value, source);
    }
    offer(standardByCode.get(OptionCode.tftpServerName), settings.boot?.serverName, source);
    offer(standardByCode.get(OptionCode.bootFileName), settings.boot?.file, source);
  }
  const automatic: SettingSource = { level: 'automatic', name: null };
  const network = cidr(subnet.settings.cidr);
  offer(standardByCode.get(OptionCode.subnetMask), formatIpv4(network.mask), automatic);
  offer(standardByCode.get(OptionCode.domainName), naming.domain, automatic);
  if (network.prefixLength < 31) offer(standardByCode.get(BROADCAST_ADDRESS), formatIpv4(network.last), automatic);
  return new Map([...options].toSorted(([left], [right]) => left - right));
}

/** Old boot ROMs read only the header, so a file that is set as option 67 goes there too. */
function bootFile({ boot, options }: Settings): string | undefined {
  const option = options?.['boot-file-name'];
  return boot?.file ?? (typeof option === 'string' ? option : undefined);
}

function encodeSettings(profile: Profile, subnet: Subnet, policy: Policy): ReplySettings {
  const { levels } = profile;
  const boot = {
    nextServer: firstSetting(levels, (settings) => settings.boot?.nextServer),
    serverName: firstSetting(levels, (settings) => settings.boot?.serverName),
    file: firstSetting(levels, bootFile),
  };
  const { file = '' } = boot;
  const alwaysSend = levels
    .flatMap(({ settings }) => settings.alwaysSend ?? [])
    .flatMap((name) => policy.optionTable.get(name) ?? [])
    .flatMap(({ code, family }) => (family === 6 ? [] : code));
  return {
    options: mergeOptions(profile, subnet, policy),
    alwaysSend: fitsFileField(file) ? alwaysSend : [OptionCode.bootFileName, ...alwaysSend],
    boot,
    siaddr: boot.nextServer === undefined ? NO_ADDRESS : ip(boot.nextServer),
    file: fitsFileField(file) ? file : '',
  };
}

const encoded = new WeakMap<Profile, ReplySettings>();

/** `subnet` is the one that the profile is for. */
export function settingsOf({ inventory }: Facts, profile: Profile, subnet: Subnet): ReplySettings {
  let settings = encoded.get(profile);
  if (settings === undefined) {
    settings = encodeSettings(profile, subnet, inventory.policy);
    encoded.set(profile, settings);
  }
  return settings;
}
