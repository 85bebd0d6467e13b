import { encodeDomainList } from '@leasehold/net';
import { describe, expect, it } from 'vitest';
import { buildOffice, Lab, missing, officeConfig, startClient, startLeasehold } from '../lab/index.ts';

function searchList(length: number): string[] {
  return Array.from({ length }, (_, index) => `department-${index}.building-${index % 5}.office.example`);
}

describe.skipIf(missing('root', 'dhclient'))('a search list longer than 255 bytes (RFC 3396, RFC 3397)', () => {
  it.for([
    {
      how: 'in a large reply',
      names: searchList(24),
      extra: ['send dhcp-max-message-size 1500;'],
      overload: undefined,
    },
    { how: 'spilt into the file field of a small one', names: searchList(18), extra: [], overload: expect.any(String) },
  ])('reaches dhclient intact, $how', async ({ names, extra, overload }) => {
    expect(encodeDomainList(names).length).toBeGreaterThan(255);
    await using lab = new Lab();
    const { lan, host } = await buildOffice(lab);
    await startLeasehold(host, { config: officeConfig({ options: { 'domain-search': names } }) });

    const { search, variables } = await startClient('dhclient', await lan.host('desk'), { extra }).bound();
    expect(search).toEqual(names);
    expect(variables.new_dhcp_option_overload).toEqual(overload);
  });
});
