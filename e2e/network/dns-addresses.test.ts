import { describe, expect, it } from 'vitest';
import { digAt, Lab, missing, startLeasehold } from '../lab/index.ts';

describe.skipIf(missing('root', 'dig'))('DNS on every address', () => {
  it('answers from the address that was asked, over IPv4 and IPv6', async () => {
    await using lab = new Lab();
    const lan = await lab.network();
    const host = await lan.host('server', { address: '192.0.2.1/24' });
    const asker = await lan.host('asker', { address: '192.0.2.9/24' });
    await host.ip('address add 192.0.2.53/24 dev eth0');
    for (const address of ['2001:db8::1', '2001:db8::53']) await host.ip(`address add ${address}/64 dev eth0 nodad`);
    await asker.ip('address add 2001:db8::9/64 dev eth0 nodad');
    const zones = [{ name: 'office.example', records: [{ name: 'www', type: 'A', data: '192.0.2.80' }] }];
    await startLeasehold(host, { config: { dns: { listen: ['0.0.0.0', '[::]:53'] }, zones } });

    // dig takes no reply from any other address.
    for (const address of ['192.0.2.1', '192.0.2.53', '2001:db8::1', '2001:db8::53']) {
      expect(await digAt(address, asker)('www.office.example', 'A')).toEqual(['192.0.2.80']);
    }
  });
});
