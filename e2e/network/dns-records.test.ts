import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { zoneRecord } from '@leasehold/dns/testing';
import { startService } from '@leasehold/engine/testing/dns-service';
import { freePort } from '@leasehold/engine/testing/free-port';
import { describe, expect, it, onTestFinished } from 'vitest';
import { labKey, startDnsServer } from '../lab/dns-servers/index.ts';
import { missing } from '../lab/needs.ts';

const run = promisify(execFile);
const zone = 'office.example';
const patiently = { timeout: 30_000, interval: 200 };

describe.skipIf(missing('named', 'dig'))('a built-in zone under another', () => {
  it('is delegated by a BIND that has only the parent, which follows its name servers', async () => {
    const port = await freePort();
    const config = (...lines: string[]) => ({
      keys: [labKey],
      zones: [
        { name: zone, key: labKey.name, allowTransfer: [labKey.name], notify: [`127.0.0.1:${port}`] },
        { name: `lab.east.${zone}`, records: lines.map(zoneRecord) },
        { name: `deep.lab.east.${zone}` },
      ],
    });
    const ours = await startService(config());
    onTestFinished(() => ours.service.close());
    const bind = await startDnsServer('bind', { port, zones: [{ name: zone, primary: ours.endpoint }] });
    onTestFinished(() => bind.close());

    const referral = async () => {
      const flags = ['-r', '@127.0.0.1', '-p', String(port), '+norecurse', '+noall', '+authority', '+additional'];
      const { stdout } = await run('dig', [...flags, `pc.deep.lab.east.${zone}`]);
      return stdout
        .trim()
        .replaceAll(/[ \t]+/g, ' ')
        .replaceAll(`.east.${zone}.`, '')
        .split('\n');
    };
    await expect.poll(referral, patiently).toEqual(['lab 3600 IN NS ns.lab', 'ns.lab 3600 IN A 127.0.0.1']);
    await ours.configure(config('@ NS dns', 'dns A 192.0.2.54', 'www A 192.0.2.80'));
    await expect.poll(referral, patiently).toEqual(['lab 3600 IN NS dns.lab', 'dns.lab 3600 IN A 192.0.2.54']);

    const exported = [...ours.service.records(zone)!].flat().filter(({ name }) => name.includes('.east.'));
    expect(exported.map(({ type, source }) => `${type} ${source}`)).toEqual(['NS automatic', 'A automatic']);
  });
});
