import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { eventually, Lab, type LoopbackSite, macOf, missing, run, startLoopbackSite } from '../lab/index.ts';
import { largeSite } from './scale.ts';

it.skipIf(missing('root', 'strace'))(
  'a trace shows the lease written, then synced, and only then acknowledged',
  async () => {
    await using lab = new Lab();
    const { server, clients } = await startLoopbackSite(lab, largeSite);
    const file = join(lab.directory('trace'), 'calls');
    const calls = 'trace=pwrite64,fsync,fdatasync,sendmsg,sendmmsg,sendto';
    const tracer = lab.start([
      'strace',
      '-f',
      '-y',
      '-s',
      '5000',
      '-e',
      calls,
      '-o',
      file,
      '-p',
      String(server.program.pid),
    ]);
    await tracer.printed(/attached/);
    await clients.bind({ mac: macOf(1), hostname: 'traced' });
    await tracer.stop();

    const trace = readFileSync(file, 'latin1');
    // Each line begins with its thread. Only a sync by the one that wrote the lease counts, since the API has its own.
    const [, writer] = /^(\d+) +pwrite64\(.*-wal>.*traced/m.exec(trace) ?? [];
    const steps = trace.split('\n').flatMap((line) => {
      if (/send\w+\(.*traced/.test(line)) return /Sc5\\1\\0*5/.test(line) ? 'ack' : 'offer';
      if (/pwrite64\(.*-wal>.*traced/.test(line)) return 'write';
      return line.startsWith(`${writer} `) && /sync(\(.*-wal>| resumed>)\) += 0/.test(line) ? 'synced' : [];
    });
    expect(steps.join(' ')).toMatch(/^offer (write )+synced ack$/);
  },
);

/** Gives what an admin and the clients see while writing fails, and after it is mended. */
async function through({ server, clients, dig }: LoopbackSite, breakIt: () => unknown, mend: () => unknown) {
  const before = await clients.bind({ mac: macOf(1), hostname: 'before' });
  await breakIt();
  let devices = 1;
  const acknowledged = [before];
  // What room the log has left is used up first.
  for (let binding; (binding = await clients.tryBind({ mac: macOf(++devices) })); ) acknowledged.push(binding);
  const health = await eventually(async () => {
    const response = await fetch(`${server.url}/readyz`);
    expect(response.status).toBe(503);
    return response.text();
  });
  expect(await dig('before.office.example', 'A')).toEqual([before.address]);
  expect((await server.leases()).map(({ address }) => address)).toEqual(acknowledged.map(({ address }) => address));

  await mend();
  await eventually(async () => expect((await fetch(`${server.url}/readyz`)).status).toBe(200));
  const after = await clients.bind({ mac: macOf(devices), hostname: 'after' });
  expect(await dig('after.office.example', 'A')).toEqual([after.address]);
  return health;
}

describe.skipIf(missing('root', 'dig', 'prlimit'))(
  'nothing is acknowledged, DNS answers, health says why, and service resumes',
  () => {
    it('with a full disk', async () => {
      await using lab = new Lab();
      const dataDir = lab.directory('small');
      await run(['mount', '-t', 'tmpfs', '-o', 'size=8m,mode=700', 'tmpfs', dataDir]);
      lab.defer(() => run(['umount', '--lazy', dataDir]));
      const filler = join(dataDir, 'filler');
      const fill = () => expect(() => writeFileSync(filler, Buffer.alloc(9_000_000, 1))).toThrow('ENOSPC');
      expect(await through(await startLoopbackSite(lab, largeSite, { dataDir }), fill, () => rmSync(filler))).toContain(
        'disk is full',
      );
    });

    it('with a write error', async () => {
      await using lab = new Lab();
      const site = await startLoopbackSite(lab, largeSite);
      const limit = (bytes: string) => () => run(['prlimit', `--pid=${site.server.program.pid}`, `--fsize=${bytes}:`]);
      expect(await through(site, limit('1'), limit('unlimited'))).toContain('disk I/O error');
    });
  },
);
