import type { Cluster, ForwardingStatus, Problem } from '@leasehold/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { eventually, Lab } from '../../lab/index.ts';
import { changes } from './all-changes.ts';
import { type Call, describeApi, hasParameter, type Operation, send } from './description.ts';
import { isSpare } from './entries.ts';
import { type Site, sites } from './site.ts';

const watched = [
  '/config/revisions?limit=1',
  '/config/file',
  '/leases?limit=1000',
  '/conflicts',
  '/name-rules',
  '/exchanges?limit=1',
  '/zones/far.example/audit',
  '/zones/office.example/served-records?q=updated',
  '/subnets/office/unknown-devices',
  '/users',
  '/sessions',
  '/tokens',
  '/backups',
];

/** All that a request could change, but the audit log. */
async function stateOf({ api, receiver }: Site): Promise<unknown> {
  const replies = await Promise.all(watched.map(async (route) => (await api.request('GET', route)).text()));
  const { active, nodes } = await api.get<Cluster>('/cluster');
  const { cache } = await api.get<ForwardingStatus>('/dns/status');
  // Any request that is made with a session may move its time on.
  const texts = replies.map((text) => text.replaceAll(/"lastSeenAt":"[^"]*"/g, ''));
  return { texts, cache, active, nodes: nodes.map(({ name }) => name), webhooks: receiver.log };
}

async function auditedOf({ api }: Site): Promise<number> {
  return (await api.get<{ total: number }>('/audit-log?limit=1')).total;
}

/** Ways of asking for a dry run that no route understands. */
function misspelt(call: Call, { requestBody }: Operation): [Call, string][] {
  const queries = [
    'dryrun=true',
    'dry_run=1',
    'dry-run',
    'dryRun',
    'dryRun=ture',
    'dryRun=false&dryRun=true',
    'a=1;dryRun=true',
  ];
  let body: unknown = { ...(requestBody && (call.body as object)), dryRun: true };
  if (call.body instanceof FormData) {
    const form = new FormData();
    for (const [name, value] of [...call.body, ['dryRun', 'true'] as const]) form.append(name, value);
    body = form;
  }
  return [
    ...queries.map((query): [Call, string] => [call, query]),
    [{ ...call, headers: { ...call.headers, 'x-dry-run': 'true' } }, ''],
    [{ ...call, body }, ''],
  ];
}

describe.each(sites)('a dry run on $name', ({ name, start, isMissing }) => {
  describe.skipIf(isMissing())('of each route that is not a GET', () => {
    let lab: Lab;
    let usual: Site;
    let operations: Operation[];
    beforeAll(async () => {
      lab = new Lab();
      usual = await start(lab);
      operations = (await describeApi(usual.api)).operations.filter(({ method }) => method !== 'GET');
    }, 120_000);
    afterAll(() => lab.close());

    it('is known to this test', () => {
      expect(operations.map(({ operationId }) => operationId).toSorted()).toEqual(Object.keys(changes).toSorted());
    });

    const rows = Object.entries(changes).filter(
      ([id, { onlyOn = name }]) => onlyOn === name && (name === 'SQLite' || !isSpare(id)),
    );
    it.each(rows)('does nothing: %s', async (id, { prepare, changesNothing }) => {
      const operation = operations.find(({ operationId }) => operationId === id)!;
      const { site = usual, ...call } = await prepare(usual);
      const [before, audited] = [await stateOf(site), await auditedOf(site)];

      const honoured = changesNothing ? {} : { applied: false };
      const isOffered = changesNothing || hasParameter(operation, 'dryRun');
      // Release 0.1.0 took all these spellings.
      for (const query of ['dryRun=true', 'dryRun=1', 'dryRun=yes']) {
        const response = await send(site.server, operation, call, query);
        expect([response.status, await response.json()]).toMatchObject(
          isOffered ? [200, honoured] : [400, { field: 'dryRun' }],
        );
      }
      for (const [other, query] of changesNothing ? [] : misspelt(call, operation)) {
        const { status } = (await (await send(site.server, operation, other, query)).json()) as Problem;
        expect([query, status]).toEqual([query, 400]);
      }
      expect([await stateOf(site), await auditedOf(site)]).toEqual([before, audited]);
      if (changesNothing) return;

      // The same request does act when it is not a dry run.
      const response = await send(site.server, operation, call, 'dryRun=false');
      expect({ ok: response.ok, text: await response.text() }).toMatchObject({ ok: true });
      expect(response.headers.has('etag')).toBe(operation.responses[response.status]?.headers !== undefined);
      await eventually(async () => expect(await stateOf(site)).not.toEqual(before));
    });
  });
});
