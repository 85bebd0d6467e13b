/** Turns an option's value as typed into the one form of its type, or says why it cannot. */
import * as z from 'zod';
import { boundedParse } from '../config/bounded.ts';
import { DomainName, HexBytes, Ipv4Address, Ipv4Cidr, Ipv6Address } from '../config/scalars.ts';
import { issueMessage } from '../config/schema-findings.ts';
import type { OptionSpec, OptionType, PlainOptionType } from './definition.ts';
import { type OptionValue, type PlainOptionValue, SubOption, VendorOptions } from './value.ts';

/** Lists are pasted with commas, semicolons, spaces or new lines between their items. */
export function splitList(text: string): string[] {
  return text.split(/[\s,;]+/).filter((item) => item !== '');
}

function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  const split = (input: unknown): unknown[] =>
    [input].flat().flatMap((part: unknown) => (typeof part === 'string' ? splitList(part) : [part]));
  return z.preprocess(split, z.array(item).min(1, 'the list is empty; leave the option out instead'));
}

function integer(min: number, max: number): z.ZodType<number> {
  const error = `expected a whole number from ${min} to ${max}`;
  return z.preprocess(
    (input) => (typeof input === 'string' && /^\s*(?:[+-]?\d+|0x[\da-f]+)\s*$/i.test(input) ? Number(input) : input),
    z.int(error).min(min, error).max(max, error),
  );
}

/** `10.0.0.0/8 via 192.0.2.1`, `10.0.0.0/8 - 192.0.2.1` (Kea) or `10.0.0.0/8,192.0.2.1` (dnsmasq). */
function routesFromText(input: unknown): unknown {
  const parts = [input].flat();
  if (!parts.every((part) => typeof part === 'string')) return input;
  const words = parts.flatMap(splitList).filter((word) => word !== 'via' && word !== '-');
  if (words.length % 2 !== 0) return undefined;
  return words.flatMap((destination, index) => (index % 2 === 0 ? [{ destination, router: words[index + 1] }] : []));
}

const routeForm = 'expected routes such as 198.51.100.0/24 via 192.0.2.1';
const routes = z.preprocess(
  routesFromText,
  z.array(z.strictObject({ destination: Ipv4Cidr, router: Ipv4Address }), routeForm).min(1, 'give at least one route'),
);

const plainReaders: Record<PlainOptionType, (min: number) => z.ZodType<PlainOptionValue>> = {
  ip: () => Ipv4Address,
  'ip-list': () => listOf(Ipv4Address),
  'ip-pairs': () => listOf(Ipv4Address).refine((list) => list.length % 2 === 0, 'addresses come in pairs here'),
  ip6: () => Ipv6Address,
  'ip6-list': () => listOf(Ipv6Address),
  boolean: () => z.union([z.boolean(), z.stringbool()], { error: 'expected true or false' }),
  uint8: (min) => integer(min, 0xff),
  uint16: (min) => integer(min, 0xff_ff),
  uint32: (min) => integer(min, 0xff_ff_ff_ff),
  int32: () => integer(-0x80_00_00_00, 0x7f_ff_ff_ff),
  'uint8-list': (min) => listOf(integer(min, 0xff)),
  'uint16-list': (min) => listOf(integer(min, 0xff_ff)),
  'uint32-list': (min) => listOf(integer(min, 0xff_ff_ff_ff)),
  text: () => z.string('expected text; put it in quotes').min(1, 'the text is empty').max(1024),
  domain: () => DomainName,
  'domain-list': () => listOf(DomainName).transform((names) => [...new Set(names)]),
  routes: () => routes,
  hex: () => HexBytes,
};

const readers = new Map<string, z.ZodType<PlainOptionValue>>();

function plainReader(type: PlainOptionType, min: number): z.ZodType<PlainOptionValue> {
  const key = `${type} ${min}`;
  const reader = readers.get(key) ?? plainReaders[type](min);
  readers.set(key, reader);
  return reader;
}

const subOption = SubOption.transform((option, context): SubOption => {
  const value = boundedParse(plainReader(option.type, 0), option.value);
  if (value.success) return { ...option, value: value.data };
  context.addIssue(`sub-option ${option.code}: ${value.error.issues.slice(0, 1).map(issueMessage).join('')}`);
  return z.NEVER;
});
const subOptions = z.array(subOption, 'expected a list of { code, type, value }').min(1);
const vendorOptions = z
  .array(VendorOptions.extend({ options: subOptions }), 'expected a list of { enterprise, options }')
  .min(1);

function readerFor(type: OptionType, min: number, input: unknown): z.ZodType<OptionValue> {
  if (type === 'sub-options') return typeof input === 'string' ? HexBytes : subOptions;
  return type === 'vendor-options' ? vendorOptions : plainReader(type, min);
}

export type ReadOption = { ok: true; value: OptionValue } | { ok: false; message: string };

export function readOptionValue(spec: Pick<OptionSpec, 'type' | 'min' | 'max'>, input: unknown): ReadOption {
  const { type, min = 0, max } = spec;
  const result = boundedParse(max === undefined ? readerFor(type, min, input) : integer(min, max), input);
  if (result.success) return { ok: true, value: result.data };
  return { ok: false, message: [...new Set(result.error.issues.slice(0, 5).map(issueMessage))].join('; ') };
}
