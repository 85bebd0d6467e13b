/** The options that a profile's levels give, encoded once for DHCPv6. */
import { type OptionSpec, type OptionTable, SEARCH_LIST } from '@leasehold/contract';
import type { Facts, Profile, SentOption } from '@leasehold/leases';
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

function specOf(name: string, table: OptionTable): OptionSpec | undefined {
  const spec = table.get(name);
  if (name === SEARCH_LIST && spec?.type === 'domain-list') return { ...spec, code: OptionCode.searchList };
  return spec?.family === 6 ? spec : undefined;
}

function encodeSettings({ levels }: Profile, table: OptionTable): ReplySettings {
  const options = new Map<number, SetOption>();
  for (const { source, settings } of levels) {
    // At one level, the search list that is only for IPv6 outranks the one for both families.
    const entries = Object.entries(settings.options ?? {});
    entries.sort(([left], [right]) => Number(left === SEARCH_LIST) - Number(right === SEARCH_LIST));
    for (const [name, value] of entries) {
      const spec = specOf(name, table);
      if (spec === undefined || options.has(spec.code)) continue;
      options.set(spec.code, { name, value, source, parts: encodeOptionValue6(spec, value) });
    }
  }
  const alwaysSend = levels.flatMap(({ settings }) => settings.alwaysSend ?? []);
  return { options, alwaysSend: alwaysSend.flatMap((name) => specOf(name, table)?.code ?? []) };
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
