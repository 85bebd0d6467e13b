import type { OptionType, OptionValue, Route, SubOption, VendorOptions } from '@leasehold/contract';

export const optionTypes: Record<OptionType, { label: string; example: string }> = {
  ip: { label: 'An address', example: '192.0.2.1' },
  'ip-list': { label: 'Addresses', example: '192.0.2.1, 192.0.2.2' },
  ip6: { label: 'IPv6 address', example: '2001:db8::1' },
  'ip6-list': { label: 'IPv6 addresses', example: '2001:db8::1, 2001:db8::2' },
  'ip-pairs': { label: 'Pairs of addresses', example: '198.51.100.0 192.0.2.1, 203.0.113.0 192.0.2.1' },
  boolean: { label: 'Yes or no', example: 'yes' },
  uint8: { label: 'An 8-bit number', example: '64' },
  uint16: { label: 'A 16-bit number', example: '1500' },
  uint32: { label: 'A 32-bit number', example: '3600' },
  int32: { label: 'A signed 32-bit number', example: '-3600' },
  'uint8-list': { label: '8-bit numbers', example: '1, 2' },
  'uint16-list': { label: '16-bit numbers', example: '576, 1500' },
  'uint32-list': { label: '32-bit numbers', example: '60, 3600' },
  text: { label: 'Text', example: 'any text' },
  domain: { label: 'A domain name', example: 'office.example' },
  'domain-list': { label: 'Domain names', example: 'office.example, lab.example' },
  routes: { label: 'Routes', example: '10.0.0.0/8 via 192.0.2.1' },
  hex: { label: 'Bytes', example: '01:0a:ff' },
  'sub-options': { label: 'Sub-options', example: '01:04:c0:00:02:01' },
  'vendor-options': { label: 'Sub-options by enterprise', example: '3561' },
};

function formatItem(item: string | number | Route | SubOption | VendorOptions): string {
  if (typeof item !== 'object') return String(item);
  if ('router' in item) return `${item.destination} via ${item.router}`;
  if ('enterprise' in item) return `enterprise ${item.enterprise} (${formatOption(item.options)})`;
  return `${item.code}: ${formatOption(item.value)}`;
}

/** For a plain type, `readOptionValue` reads this text back. */
export function formatOption(value: OptionValue): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return Array.isArray(value) ? value.map(formatItem).join(', ') : String(value);
}
