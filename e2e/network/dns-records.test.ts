import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { AuditEntry, NameEvent, Zone } from '@leasehold/contract';
import { zoneRecord } from '@leasehold/dns/testing';
import { startService } from '@leasehold/engine/testing/dns-service';
import { freePort } from '@leasehold/engine/testing/free-port';
import { describe, expect, it, onTestFinished } from 'vitest';
import { labKey, startDnsServer } from '../lab/dns-servers/index.ts';
import { Lab, macOf, namedOffice, startLoopbackSite } from '../lab/index.ts';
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

describe.skipIf(missing('nsupdate', 'dig'))('records that come by signed update', () => {
  it('keep to their grant, are in the audit log and the timeline, and can be deleted', async () => {
    await using lab = new Lab();
    const grant = { key: labKey.name, name: `*.${zone}`, types: ['TXT'] };
    const zones = [{ name: zone, allowUpdate: [grant], records: [zoneRecord('www TXT mine')] }];
    const site = await startLoopbackSite(lab, { ...namedOffice({}), keys: [labKey], zones });
    const { api } = site.server;
    const name = `desk.${zone}`;
    async function nsupdate(...lines: string[]) {
      const running = run('nsupdate', ['-y', `${labKey.algorithm}:${labKey.name}:${labKey.secret}`]);
      const server = `server ${site.dnsEndpoint.replace(':', ' ')}`;
      running.child.stdin?.end([server, `zone ${zone}`, ...lines, 'send', ''].join('\n'));
      return (await running.catch((error: { stderr: string }) => error)).stderr.trim() || 'ok';
    }
    const deleting = async (route: string) => (await api.request('DELETE', route)).status;

    const { address } = await site.clients.bind({ mac: macOf(1), hostname: 'desk' });
    await expect.poll(() => site.dig(name, 'A'), patiently).toEqual([address]);
    expect(await nsupdate(`add ${name} 60 TXT one`, `add ${name} 60 TXT two`)).toBe('ok');
    expect(await nsupdate(`add ${name} 60 A 192.0.2.7`)).toBe('update failed: REFUSED');
    expect(await nsupdate(`delete ${name}`)).toBe('update failed: REFUSED');

    const route = `/zones/${zone}/updated-records`;
    expect(await deleting(`${route}/${name}?type=txt&data=%22one%22`)).toBe(204);
    expect(await site.dig(name, 'TXT')).toEqual(['"two"']);
    expect(await deleting(`/zones/other.example/updated-records/${name}`)).toBe(404);
    expect(await deleting(`${route}/www.${zone}`)).toBe(404);
    expect(await deleting(`${route}/${name}`)).toBe(204);
    expect(await deleting(`${route}/${name}`)).toBe(404);
    expect([await site.dig(name, 'TXT'), await site.dig(name, 'A')]).toEqual([[], [address]]);

    expect(await api.list<AuditEntry>('/audit-log', { q: name })).toMatchObject([
      { action: 'deleteUpdatedRecords', detail: `${name}: deleted TXT "two"` },
      { action: 'deleteUpdatedRecords', detail: `${name}: deleted TXT "one"` },
      {
        action: 'signedUpdate',
        by: `key:${labKey.name}`,
        address: '127.0.0.1',
        detail: `${name}: added TXT "one", TXT "two"`,
      },
    ]);
    const timeline = await api.list<NameEvent>(`/names/${name}/timeline`);
    expect(timeline.slice(0, 3).map(({ detail }) => detail)).toEqual([
      expect.stringContaining('deleted TXT "two"'),
      expect.stringContaining('deleted TXT "one"'),
      `An update signed with the key ${labKey.name} added TXT "one", TXT "two".`,
    ]);

    // A grant keeps its limits when its zone is renamed.
    await api.put(`/zones/${zone}`, { name: 'shop.example', allowUpdate: [grant] });
    const { allowUpdate } = await api.get<Zone>('/zones/shop.example');
    expect(allowUpdate).toEqual([{ ...grant, name: '*.shop.example' }]);
  });
});
