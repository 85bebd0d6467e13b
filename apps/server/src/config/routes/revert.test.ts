import type { Config } from '@leasehold/contract';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openApiRig } from '../testing/api.ts';
import { applyEdit, edits, firstDocument } from '../testing/random-edits.ts';
import { SECRET } from '../testing/rig.ts';

const LIST = '/subnets/office/reservations';
type Request = readonly [method: 'POST' | 'PUT' | 'DELETE', path: string, body?: object];

const addHost: Request = ['POST', LIST, { address: '192.0.2.5', hostname: 'ups' }];
const editPrinter = (comment: string): Request => [
  'PUT',
  `${LIST}/printer`,
  { address: '192.0.2.10', hostname: 'printer', comment },
];
const addLab: Request = ['POST', '/subnets', { name: 'lab', cidr: '198.51.100.0/24' }];
const renameOffice: Request = ['PUT', '/subnets/office', { name: 'hq', cidr: '192.0.2.0/24' }];
const addClass: Request = ['POST', '/classes', { name: 'lab', match: { userClass: ['lab'] } }];

async function after(...requests: Request[]) {
  const rig = await openApiRig();
  for (const request of requests) expect((await rig.send(...request)).statusCode).toBeLessThan(300);
  const revert = async (revision: number, role = 'admin') =>
    (await rig.send('POST', `/config/revisions/${revision}/revert`, undefined, { 'x-role': role })).json();
  return { ...rig, revert };
}

describe('reverting a revision', () => {
  it.each<[string, Request, ...Request[]]>([
    ['an addition', addHost, editPrinter('x'), ['POST', LIST, { address: '192.0.2.6' }]],
    ['an edit, in a subnet that has another name by now', editPrinter('x'), renameOffice],
    ['a deletion, which goes back to its place', ['DELETE', `${LIST}/printer`], addHost],
    ['the deletion of a subnet with all that it held', ['DELETE', '/subnets/office'], addLab],
    [
      'the renaming of a class, which its pool followed',
      ['PUT', '/classes/accounting', { name: 'finance', match: { userClass: ['accounting'] } }],
      addHost,
    ],
    ['a change of the settings', ['PUT', '/settings', { leaseSeconds: 600 }], addClass],
    ['the renaming of a key, with its secret', ['PUT', '/keys/ddns', { name: 'other' }], addHost],
  ])('gives the document that would be there without %s', async (_, undone, ...later) => {
    const { revert, service } = await after(undone, ...later);
    const reply = await revert(2);
    expect(reply).toMatchObject({ applied: true, summary: expect.stringMatching(/^Undo of revision 2\./) });
    expect(JSON.stringify(reply)).not.toContain(SECRET);
    expect(service.current()).toEqual((await after(...later)).service.current());
  });

  it.each<[RegExp, Request, ...Request[]]>([
    [/reservation 192\.0\.2\.10 \(printer\) in office has changed since/, editPrinter('x'), editPrinter('y')],
    [/reservation 192\.0\.2\.5 \(ups\) in office has been deleted since/, addHost, ['DELETE', `${LIST}/ups`]],
    [/subnet office has been deleted since/, ['DELETE', `${LIST}/printer`], ['DELETE', '/subnets/office']],
    [
      /reservation 198\.51\.100\.5 in lab has been added since/,
      addLab,
      ['POST', '/subnets/lab/reservations', { address: '198.51.100.5' }],
    ],
    [
      /reservation 192\.0\.2\.10 in office has been added since/,
      ['DELETE', `${LIST}/printer`],
      ['POST', LIST, { address: '192.0.2.10' }],
    ],
    [
      /settings have changed since/,
      ['PUT', '/settings', { leaseSeconds: 600 }],
      ['PUT', '/settings', { leaseSeconds: 900 }],
    ],
    [
      /pool 192\.0\.2\.50-192\.0\.2\.59 in office: .*"lab"/,
      addClass,
      ['POST', '/subnets/office/pools', { range: '192.0.2.50-192.0.2.59', classes: ['lab'] }],
    ],
  ])('is refused with %s', async (detail, undone, ...later) => {
    const { revert, service } = await after(undone, ...later);
    expect(await revert(2)).toMatchObject({ status: 409, detail: expect.stringMatching(detail) });
    expect(service.revision).toBe(3);
  });

  it('is for an operator only where the entries are, and not for the first revision or one to come', async () => {
    const { revert } = await after(addClass, addHost);
    expect(await revert(2, 'operator')).toMatchObject({ status: 403 });
    expect(await revert(3, 'operator')).toMatchObject({ applied: true });
    expect([await revert(0), await revert(99)]).toMatchObject([{ status: 409 }, { status: 404 }]);
  });

  it('warns before it drops the leases of an import, though no setting differs', async () => {
    const { send, service, engine } = await after();
    await service.change((document) => ({ document, source: 'import', withLeases: async () => {} }), { by: 'ada' });
    engine.latestImport = async () => 2;
    const preview = (await send('POST', '/config/revisions/2/revert?dryRun=true')).json();
    expect(preview).toMatchObject({ changeCount: 0, warnings: [{ field: 'leases' }] });
  });

  it('leads back through every document of a series, when each change is undone from the last to the first', async () => {
    const { revert, service } = await after();
    // No row records whether a list is empty or absent.
    const plain = (config: Config) => JSON.stringify(config, (_, value) => (value?.length === 0 ? undefined : value));
    let undone = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(edits, { minLength: 40, maxLength: 40 }), async (series) => {
        await service.replace(firstDocument, { by: 'setup' });
        const earlier: [number, string][] = [];
        for (const edit of series) {
          const [before, draft] = [plain(service.current()), applyEdit(service.current(), edit)];
          const outcome = draft && (await service.change(() => draft, { by: 'ada' }));
          if (outcome?.ok && outcome.result.applied) earlier.unshift([service.revision, before]);
        }
        for (const [revision, before] of earlier) {
          expect(await revert(revision)).not.toHaveProperty('detail');
          expect(JSON.parse(plain(service.current()))).toEqual(JSON.parse(before));
          undone++;
        }
      }),
      {
        numRuns: 8 * Number(process.env.LEASEHOLD_SERIES ?? 1),
        seed: Number(process.env.LEASEHOLD_SEED ?? 1),
        endOnFailure: true,
      },
    );
    expect(undone).toBeGreaterThan(80);
  });
});
