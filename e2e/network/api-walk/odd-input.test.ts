import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { seededRandom, sized } from '../../faults/scale.ts';
import { Lab, upload } from '../../lab/index.ts';
import { changes } from './all-changes.ts';
import { type Call, type Description, describeApi, jsonOf, type Operation, send } from './description.ts';
import { isSpare } from './entries.ts';
import { fieldsOf, oddInUrls, oddTexts, withValue } from './odd-values.ts';
import { bind, type Site, sites } from './site.ts';

/** For each part of each route. The long form is enough for every value in the URL. */
const TRIES = { url: sized(10, 1000), body: sized(10, 150) };
const usualParams: Readonly<Record<string, string>> = { subnet: 'office', zone: 'office.example', revision: '1' };

describe.each(sites)('odd input on $name', ({ start, isMissing }) => {
  describe.skipIf(isMissing())('never ends as a 500', () => {
    const random = seededRandom();
    let lab: Lab;
    let site: Site;
    let description: Description;
    let failures: string[] = [];
    beforeAll(async () => {
      lab = new Lab();
      site = await start(lab);
      description = await describeApi(site.api);
      await bind(site);
    }, 120_000);
    afterAll(() => lab.close());

    function sample<Item>(items: readonly Item[], count: number): Item[] {
      const left = [...items];
      return Array.from({ length: Math.min(count, left.length) }, () => left.splice(random(left.length), 1)).flat();
    }

    async function attempt(operation: Operation, call: Call, query = ''): Promise<void> {
      const response = await send(site.server, operation, call, query);
      const text = await response.text();
      const sent = JSON.stringify([call, query]).replaceAll(/(.)\1{20,}/g, '$1…');
      if (response.status >= 500) failures.push(`${operation.operationId} ${sent.slice(0, 400)} gave ${text}`);
    }

    function expectNoFailures(): void {
      const logged = site.servers.flatMap(({ log }) => log.match(/^.*http\.failed.*$/gm) ?? []);
      const found = failures;
      failures = [];
      expect(found.length === 0 ? [] : [...found, ...logged]).toEqual([]);
    }

    /** The rows that end or move the site have no input but a name, which the first test tries. */
    const repeatable = () =>
      description.operations.filter(({ operationId: id }) => changes[id] && !changes[id].isLast && !isSpare(id));

    it('in a path or a query', { timeout: 900_000 }, async () => {
      for (const operation of description.operations.filter(({ operationId }) => !isSpare(operationId))) {
        const { path, parameters = [], operationId } = operation;
        const params = Array.from(path.matchAll(/\{(\w+)\}/g), ([, key = '']) => usualParams[key] ?? '192.0.100.0');
        const { body } =
          operation.requestBody && !changes[operationId]?.isLast ? await changes[operationId]!.prepare(site) : {};
        // Text that a database may refuse goes into every place. The other values are sampled.
        const values = () => new Set(['a%00b', '2147483648', ...sample(oddInUrls, TRIES.url / 2)]);
        for (const index of params.keys()) {
          for (const value of values()) await attempt(operation, { params: params.with(index, value), body });
        }
        for (const { name } of parameters.filter((each) => each.in === 'query' && each.name !== 'dryRun')) {
          for (const value of values()) await attempt(operation, { params, body }, `${name}=${value}`);
        }
      }
      expectNoFailures();
    });

    it('in a body', { timeout: 1_800_000 }, async () => {
      const config = await site.api.get('/config');
      const revisionNow = async () => (await site.api.request('HEAD', '/settings')).headers.get('etag');
      for (const operation of repeatable()) {
        const schema = jsonOf(operation.requestBody);
        const fields = schema ? fieldsOf(schema, description) : [];
        const all = fields.flatMap(({ path, values }) => values.map((value) => ({ path, value })));
        const isOwn = ({ path, value }: (typeof all)[number]) => path.length === 1 && value === 'a\0b';
        // Hashing a password is slow, and a sign-in that fails too often is throttled.
        const tries = /sign|user|password/i.test(operation.operationId) ? sized(2, 5) : TRIES.body;
        let call: Call | undefined;
        for (const { path, value } of [...sample(all.filter(isOwn), tries), ...sample(all, tries)]) {
          const revision = await revisionNow();
          call ??= await changes[operation.operationId]!.prepare(site);
          await attempt(operation, { ...call, body: withValue(call.body, path, value) });
          if ((await revisionNow()) === revision) continue;
          // What was accepted must be fit to be read and used.
          for (const route of ['/config/revisions?limit=1', '/exports/config.yaml', '/status', '/config/file'])
            await site.api.request('GET', route).then(({ status }) => expect(status).toBe(200));
          await site.api.put('/config', config);
          call = undefined;
        }
      }
      const importing = description.operations.find(({ operationId }) => operationId === 'importFiles')!;
      for (const text of sample(oddTexts, TRIES.body / 5)) {
        await attempt(importing, {
          body: upload({ [text]: `mac,address,comment\n02:00:00:00:ff:01,192.0.61.1,${text}` }),
        });
      }
      expectNoFailures();
    });

    it('in headers, in the form of a body, or in the path of a file', { timeout: 900_000 }, async () => {
      const names = [
        'cookie',
        'if-match',
        'range',
        'accept-encoding',
        'origin',
        'x-forwarded-prefix',
        'content-encoding',
      ];
      const types = [
        'application/json; charset=x',
        'multipart/form-data',
        'multipart/form-data; boundary=a',
        'application/octet-stream',
        ';',
      ];
      const part = '--a\r\nContent-Disposition: form-data';
      const bodies = [
        '',
        'null',
        '[]',
        '"a"',
        '1e999',
        '{"__proto__":{}}',
        '{',
        part,
        `${part}\r\n\r\n`,
        `${part}\r\n\r\n\r\n--a--`,
      ];
      const forms = types.flatMap((type) => bodies.map((body) => ({ type, body })));
      async function attemptRaw(method: string, path: string, body?: string, type = 'application/json'): Promise<void> {
        const odd = Object.fromEntries(sample(names, 1).map((name) => [name, sample(oddInUrls, 1).join()]));
        const headers = { ...odd, authorization: `Bearer ${site.server.token}`, 'content-type': type };
        const response = await fetch(site.server.url + path, { method, headers, body });
        const text = await response.text();
        if (response.status >= 500)
          failures.push(`${method} ${path} ${JSON.stringify([odd, type, body])} gave ${text}`);
      }

      for (const { method, path, operationId } of repeatable()) {
        const isUpload = operationId === 'importFiles' || operationId === 'createBackup';
        for (const { type, body } of sample(forms, isUpload ? TRIES.body : TRIES.body / 5)) {
          await attemptRaw(method, path.replaceAll(/\{\w+\}/g, '1'), body, type);
        }
      }
      for (const value of sample(oddInUrls, TRIES.url)) {
        for (const path of ['/', '/assets/', '/api/', '/favicon.svg?']) await attemptRaw('GET', path + value);
      }
      expectNoFailures();
    });

    it('in requests that race', async () => {
      const lists = description.operations.filter(({ operationId }) =>
        /^list(?:Backups|Users|Sessions)$/.test(operationId),
      );
      for (const operation of repeatable().filter(({ operationId }) => !changes[operationId]?.changesNothing)) {
        const call = await changes[operation.operationId]!.prepare(site);
        const isDelete = operation.method === 'DELETE';
        const racers = [operation, operation, operation, ...(isDelete ? lists : [])];
        await Promise.all(racers.map((racer) => attempt(racer, racer === operation ? call : {})));
      }
      expectNoFailures();
    });
  });
});
