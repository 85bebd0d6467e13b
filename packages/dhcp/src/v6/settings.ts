/** The options that a profile's levels give, encoded once for DHCPv6. */
import { isBootUrl, isSentInBothFamilies, type OptionTable, SEARCH_LIST, UEFI_VENDOR_CLASS } from '@leasehold/contract';
import { encodeText, type Facts, type Level, type Profile, type SentOption } from '@leasehold/leases';
import { encodeUint16, encodeUint32 } from '../wire/numbers.ts';
import { OptionCode } from './wire/message.ts';
import { encodeOptionValue6 } from './wire/option-value.ts';

interface SetOption extends SentOption {
  /** One for each time that the option stands in a reply. */
  readonly parts: readonly Uint8Array[];
}

export interface ReplySettings {
  readonly options: ReadonlyMap<number, SetOption>;
  readonly alwaysSend: readonly number[];
}

/** UEFI firmware ignores a vendor class that is not under Intel's enterprise number. */
const UEFI_ENTERPRISE = 343;

/** The code under which an option is sent in DHCPv6, if it can be. */
function codeOf(name: string, table: OptionTable): number | undefined {
  const spec = table.get(name);
  if (spec?.family === 6) return spec.code;
  if (name === SEARCH_LIST && spec?.type === 'domain-list') return OptionCode.searchList;
  return name === UEFI_VENDOR_CLASS ? OptionCode.vendorClass : undefined;
}

/** RFC 8415 §21.16. */
function uefiVendorClass(text: Uint8Array): Uint8Array {
  return Buffer.concat([encodeUint32(UEFI_ENTERPRISE), encodeUint16(text.length), text]);
}

/** What one level sets. An option that is only for IPv6 comes before, and so outranks, one that is for both families. */
function optionsAt({ source, settings }: Level, table: OptionTable): [code: number, option: SetOption][] {
  const own: [number, SetOption][] = [];
  const shared: [number, SetOption][] = [];
  for (const [name, value] of Object.entries(settings.options ?? {})) {
    const [spec, code] = [table.get(name), codeOf(name, table)];
    if (spec === undefined || code === undefined || (spec.family !== 6 && !isSentInBothFamilies(name, value))) continue;
    const parts = encodeOptionValue6({ code, type: spec.type }, value);
    if (spec.family === 6) own.push([code, { name, value, source, parts }]);
    else
      shared.push([
        code,
        { name, value, source, parts: name === UEFI_VENDOR_CLASS ? parts.map(uefiVendorClass) : parts },
      ]);
  }
  const file = settings.boot?.file;
  if (file !== undefined && isBootUrl(file)) {
    shared.push([OptionCode.bootFileUrl, { name: 'bootfile-url', value: file, source, parts: [encodeText(file)] }]);
  }
  return [...own, ...shared];
}

function encodeSettings({ levels }: Profile, table: OptionTable): ReplySettings {
  const options = new Map<number, SetOption>();
  for (const [code, option] of levels.flatMap((level) => optionsAt(level, table))) {
    if (!options.has(code)) options.set(code, option);
  }
  const alwaysSend = levels.flatMap(({ settings }) => settings.alwaysSend ?? []);
  return { options, alwaysSend: alwaysSend.flatMap((name) => codeOf(name, table) ?? []) };
}

const encoded = new WeakMap<Profile, ReplySettings>();

export function settingsOf({ inventory }: Facts, profile: Profile): ReplySettings {
  let settings = encoded.get(profile);
  if (settings === undefined) {
    settings = encodeSettings(profile, inventory.policy.optionTable);
    encoded.set(profile, settings);
  }
  return settings;
}
