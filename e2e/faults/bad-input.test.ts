/**
 * Input that is wrong in a million places, and each stated limit at its edge. The server runs under a cap on its heap and
 * on its processor time, so it dies if it needs more of either. LEASEHOLD_FAULTS=full adds the largest and prints figures.
 */
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { ChangeResult, Problem } from '@leasehold/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  followEvents,
  Lab,
  type Leasehold,
  leaseholdCommand,
  missing,
  run,
  startLeasehold,
  upload,
} from '../lab/index.ts';
import { sized } from './scale.ts';

const MIB = 2 ** 20;
const MANY = sized(200_000, 1_000_000);
const HEAP_MIB = sized(256, 1024);
const CPU_SECONDS = sized(20, 90);
const isFull = sized(0, 1) === 1;
const env = { PATH: process.env.PATH, NODE_OPTIONS: `--max-old-space-size=${HEAP_MIB}` };

const times = (count: number, item: (index: number) => string, between = ',') =>
  Array.from({ length: count }, (_, index) => item(index)).join(between);
const many = (item: (index: number) => string) => times(MANY, item);
const network = (index: number) => `${10 + (index >> 16)}.${(index >> 8) & 255}.${index & 255}.0/24`;
const inSubnet = (part: string) => `{"subnets":[{"name":"a","cidr":"192.0.2.0/24",${part}}]}`;

const documents: Record<string, [document: () => string, field: string]> = {
  'empty subnets': [() => `{"subnets":[${many(() => '{}')}]}`, 'subnets[0].name'],
  'wrong addresses': [() => inSubnet(`"exclusions":[${many(() => '"x"')}]`), 'subnets[0].exclusions[0]'],
  'unknown keys': [() => `{${many((index) => `"k${index}":1`)}}`, 'k0'],
  'an unknown key in each entry': [() => `{"nodes":[${many(() => '{"name":"a","x":1}')}]}`, 'nodes[0].x'],
  'unknown options': [() => `{"options":{${many((index) => `"o${index}":1`)}}}`, 'options.o0'],
  'wrong parts of one option': [() => `{"options":{"routers":[${many(() => '{}')}]}}`, 'options.routers'],
  'wrong addresses in one option': [() => `{"options":{"routers":[${many(() => '"x","y"')}]}}`, 'options.routers'],
  'wrong addresses in one sub-option': [
    () => `{"options":{"vendor-encapsulated-options":[{"code":1,"type":"ip-list","value":"${many(() => 'x,y')}"}]}}`,
    'options.vendor-encapsulated-options',
  ],
  'overlapping subnets': [
    () => `{"subnets":[${many((index) => `{"name":"n${index}","cidr":"10.0.0.0/8"}`)}]}`,
    'subnets[1].cidr',
  ],
  'unknown classes': [
    () => inSubnet(`"pools":[{"range":"192.0.2.9/32","classes":[${many(() => '"x"')}]}]`),
    'subnets[0].pools[0].classes[0]',
  ],
  'wrong records': [
    () =>
      `{"zones":[{"name":"a.example","records":[${many((index) => `{"name":"h${index}","type":"A","data":"x"}`)}]}]}`,
    'zones[0].records[0].data',
  ],
};

function cpuSecondsOf(pid: number | undefined): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]!.split(' ');
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

describe.skipIf(missing('prlimit'))('under a cap on memory and time', () => {
  let lab: Lab;
  let server: Leasehold;
  beforeAll(async () => {
    lab = new Lab();
    server = await startLeasehold(lab, { env });
  }, 60_000);
  afterAll(() => lab.close());

  /** Gives the server its allowance of processor time for this one piece of work. */
  async function capped<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    if (!server.program.isRunning) await server.start();
    // In the long form each starts afresh, so that the peak is its own.
    else if (isFull) await server.restart();
    const { pid } = server.program;
    const before = cpuSecondsOf(pid);
    await run(['prlimit', `--pid=${pid}`, `--cpu=${Math.ceil(before) + CPU_SECONDS}:`]);
    const result = await work();
    expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
    const peak = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) >> 10;
    if (isFull) console.log(`${name}: ${(cpuSecondsOf(pid) - before).toFixed(1)} s, peak ${peak} MiB`);
    return result;
  }

  /** With a `length`, that many bytes are announced, and sent only if the server has not refused them by then. */
  async function send(
    line: string,
    body: string | Iterable<string | Buffer>,
    type = 'application/json',
    length?: number,
  ) {
    const [method, path] = line.split(' ');
    const size = length ?? Buffer.byteLength(body as string);
    const headers = { authorization: `Bearer ${server.token}`, 'content-type': type, 'content-length': size };
    const sending = request(`${server.url}/api/v1${path}`, { method, headers, agent: false });
    sending.flushHeaders();
    Readable.from(body).pipe(sending, { end: false });
    const [response] = await once(sending, 'response');
    const reply = JSON.parse(await text(response)) as Problem & ChangeResult;
    sending.on('error', () => {}).destroy();
    return { ...reply, status: response.statusCode as number };
  }

  describe('a document is refused from its first errors', () => {
    it.each(Object.entries(documents))('when it is all %s', async (name, [make, field]) => {
      const document = make();
      const reply = await capped(name, () => send('PUT /config', document));
      expect(reply).toMatchObject({ status: 400, field });
      expect(reply.errors!.length).toBeLessThanOrEqual(100);
    });

    it.each([
      ['POST /explain', () => `{"config":${documents['empty subnets']![0]()}}`, 'config.subnets[0].name'],
      ['POST /explain', () => `{"userClass":[${many(() => '0')}]}`, 'userClass'],
      ['POST /subnets', () => `{"name":"a","cidr":"192.0.2.0/24","pools":[${many(() => '{}')}]}`, 'pools[0].range'],
      ['POST /zones', () => `{"name":"a.example","records":[${many(() => '{}')}]}`, 'records[0].name'],
      ['PUT /settings', () => `{"dns":{"listen":[${times(250_000, () => '"x"')}]}}`, 'dns.listen[0]'],
      ['POST /class-preview', () => `{"mac":[${times(340_000, () => '{}')}]}`, 'mac[0]'],
    ])('by %s (%#)', async (line, make, field) => {
      const body = make();
      expect(await capped(`${line} ${field}`, () => send(line, body))).toMatchObject({ status: 400, field });
    });

    it.each([
      ['leasehold.yaml', () => `subnets:\n${times(MANY, () => '  - {}', '\n')}`],
      [
        'dhcpd.conf',
        () => `subnet 192.0.2.0 netmask 255.255.255.0 {\n${times(MANY, (index) => `unknown${index};`, '\n')}}`,
      ],
      ['hosts.csv', () => `mac,address\n02:00:00:00:00:01,192.0.2.1\n${times(MANY, (index) => `x${index},y`, '\n')}`],
      ['kea.json', () => `{"Dhcp4":{"subnet4":[${many(() => '{}')}]}}`],
    ])('by an import of %s', async (name, make) => {
      const body = upload({ [name]: make() });
      const reply = await capped(name, async () => (await server.api.request('POST', '/import', body)).json());
      expect(reply).toMatchObject({ status: 400, field: expect.stringContaining(name) });
    });

    const files: [string, string, () => string, RegExp][] = [
      [
        'check',
        'empty subnets',
        () => `subnets:\n${times(MANY, () => '  - {}', '\n')}`,
        /:2: error: subnets\[0\]\.name/,
      ],
      ['check', 'broken lines', () => times(MANY, () => '- a: b: c', '\n'), /:1: error: not valid YAML/],
      ['check', 'open brackets', () => '['.repeat(MANY), /:1: error: this nests too deeply/],
      ['serve', 'empty subnets in JSON', documents['empty subnets']![0], /:1: error: subnets\[0\]\.name/],
      ['check', 'over 16 MiB', () => '#'.repeat(16 * MIB + 1), /larger than 16 MiB/],
    ];
    if (isFull) {
      files.push(
        [
          'check',
          '16 MiB of zeros',
          () => `alwaysSend: [${'0,'.repeat(8 * MIB - 8)}0]`,
          /at most 4000000 keys and values/,
        ],
        ['check', '16 MiB of empty subnets', () => `subnets: [${'{},'.repeat((16 * MIB) / 3 - 5)}{}]`, /error: /],
        [
          'check',
          '16 MiB of overlaps',
          () => `subnets:\n${times(440_000, (index) => `- {name: n${index}, cidr: 10.0.0.0/8}`, '\n')}`,
          /:3: error: .* overlaps/,
        ],
      );
    }
    it.each(files)('by %s, for a file of %s', async (command, name, make, expected) => {
      const directory = lab.directory('file');
      const file = join(directory, 'leasehold.yaml');
      writeFileSync(file, make());
      const words = command === 'check' ? [file] : ['--config', file, '--data-dir', directory, '--http', '127.0.0.1:0'];
      const report = "process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())))";
      const [node = '', main = ''] = leaseholdCommand();
      const line = [node, `--import=data:text/javascript,${encodeURIComponent(report)}`, main, command, ...words];
      const program = lab.start(['prlimit', `--cpu=${CPU_SECONDS}`, ...line], env);
      const status = await program.exited;
      expect([status, program.log.slice(0, 5000)]).toEqual([1, expect.stringMatching(expected)]);
      const { userCPUTime, maxRSS } = JSON.parse(program.log.match(/\{"userCPUTime.*/g)!.at(-1)!);
      if (isFull) console.log(`${command} ${name}: ${(userCPUTime / 1e6).toFixed(1)} s, peak ${maxRSS >> 10} MiB`);
    });
  });

  it('gives only the first warnings of a document that is all warnings', async () => {
    const routers = times(200, (index) => `"198.51.100.${index}"`);
    const subnets = times(
      MANY / 200,
      (index) => `{"name":"n${index}","cidr":"${network(index)}","sharedNetwork":"all"}`,
    );
    const document = `{"options":{"routers":[${routers}]},"subnets":[${subnets}]}`;
    const { warnings } = await capped('warnings', () => send('PUT /config?dryRun=true', document));
    expect(warnings).toHaveLength(1001);
    expect(warnings.at(-1)?.message).toMatch(/more warnings/);
  });

  describe('each limit holds at its edge:', () => {
    const bodies: [string, number, string, number][] = [
      ['POST /class-preview', MIB, '{"hostname":["a"]}', 200],
      ['POST /session', 16 * 1024, '{"username":"a","password":"b"}', 401],
      ['PUT /config?dryRun=true', 64 * MIB, '{}', 200],
    ];
    it.each(bodies)('%s takes %i bytes', async (line, bytes, body, status) => {
      expect(await capped(`${line} at its limit`, () => send(line, body.padEnd(bytes)))).toMatchObject({ status });
      expect(await send(line, [], 'application/json', bytes + 1)).toMatchObject({ status: 413 });
    });

    it('32 levels', async () => {
      const nested = (levels: number) =>
        send('PUT /config', `{"keys":${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}}`);
      expect(await capped('32 levels', () => nested(32))).toMatchObject({ status: 400, field: 'keys[0]' });
      expect((await nested(33)).detail).toMatch(/nests more than 32/);
    });

    it.each(isFull ? [6_000_000, 6_000_001] : [6_000_001])('%i values', async (values) => {
      const document = `{"subnets":[${'{},'.repeat(values - 2)}{}]}`;
      const { status } = await capped(`${values} values`, () => send('PUT /config', document));
      expect(status).toBe(values > 6_000_000 ? 413 : 400);
    });

    it('1,000 items in a page', async () => {
      const pageOf = async (limit: number) => (await server.api.request('GET', `/leases?limit=${limit}`)).status;
      expect([await capped('a page', () => pageOf(1000)), await pageOf(1001)]).toEqual([200, 400]);
    });

    it('64 event streams for a caller, and 256 in all', async () => {
      using streams = new DisposableStack();
      async function openFor(name: string): Promise<number[]> {
        const token = { name, role: 'viewer', expiresAt: null };
        const { secret } = await server.api.post<{ secret: string }>('/tokens', token);
        const statuses: number[] = [];
        while (statuses.length < 65)
          statuses.push(streams.use(await followEvents(server, { authorization: `Bearer ${secret}` })).status);
        return statuses;
      }
      await capped('256 event streams', async () => {
        for (const name of ['a', 'b', 'c', 'd']) expect((await openFor(name)).indexOf(429)).toBe(64);
        expect(await openFor('e')).not.toContain(200);
      });
    });

    function* filled(start: string, piece: string, end: string, bytes: number): Generator<string> {
      const block = piece.repeat(MIB / piece.length);
      let left = bytes - start.length - end.length;
      yield start;
      for (; left > block.length; left -= block.length) yield block;
      yield '\n'.repeat(left) + end;
    }

    const type = 'multipart/form-data; boundary=edge';

    it('no more than 500 MiB for an import', async () => {
      expect(await send('POST /import', [], type, 500 * MIB + 1)).toMatchObject({ status: 413 });
    });

    // The rest take minutes, and belong to the long form.
    if (!isFull) return;

    it('500 MiB for an import', async () => {
      const start = '--edge\r\nContent-Disposition: form-data; name="files"; filename="dhcpd.leases"\r\n\r\n';
      const lease =
        'lease 192.0.2.9 {\n  starts 1 2020/01/06 00:00:00;\n  ends 1 2020/01/06 01:00:00;\n  binding state free;\n}\n';
      const body = filled(start, lease, '\r\n--edge--\r\n', 500 * MIB);
      const importing = () => send('POST /import?dryRun=true', body, type, 500 * MIB);
      expect(await capped('an import of 500 MiB', importing)).toMatchObject({ status: 200 });
    });

    it('8 GiB for a backup', async () => {
      expect(await send('POST /backups', [], 'application/octet-stream', 8192 * MIB + 1)).toMatchObject({
        status: 413,
      });
    });

    it('64 MiB of valid reservations', async () => {
      const reservation = (index: number) =>
        `{"mac":"0200${index.toString(16).padStart(8, '0')}","address":"10.${index >> 16}.${(index >> 8) & 255}.${index & 255}","comment":"${'c'.repeat(200)}"}`;
      const document = `{"subnets":[{"name":"a","cidr":"10.0.0.0/8","reservations":[${times(250_000, (index) => reservation(index + 1))}]}]}`;
      const trying = () => send('PUT /config?dryRun=true', document.padEnd(64 * MIB));
      expect(await capped('64 MiB of reservations', trying)).toMatchObject({ status: 200, changeCount: 250_001 });
    });

    it('60,000 requests a minute', async () => {
      await capped('60,000 requests', async () => {
        const line = `GET /api/v1/session HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${server.token}\r\n\r\n`;
        const socket = connect(Number(new URL(server.url).port), '127.0.0.1');
        const replies = socket.setEncoding('latin1').iterator();
        const statuses: string[] = [];
        // A hundred at a time down one connection, since a client that waits for each is too slow to reach the limit.
        for (let unread = ''; statuses.length < 60_100; ) {
          socket.write(line.repeat(100));
          while (unread.split('HTTP/1.1 ').length <= 100 || !unread.endsWith('}'))
            unread += (await replies.next()).value;
          statuses.push(...Array.from(unread.matchAll(/HTTP\/1\.1 (\d+)/g), ([, status = '']) => status));
          unread = '';
        }
        socket.destroy();
        expect(statuses.indexOf('429')).toBe(60_000);
      });
    });

    it('2 minutes to send a request', async () => {
      const began = performance.now();
      expect(await capped('a stalled request', () => send('PUT /config', ['{'], 'application/json', 2))).toMatchObject({
        status: 408,
      });
      expect(performance.now() - began).toBeGreaterThan(120_000);
    });
  });
});
