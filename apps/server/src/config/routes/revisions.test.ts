import { HIDDEN_SECRET, pageOf, Revision, validConfig } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { openApiRig } from '../testing/api.ts';
import { OTHER_SECRET, office } from '../testing/rig.ts';

describe('revisions', () => {
  it('lists each change with its author, newest first, in pages', async () => {
    const { send } = await openApiRig();
    await send('DELETE', '/subnets/office/reservations/192.0.2.10');
    const first = pageOf(Revision).parse((await send('GET', '/config/revisions?limit=2')).json());
    expect(first).toMatchObject({
      total: 3,
      items: [
        {
          revision: 2,
          by: 'ada',
          source: 'api',
          changeCount: 1,
          summary: 'Removed reservation 192.0.2.10 (printer) in office',
        },
        { revision: 1, by: 'setup' },
      ],
    });
    const rest = await send('GET', `/config/revisions?limit=2&cursor=${first.nextCursor}`);
    expect(rest.json()).toMatchObject({ items: [{ revision: 0, source: 'install' }], nextCursor: null });
    expect((await send('GET', '/config/revisions?q=printer')).json()).toMatchObject({ total: 1 });
  });

  it('shows a diff field by field, as the reply did, after the subnet has gone too', async () => {
    const { send } = await openApiRig();
    const moved = { mac: '02:00:00:00:00:01', address: '192.0.2.20', options: { routers: '192.0.2.1' } };
    const { changes } = (await send('PUT', '/subnets/office/reservations/192.0.2.10', moved)).json();
    expect(changes).toEqual([
      {
        action: 'changed',
        kind: 'reservation',
        id: '192.0.2.20',
        label: 'reservation 192.0.2.20',
        parent: 'office',
        fields: [
          { field: 'address', before: '192.0.2.10', after: '192.0.2.20' },
          { field: 'hostname', before: 'printer' },
          { field: 'options.routers', after: ['192.0.2.1'] },
        ],
      },
    ]);
    await send('DELETE', '/subnets/office');
    expect((await send('GET', '/config/revisions/2/changes')).json().items).toEqual(changes);
    expect((await send('GET', '/config/revisions/3/changes?q=scanner')).json().items).toMatchObject([
      { action: 'removed', parent: 'office', id: '192.0.2.11' },
    ]);
  });

  it('shows that a secret changed, and a rollback brings the old one back', async () => {
    const { send, engine } = await openApiRig();
    const { changes } = (await send('PUT', '/keys/ddns', { name: 'ddns', secret: OTHER_SECRET })).json();
    expect(changes[0].fields).toEqual([{ field: 'secret', before: HIDDEN_SECRET, after: HIDDEN_SECRET }]);
    await send('PUT', '/config', {});

    expect((await send('POST', '/config/revisions/1/rollback?dryRun=true')).json()).toMatchObject({ applied: false });
    expect((await send('POST', '/config/revisions/1/rollback', undefined, { 'if-match': '"2"' })).statusCode).toBe(412);
    expect((await send('POST', '/config/revisions/1/rollback')).json()).toMatchObject({ revision: 4, applied: true });
    expect(engine.applied.at(-1)).toEqual(validConfig(office()));
    expect((await send('GET', '/config/revisions/4')).json()).toMatchObject({
      source: 'rollback',
      summary: expect.stringMatching(/^Rollback to revision 1\. Changed settings; added key ddns/),
    });
  });

  it('can undo the very first change', async () => {
    const { send, service } = await openApiRig();
    await send('POST', '/config/revisions/0/rollback');
    expect(service.current()).toEqual(validConfig({}));
  });

  it.each([
    ['GET', '/9', 404],
    ['GET', '/9/changes', 404],
    ['GET', '/9/document', 404],
    ['POST', '/9/rollback', 404],
    ['GET', '/x', 400],
    ['GET', '/99999999999999999999', 400],
  ] as const)('answers %s %s with %i', async (method, path, status) => {
    const { send } = await openApiRig();
    expect((await send(method, `/config/revisions${path}`)).statusCode).toBe(status);
  });
});
