/** The OpenAPI document, as other people's tools see it. */
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Lab, type Leasehold, startLeasehold } from '../lab/index.ts';

const modules = join(import.meta.dirname, '../node_modules');
const compiler = join(import.meta.dirname, '../../node_modules/typescript/bin/tsc');
const env = { PATH: process.env.PATH, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true', NO_COLOR: '1' };

/** It compiles only if dryRun is a boolean, If-Match a header, and a wrong field is an error. */
const client = `
import createClient from 'openapi-fetch';
import type { paths } from './api.ts';

export async function run(baseUrl: string, token: string) {
  const api = createClient<paths>({ baseUrl, headers: { authorization: 'Bearer ' + token } });
  const etag = (await api.GET('/api/v1/config')).response.headers.get('etag') ?? '';
  const add = (dryRun: boolean) =>
    api.POST('/api/v1/subnets', {
      params: { query: { dryRun }, header: { 'if-match': etag } },
      body: { name: 'office', cidr: '192.0.2.0/24' },
    });
  const [tried, made, stale] = [await add(true), await add(false), await add(false)];
  const { data } = await api.GET('/api/v1/subnets');
  return [tried.data?.applied, made.data?.applied, stale.error?.status, data?.items[0]?.cidr];
}

// @ts-expect-error A subnet has no such field.
export const wrong: paths['/api/v1/subnets']['post']['requestBody']['content']['application/json']['colour'] = '';

export type Etag = paths['/api/v1/config']['get']['responses'][200]['headers']['ETag'];
`;

describe('the OpenAPI document', () => {
  let lab: Lab;
  let server: Leasehold;
  let directory: string;
  let document: { servers: { url: string }[]; paths: unknown; components: { schemas: Record<string, unknown> } };
  const at = (name: string) => join(directory, name);

  async function node(...words: string[]): Promise<string> {
    const program = lab.start(['env', '-C', directory, process.execPath, ...words], env);
    if ((await program.exited) !== 0) throw new Error(program.log);
    return program.log;
  }

  beforeAll(async () => {
    lab = new Lab();
    server = await startLeasehold(lab);
    directory = lab.directory('client');
    document = await server.api.get('/openapi.json');
    writeFileSync(at('openapi.json'), JSON.stringify(document));
  });
  afterAll(() => lab.close());

  it("passes Redocly's recommended rules", async () => {
    const report = await node(
      join(modules, '@redocly/cli/bin/cli.js'),
      'lint',
      '--extends=recommended',
      '--format=stylish',
      'openapi.json',
    );
    expect(report).toContain('Your API description is valid');
    // The project names no licence.
    const warnings = Array.from(report.matchAll(/ warning +(\S+)/g), ([, rule]) => rule);
    expect(warnings).toEqual(['info-license']);
  });

  it('gives a client that compiles and makes a change', async () => {
    symlinkSync(modules, at('node_modules'));
    writeFileSync(at('package.json'), '{ "type": "module" }');
    writeFileSync(at('client.ts'), client);
    await node(join(modules, 'openapi-typescript/bin/cli.js'), 'openapi.json', '-o', 'api.ts');
    await node(compiler, '--strict', '--noEmit', '--module', 'nodenext', '--allowImportingTsExtensions', 'client.ts');

    const base = new URL(document.servers[0]!.url, `${server.url}/api/v1/openapi.json`).href;
    const call = `console.log(JSON.stringify(await (await import('./client.ts')).run('${base}', '${server.token}')))`;
    expect(JSON.parse(await node('--input-type=module', '-e', call))).toEqual([false, true, 412, '192.0.2.0/24']);
  });

  it("names its server so that a reverse proxy's path is kept", () => {
    const base = new URL(document.servers[0]!.url, 'https://proxy.example/leasehold/api/v1/openapi.json');
    expect(base.href).toBe('https://proxy.example/leasehold/');
  });

  it('leaves every reply open to new fields, and keeps requests closed', () => {
    const { schemas } = document.components;
    const isClosed = (part: unknown) => JSON.stringify(part).includes('"additionalProperties":false');
    const replies = Object.values(document.paths as object).flatMap((methods: object) =>
      Object.values(methods).map(({ responses }) => responses),
    );
    expect(replies.filter(isClosed)).toEqual([]);
    expect(Object.keys(schemas).filter((name) => !name.endsWith('Input') && isClosed(schemas[name]))).toEqual([]);
    expect(schemas.SubnetInput).toMatchObject({ additionalProperties: false });
  });
});
