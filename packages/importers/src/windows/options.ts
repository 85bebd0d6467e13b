/** `OptionValues`, and the DNS settings that Windows keeps among them. */
import type { Naming, OptionType, Settings } from '@leasehold/contract';
import { bytesOf, hexBytes, type OptionWriter, standardOption } from '../options.ts';
import { cannot, wholeNumber } from '../problems.ts';
import type { Element } from './xml.ts';

const types: ReadonlyMap<string, readonly [one: OptionType, many: OptionType]> = new Map([
  ['IPv4Address', ['ip', 'ip-list']],
  ['IPv6Address', ['ip6', 'ip6-list']],
  ['Byte', ['uint8', 'uint8-list']],
  ['Word', ['uint16', 'uint16-list']],
  ['DWord', ['uint32', 'uint32-list']],
  ['String', ['text', 'text']],
]);

const DNS_SETTINGS = 81;
const DnsFlag = { update: 0x01, always: 0x10, nameProtection: 0x20 } as const;

/** Undefined when updates are off. */
export function namingOf(flags: number = DnsFlag.update): Naming | undefined {
  if ((flags & DnsFlag.update) === 0) return undefined;
  const isAlways = (flags & DnsFlag.always) !== 0;
  return {
    forwardUpdates: isAlways ? 'always' : 'client-choice',
    overrideNoUpdate: isAlways,
    generate: 'never',
    onConflict: flags & DnsFlag.nameProtection ? 'keep-owner' : 'take-over',
  };
}

export function isDnsSettings(value: Element): boolean {
  return value.text('OptionId') === String(DNS_SETTINGS) && value.text('VendorClass') === '';
}

export function dnsFlagsOf(owner: Element): number | undefined {
  const flags = owner.all('OptionValues', 'OptionValue').find(isDnsSettings)?.text('Value');
  return flags ? Number(flags) : undefined;
}

/** Bytes are a value each, or one long one, in decimal or after 0x. */
function binary(values: readonly string[]): Uint8Array {
  return Buffer.concat(
    values.map((value) =>
      /^0x[\da-f]{3,}$/i.test(value) ? hexBytes(value) : bytesOf({ code: 0, type: 'uint8' }, value),
    ),
  );
}

/** `server` is the IPv4 or the IPv6 element. */
export function setOption(writer: OptionWriter, server: Element, settings: Settings, value: Element): void {
  const family = server.name === 'IPv6' ? 6 : 4;
  const code = wholeNumber(value.text('OptionId'));
  const vendor = value.text('VendorClass');
  const values = value.texts('Value');
  const definition = server
    .all('OptionDefinitions', 'OptionDefinition')
    .find((each) => each.text('OptionId') === String(code) && each.text('VendorClass') === vendor);
  const spec = vendor ? undefined : standardOption({ code, family });
  const defined = types.get(definition?.text('Type') ?? '')?.[values.length > 1 ? 1 : 0];
  const isTime = !vendor && family === 4 && [51, 58, 59].includes(code);
  let type = definition ? defined : isTime ? 'uint32' : spec?.type;
  if (spec?.type === 'domain-list' && defined === 'text') type = 'domain-list';
  if (definition?.text('Type') === 'DWordDWord') cannot('Leasehold has no 64-bit type');
  if (type === 'uint32' && values[0]?.startsWith('-')) type = 'int32';

  const name = definition
    ?.text('Name')
    .toLowerCase()
    .replaceAll(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '');
  const option = { code, family, name, type: type ?? 'hex' } as const;
  const isBinary = type === undefined || /^(?:hex|routes|.*-options)$/.test(type);
  const bytes = isBinary ? binary(values) : bytesOf(option, values.length === 1 ? values[0] : values);
  if (vendor === '') writer.set(settings, option, bytes, value);
  else if (family === 4) writer.addSubOption(settings, { code: 43 }, option, bytes, value);
  else cannot("a vendor's DHCPv6 options are not read; set vendor-opts by hand");
}
