/** The value of `dhcp-option`, after its tags. */

import type { Settings } from '@leasehold/contract';
import { canonicalAddress } from '@leasehold/net';
import { bytesOf, hexBytes, type OptionWriter, type SourceOption, standardOption } from '../options.ts';
import { cannot, type Place, wholeNumber } from '../problems.ts';
import { unitSeconds } from '../time-units.ts';
import { unquoted } from './lines.ts';

function table(text: string): ReadonlyMap<string, number> {
  return new Map(
    text
      .trim()
      .split(/\s+/)
      .map((entry) => [entry.replace(/=.*/, ''), Number(entry.replace(/.*=/, ''))]),
  );
}

/** As `dnsmasq --help dhcp` and `--help dhcp6` list them. */
const codes = {
  4: table(`netmask=1 time-offset=2 router=3 dns-server=6 log-server=7 lpr-server=9 hostname=12 boot-file-size=13
    domain-name=15 swap-server=16 root-path=17 extension-path=18 ip-forward-enable=19 non-local-source-routing=20
    policy-filter=21 max-datagram-reassembly=22 default-ttl=23 mtu=26 all-subnets-local=27 broadcast=28
    router-discovery=31 router-solicitation=32 static-route=33 trailer-encapsulation=34 arp-timeout=35 ethernet-encap=36
    tcp-ttl=37 tcp-keepalive=38 nis-domain=40 nis-server=41 ntp-server=42 vendor-encap=43 netbios-ns=44 netbios-dd=45
    netbios-nodetype=46 netbios-scope=47 x-windows-fs=48 x-windows-dm=49 lease-time=51 t1=58 t2=59 vendor-class=60
    nis+-domain=64 nis+-server=65 tftp-server=66 bootfile-name=67 mobile-ip-home=68 smtp-server=69 pop3-server=70
    nntp-server=71 irc-server=74 user-class=77 client-arch=93 client-interface-id=94 client-machine-id=97
    posix-timezone=100 tzdb-timezone=101 ipv6-only=108 domain-search=119 classless-static-route=121
    tftp-server-address=150`),
  6: table(`sip-server-domain=21 sip-server=22 dns-server=23 domain-search=24 sntp-server=31 information-refresh-time=32
    posix-timezone=41 tzdb-timezone=42 ntp-server=56 bootfile-url=59`),
};

export function durationIn(word: string): number | undefined {
  const [, count, unit = ''] = /^(\d{1,10})([smhdw]?)$/.exec(word.toLowerCase()) ?? [];
  return word === 'infinite' ? Infinity : count === undefined ? undefined : Number(count) * (unitSeconds[unit] ?? 1);
}

export function optionIn(word = ''): SourceOption {
  const [, six, name = ''] = /^(?:option(6?):)?(.*)$/.exec(word.toLowerCase().replaceAll(' ', '')) ?? [];
  const family = six ? 6 : 4;
  return {
    family,
    code: /^\d+$/.test(name) ? Number(name) : (codes[family].get(name) ?? cannot(`the option ${name} is not known`)),
  };
}

/** For an option with no type, dnsmasq goes by the look of the value. */
function guessed(option: SourceOption, values: readonly string[]): [SourceOption, Uint8Array] {
  const [first = ''] = values;
  const [, digits, suffix] = /^(\d{1,10})([bsi]?)$/.exec(first) ?? [];
  const size = { b: 8, s: 16, i: 32 }[suffix ?? ''] ?? (Number(digits) < 256 ? 8 : Number(digits) < 65_536 ? 16 : 32);
  const addresses = values.every(
    (value) => canonicalAddress(value) !== undefined && value.includes(':') === (option.family === 6),
  );
  if (/^[\da-f]{1,2}(?::[\da-f]{1,2})+$/i.test(first) && !addresses)
    return [{ ...option, type: 'hex' }, hexBytes(first)];
  const type = addresses
    ? option.family === 6
      ? 'ip6-list'
      : 'ip-list'
    : digits
      ? (`uint${size}` as 'uint8')
      : 'text';
  const input = addresses ? values : (digits ?? values.map(unquoted).join());
  return [{ ...option, type }, bytesOf({ ...option, type }, input)];
}

export function valueOf(
  option: SourceOption,
  values: readonly string[],
  isStandard = true,
): [SourceOption, Uint8Array] {
  const [first = ''] = values;
  if ([51, 58, 59].includes(option.code) && option.family === 4 && isStandard)
    return [option, bytesOf({ code: 0, type: 'uint32' }, durationIn(first))];
  if (option.code === 93 && isStandard) return [option, bytesOf({ code: 0, type: 'uint16-list' }, values)];
  const spec = isStandard ? standardOption(option) : undefined;
  if (
    spec === undefined ||
    spec.type.endsWith('options') ||
    (option.family === 4 && /^(?:[\da-f]{1,2}:)+[\da-f]{1,2}$/i.test(first))
  )
    return guessed(option, values);
  const texts = values.map(unquoted);
  if (spec.type === 'text') return [spec, Buffer.from(texts.join())];
  return [
    spec,
    bytesOf(spec, texts.length === 1 ? (spec.type === 'uint32' ? (durationIn(first) ?? first) : texts[0]) : texts),
  ];
}

export interface OptionLine {
  /** From `vendor:CLASS`. */
  readonly vendorClass: string | undefined;
  readonly option: SourceOption;
  /** No value: dnsmasq is not to send its default. */
  readonly isWithheld: boolean;
  /** `own` is the address that stands for 0.0.0.0 and [::]. */
  apply(settings: Settings, own: string | undefined): void;
}

export function readOptionLine(
  writer: OptionWriter,
  words: readonly string[],
  place: Place,
  isForced: boolean,
): OptionLine {
  const [, kind, detail = ''] = /^(vendor|encap|vi-encap):(.*)$/.exec(words[0] ?? '') ?? [];
  const [name, ...given] = kind ? words.slice(1) : words;
  const option = optionIn(name);
  const values = given.filter(Boolean).map((value) => value.replace(/^\[(.*)\]$/, '$1'));
  return {
    vendorClass: (kind === 'vendor' && unquoted(detail)) || undefined,
    option,
    isWithheld: values.length === 0,
    apply(settings, own) {
      const resolved = values.map((value) =>
        /^(?:0\.0\.0\.0|::)$/.test(value) && kind === undefined
          ? (own ??
            cannot("it stands for the server's own address, which the files do not give; set the option to that"))
          : value,
      );
      const [typed, bytes] = valueOf(option, resolved, kind === undefined);
      if (kind === undefined) return writer.set(settings, typed, bytes, place, isForced);
      const outer =
        kind === 'vendor'
          ? { code: 43 }
          : kind === 'encap'
            ? { code: wholeNumber(detail) }
            : { code: 0, family: option.family, enterprise: wholeNumber(detail) };
      const carrier = writer.addSubOption(settings, outer, typed, bytes, place);
      if (isForced && !settings.alwaysSend?.includes(carrier)) (settings.alwaysSend ??= []).push(carrier);
    },
  };
}
