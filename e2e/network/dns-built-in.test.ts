import { execFile, spawnSync } from 'node:child_process';
import { networkInterfaces } from 'node:os';
import { promisify } from 'node:util';
import type { ConfigInput } from '@leasehold/contract';
import { zoneRecord } from '@leasehold/dns/testing';
import { startService, type TestService } from '@leasehold/engine/testing/dns-service';
import { freePort } from '@leasehold/engine/testing/free-port';
import { describe, expect, it, onTestFinished } from 'vitest';
import { type DnsServerOptions, labKey, type ServerKey, startDnsServer } from '../lab/dns-servers/index.ts';
import { missing } from '../lab/needs.ts';

const run = promisify(execFile);
const zone = 'office.example';
const laptopKey: ServerKey = { ...labKey, name: 'laptop.keys.example', algorithm: 'hmac-sha512' };
const patiently = { timeout: 30_000, interval: 200 };

async function startOurs(config: ConfigInput) {
  const ours = await startService(config);
  onTestFinished(() => ours.service.close());
  return ours;
}

async function startBind(options: DnsServerOptions) {
  const bind = await startDnsServer('bind', options);
  onTestFinished(() => bind.close());
  return bind;
}

function keyFlag({ algorithm, name, secret }: ServerKey) {
  return ['-y', `${algorithm}:${name}:${secret}`];
}

async function dig({ port }: TestService, ...words: string[]) {
  return (await run('dig', ['-r', '@127.0.0.1', '-p', String(port), ...words], { maxBuffer: 2 ** 26 })).stdout.trim();
}

/** Gives what nsupdate complained of, or "ok". */
async function nsupdate({ port }: TestService, flags: string[], ...lines: string[]) {
  const running = run('nsupdate', flags);
  running.child.stdin?.end([`server 127.0.0.1 ${port}`, ...lines, 'send', ''].join('\n'));
  const { stderr } = await running.catch((error: { stderr: string }) => error);
  return stderr.trim() || 'ok';
}

describe.skipIf(missing('nsupdate', 'dig'))('nsupdate against a built-in zone', () => {
  const config = {
    keys: [labKey, laptopKey],
    zones: [
      {
        name: zone,
        records: [zoneRecord('www A 192.0.2.80')],
        allowUpdate: [{ key: labKey.name }, { key: laptopKey.name, name: `laptop.${zone}` }],
      },
    ],
  };

  it.each([
    { over: 'UDP', flags: [] },
    { over: 'TCP', flags: ['-v'] },
  ])('finds the zone, adds and deletes over $over', async ({ flags }) => {
    const ours = await startOurs(config);
    const signed = [...flags, ...keyFlag(labKey)];
    const claim = [
      `prereq nxdomain pc.${zone}`,
      `add PC.${zone} 60 A 192.0.2.7`,
      `add pc.${zone} 60 MX 10 WWW.${zone}`,
    ];
    expect(await nsupdate(ours, signed, ...claim)).toBe('ok');
    expect(await dig(ours, '+short', `pc.${zone}`, 'MX')).toBe(`10 www.${zone}.`);
    expect(await nsupdate(ours, signed, ...claim)).toBe('update failed: YXDOMAIN');
    expect(await nsupdate(ours, signed, `prereq yxrrset pc.${zone} MX 10 www.${zone}`, `delete pc.${zone}`)).toBe('ok');
    expect(await dig(ours, `pc.${zone}`)).toContain('status: NXDOMAIN');
  });

  it('lets a key change the one name that it is granted', async () => {
    const ours = await startOurs(config);
    const key = keyFlag({ ...laptopKey, name: 'Laptop.Keys.Example.' });
    expect(await nsupdate(ours, key, `add laptop.${zone} 60 A 192.0.2.7`)).toBe('ok');
    expect(await dig(ours, '+short', `laptop.${zone}`)).toBe('192.0.2.7');
  });

  it.each([
    { about: 'unsigned', flags: [], line: `add pc.${zone} 60 A 192.0.2.7`, want: /^update failed: REFUSED$/ },
    {
      about: 'outside its grant',
      flags: keyFlag(laptopKey),
      line: `add pc.${zone} 60 A 192.0.2.7`,
      want: /^update failed: REFUSED$/,
    },
    {
      about: 'at a hand-made record',
      flags: keyFlag(labKey),
      line: `delete www.${zone}`,
      want: /^update failed: REFUSED$/,
    },
    {
      about: 'with a wrong secret',
      flags: keyFlag({ ...labKey, secret: 'd3Jvbmc=' }),
      line: `add pc.${zone} 60 A 192.0.2.7`,
      want: /BADSIG/,
    },
    {
      about: 'with an unknown key',
      flags: keyFlag({ ...labKey, name: 'stranger' }),
      line: `add pc.${zone} 60 A 192.0.2.7`,
      want: /BADKEY/,
    },
  ])('is refused $about', async ({ flags, line, want }) => {
    const ours = await startOurs(config);
    const before = ours.service.records(zone);
    expect(await nsupdate(ours, flags, `zone ${zone}`, line)).toMatch(want);
    expect(ours.service.records(zone)).toEqual(before);
  });
});

describe.skipIf(missing('named', 'named-checkzone', 'nsupdate', 'dig'))('secondaries', () => {
  it('BIND follows leases, updates and the configuration by NOTIFY', async () => {
    const port = await freePort();
    const reverse = '2.0.192.in-addr.arpa';
    const shared = { key: labKey.name, allowTransfer: [labKey.name], notify: [`127.0.0.1:${port}`] };
    const config = (...lines: string[]) => ({
      keys: [labKey],
      zones: [
        { ...shared, name: zone, records: lines.map(zoneRecord), allowUpdate: [{ key: labKey.name }] },
        { ...shared, name: reverse },
      ],
    });
    const ours = await startOurs(config());
    const bind = await startBind({ port, zones: [zone, reverse].map((name) => ({ name, primary: ours.endpoint })) });
    await expect.poll(() => bind.dig(reverse, 'NS'), patiently).toEqual([`ns.${zone}.`]);
    await expect.poll(() => bind.dig(`ns.${zone}`, 'A'), patiently).toEqual(['127.0.0.1']);

    for (let index = 0; index < 5000; index++) ours.leased.add(`pc-${index}.${zone} A 192.0.2.100`);
    ours.service.zones.touch(zone, Date.now());
    await expect.poll(() => bind.dig(`pc-4999.${zone}`, 'A'), patiently).toEqual(['192.0.2.100']);

    await nsupdate(ours, keyFlag(labKey), `add laptop.${zone} 60 A 192.0.2.7`);
    await expect.poll(() => bind.dig(`laptop.${zone}`, 'A'), patiently).toEqual(['192.0.2.7']);

    await ours.configure(config('www A 192.0.2.80'));
    await expect.poll(() => bind.dig(`www.${zone}`, 'A'), patiently).toEqual(['192.0.2.80']);
    expect(ours.counted).toContain('dns.notify.acknowledged');
  });

  it("a zone of only automatic records passes BIND's checks, and goes only to an allowed network", async () => {
    const ours = await startOurs({ zones: [{ name: zone, allowTransfer: ['127.0.0.1'] }] });
    const input = `${await dig(ours, zone, 'AXFR', '+onesoa')}\n`;
    const check = spawnSync('named-checkzone', ['-i', 'local', zone, '-'], { input, encoding: 'utf8' });
    expect(check.stdout).toMatch(/^zone .* loaded serial \d+\nOK\n$/);
    expect(await dig(ours, '-b', '127.0.0.2', zone, 'AXFR')).toContain('Transfer failed');
  });
});

describe.skipIf(missing('named', 'dig'))('forwarding to BIND', () => {
  const long = Array.from({ length: 20 }, (_, index) => `long TXT "${index}${'x'.repeat(200)}"`);
  const outside = { zones: [{ name: 'outside.example', records: ['host A 203.0.113.1', '@ MX 10 host', ...long] }] };

  it('answers, completes aliases, falls back to TCP, and serves from the cache when BIND is gone', async () => {
    const bind = await startBind(outside);
    const ours = await startOurs({
      dns: { forwarders: [`127.0.0.1:${await freePort()}`, bind.endpoint] },
      zones: [{ name: zone, records: [zoneRecord('shop CNAME host.outside.example.')] }],
    });
    expect(await dig(ours, '+short', 'outside.example', 'MX')).toBe('10 host.outside.example.');
    expect(await dig(ours, '+short', `shop.${zone}`)).toBe('host.outside.example.\n203.0.113.1');
    expect((await dig(ours, '+short', 'long.outside.example', 'TXT')).split('\n')).toHaveLength(20);
    expect(await dig(ours, 'nobody.outside.example')).toMatch(/status: NXDOMAIN.*flags: qr rd ra;.*\sSOA\s/s);

    await bind.stop();
    expect(await dig(ours, '+short', 'HOST.outside.example')).toBe('203.0.113.1');
    expect(await dig(ours, 'nobody.outside.example')).toContain('status: NXDOMAIN');
    expect(await dig(ours, 'new.outside.example')).toContain('status: SERVFAIL');
  });

  it('refuses other networks, even what is in the cache, and still tells them of our zones', async () => {
    const bind = await startBind(outside);
    const ours = await startOurs({
      dns: { forwarders: [bind.endpoint], allowForwarding: ['127.0.0.1'] },
      zones: [{ name: zone }],
    });
    expect(await dig(ours, '+short', 'host.outside.example')).toBe('203.0.113.1');
    expect(await dig(ours, '-b', '127.0.0.2', 'host.outside.example')).toContain('status: REFUSED');
    expect(await dig(ours, '-b', '127.0.0.2', '+tcp', 'host.outside.example')).toContain('status: REFUSED');
    expect(await dig(ours, '-b', '127.0.0.2', zone, 'NS')).toMatch(/status: NOERROR.*flags: qr aa rd;/s);
  });
});

const hasIpv6 = Object.values(networkInterfaces()).some((entries) => entries?.some(({ address }) => address === '::1'));

describe.skipIf(missing('dig') || !hasIpv6)('an IPv6 listener', () => {
  it.each(['+notcp', '+tcp'])('answers with %s', async (transport) => {
    const port = await freePort();
    await startOurs({ dns: { listen: [`[::1]:${port}`] }, zones: [{ name: zone }] });
    const { stdout } = await run('dig', ['-r', '@::1', '-p', String(port), '+short', transport, `ns.${zone}`, 'AAAA']);
    expect(stdout).toBe('::1\n');
  });
});
