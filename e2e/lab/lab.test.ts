import { existsSync, readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { describe, expect, it } from 'vitest';
import {
  clientNames,
  clientNeeds,
  eventually,
  Lab,
  missing,
  Program,
  run,
  startClient,
  startDnsmasq,
} from './index.ts';

describe.skipIf(missing('root', 'dnsmasq', ...clientNeeds))('the lab', () => {
  it.for(clientNames)('runs %s against another server, and leaves the machine as it was', async (name) => {
    const machine = () => [hostname(), readFileSync('/etc/resolv.conf', 'utf8')];
    const before = machine();
    await using lab = new Lab();
    const lan = await lab.network();
    const server = await startDnsmasq(
      await lan.host('server', { address: '192.0.2.1/24' }),
      '192.0.2.50',
      '192.0.2.50',
    );

    const client = startClient(name, await lan.host('desk'), { hostname: 'desk' });
    expect(await client.bound()).toMatchObject({ address: '192.0.2.50', routers: ['192.0.2.1'], leaseSeconds: 3600 });
    await client.release();
    await server.printed(/DHCPRELEASE/);
    expect(machine()).toEqual(before);
  });

  it('cleans up after a test that is killed', async () => {
    const script = `
      const { Lab } = await import(${JSON.stringify(`${import.meta.dirname}/lab.ts`)});
      const lab = new Lab();
      const host = await lab.host('doomed');
      const sleeper = host.start(['sh', '-c', 'echo here; exec sleep 100']);
      await sleeper.printed(/here/);
      console.log('made', host.namespace, lab.directory('files'), sleeper.pid);`;
    const test = new Program([process.execPath, '--input-type=module', '--eval', script]);
    const [, namespace = '', directory = '', pid] = await test.printed(/made (\S+) (\S+) (\d+)\n/);
    await test.stop('SIGKILL');

    await eventually(() => expect(existsSync(directory)).toBe(false));
    expect(await run(['ip', 'netns', 'list'])).not.toContain(namespace);
    expect(existsSync(`/proc/${pid}/ns/net`)).toBe(false);
  });
});
