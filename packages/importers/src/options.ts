/** Options of any server. Each value goes by way of its bytes, so that clients are sent what they were sent before. */
import {
  type Config,
  type OptionSpec,
  type OptionType,
  type OptionValue,
  optionTable,
  type PlainOptionType,
  protocolCodes6,
  protocolOptions,
  readOptionValue,
  type Settings,
  type SubOption,
  standardOptions,
  standardOptions6,
  type VendorOptions,
} from '@leasehold/contract';
import { encodeOption } from '@leasehold/dhcp';
import { parseHex, toHex } from '@leasehold/net';
import { valueOfBytes } from './option-bytes.ts';
import type { Plan } from './plan.ts';
import { cannot, type Place } from './problems.ts';

export type OptionId = Pick<OptionSpec, 'code' | 'family'>;

/** What the other server calls the option, and takes it for. */
export type SourceOption = OptionId & Partial<Pick<OptionSpec, 'name' | 'type'>>;

const standard = optionTable([]);
const VENDOR_OPTIONS = { 4: 125, 6: 17 } as const;

/** Options that dhcpd and Kea know by name, and that get a definition here. */
const lesserKnown: readonly [name: string, code: number, type: OptionType][] = [
  ['nwip-domain', 62, 'text'],
  ['user-class', 77, 'hex'],
  ['nds-servers', 85, 'ip-list'],
  ['nds-tree-name', 86, 'text'],
  ['nds-context', 87, 'text'],
  ['bcms-controller-names', 88, 'domain-list'],
  ['bcms-controller-address', 89, 'ip-list'],
  ['pxe-system-type', 93, 'uint16-list'],
  ['client-system', 93, 'uint16-list'],
  ['uap-servers', 98, 'text'],
  ['netinfo-server-address', 112, 'ip-list'],
  ['netinfo-server-tag', 113, 'text'],
  ['auto-config', 116, 'uint8'],
  ['name-service-search', 117, 'uint16-list'],
  ['pana-agent', 136, 'ip-list'],
  ['capwap-ac-v4', 138, 'ip-list'],
  ['sip-ua-cs-domains', 141, 'domain-list'],
  ['loader-configfile', 209, 'text'],
  ['loader-pathprefix', 210, 'text'],
  ['loader-reboottime', 211, 'uint32'],
];

export function optionNamed(name: string, family: 4 | 6 = 4): SourceOption | undefined {
  if (family === 6) return standard.get(`dhcp6.${name}`) ?? standardOptions6.find((spec) => spec.name === name);
  const [, code, type] = lesserKnown.find(([known]) => known === name) ?? [];
  const spec = standard.get(name);
  return (
    (spec?.family ? undefined : spec) ??
    protocolOptions.find((own) => own.name === name) ??
    (code === undefined ? undefined : { name, code, type })
  );
}

export function standardOption({ code, family }: OptionId): OptionSpec | undefined {
  return (family === 6 ? standardOptions6 : standardOptions).find((spec) => spec.code === code);
}

/** The bytes of a value that is written as people write that type. */
export function bytesOf(option: SourceOption & { type: OptionType }, input: unknown): Uint8Array {
  const read = readOptionValue({ type: option.type }, input);
  return read.ok ? encodeOption(option, read.value) : cannot(read.message);
}

export function hexBytes(text: string): Uint8Array {
  return parseHex(text) ?? cannot(`"${text.slice(0, 100)}" is not hexadecimal bytes`);
}

const times: Readonly<Record<number, 'leaseSeconds' | 'renewSeconds' | 'rebindSeconds'>> = {
  51: 'leaseSeconds',
  58: 'renewSeconds',
  59: 'rebindSeconds',
};

/** Sets options for one server, and defines those that the standard table lacks. */
export class OptionWriter {
  readonly #plan: Plan;
  readonly #fragment: Config;

  constructor(plan: Plan, fragment: Config) {
    this.#plan = plan;
    this.#fragment = fragment;
  }

  set(settings: Settings, option: SourceOption, bytes: Uint8Array, place: Place, isAlwaysSent = false): void {
    const { code, family } = option;
    const time = family === 6 ? undefined : times[code];
    if (time && bytes.length === 4) {
      settings[time] = Math.min(Buffer.from(bytes).readUInt32BE(), 0xff_ff_ff_fe);
      return;
    }
    if (family === 6 ? protocolCodes6.includes(code) : protocolOptions.some((own) => own.code === code))
      cannot(`Leasehold fills in option ${code} itself`);
    if (code < 1 || code > (family === 6 ? 65_535 : 254)) cannot(`there is no option ${code}`);
    if (bytes.length === 0) cannot('an option cannot be empty here; it is set at no level, or at one above');

    const spec = standardOption(option);
    const typed = spec && valueOfBytes(spec, bytes);
    const [name, value] = spec && typed !== undefined ? [spec.name, typed] : this.#define(option, bytes, place);
    (settings.options ??= {})[name] = value;
    if (isAlwaysSent) (settings.alwaysSend ??= []).push(name);
  }

  /** Adds to option 43, to an option like it, or with an enterprise number to that vendor's options. */
  addSubOption(
    settings: Settings,
    outer: SourceOption & { enterprise?: number | undefined },
    inner: SourceOption,
    bytes: Uint8Array,
    place: Place,
  ): string {
    if (inner.code > 255 || bytes.length === 0) cannot('a sub-option needs a value, and a code of at most 255');
    const { enterprise, family = 4 } = outer;
    const typed = inner.type && valueOfBytes({ code: 0, family, type: inner.type }, bytes);
    const added = {
      code: inner.code,
      ...(typed === undefined
        ? { type: 'hex', value: toHex(bytes, ':') }
        : { type: inner.type as PlainOptionType, value: typed }),
    } as SubOption;
    const withAdded = (present: readonly SubOption[] = []): SubOption[] =>
      [...present.filter(({ code }) => code !== added.code), added].sort((left, right) => left.code - right.code);

    const spec = standardOption(enterprise === undefined ? outer : { code: VENDOR_OPTIONS[family], family });
    const name = spec?.type.endsWith('-options') ? spec.name : this.#definition(outer, 'sub-options', place);
    const options = (settings.options ??= {});
    const present = Array.isArray(options[name]) ? options[name] : [];
    if (enterprise === undefined) {
      options[name] = withAdded(present as SubOption[]);
    } else {
      const vendors = present as VendorOptions[];
      const own = vendors.find((vendor) => vendor.enterprise === enterprise);
      options[name] = [...vendors.filter((vendor) => vendor !== own), { enterprise, options: withAdded(own?.options) }];
    }
    return name;
  }

  #define(option: SourceOption, bytes: Uint8Array, place: Place): [string, OptionValue] {
    for (const type of [option.type ?? 'text', 'text'] as const) {
      const value = type.endsWith('-options') ? undefined : valueOfBytes({ ...option, type }, bytes);
      if (value !== undefined) return [this.#definition(option, type, place), value];
    }
    return [this.#definition(option, 'hex', place), toHex(bytes, ':')];
  }

  #definition({ code, family, name: given }: SourceOption, type: OptionType, place: Place): string {
    const definitions = this.#fragment.optionDefinitions;
    const all = [...definitions, ...this.#plan.document.optionDefinitions];
    const same = all.find(
      (other) => other.code === code && other.type === type && (other.family ?? 4) === (family ?? 4),
    );
    if (same) return same.name;
    const plain = `${family === 6 ? 'dhcp6.' : ''}option-${code}`;
    const isFree = (name: string): boolean =>
      /^[a-z][\w.-]{0,62}$/.test(name) && !standard.has(name) && !all.some((other) => other.name === name);
    const name = [given?.toLowerCase() ?? '', plain].find(isFree) ?? `${plain}-${type}`;
    definitions.push(this.#plan.report.from(place, { name, code, ...(family === 6 && { family }), type }));
    return name;
  }
}
