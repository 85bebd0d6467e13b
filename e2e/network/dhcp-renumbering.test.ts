import { describe, expect, it } from 'vitest';
import { buildOffice, clientNeeds, Lab, missing, officeConfig, startClient, startLeasehold } from '../lab/index.ts';

describe.skipIf(missing('root', ...clientNeeds))('a renewing client whose pool has moved', () => {
  it.for(['dhcpcd', 'udhcpc'] as const)('%s hears the NAK, and moves at once', async (name) => {
    await using lab = new Lab();
    const { lan, host } = await buildOffice(lab);
    const server = await startLeasehold(host, { config: officeConfig() });
    const client = startClient(name, await lan.host('desk'));
    await client.bound();

    await server.configure(officeConfig({ pools: [{ range: '192.0.2.50' }] }));
    expect(await client.renew()).toMatchObject({ address: '192.0.2.50' });
  });
});
