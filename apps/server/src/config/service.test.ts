import { finding, validConfig } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { keptRevisions } from './service.ts';
import { office, openRig } from './testing/rig.ts';

const ada = { by: 'ada' };

describe('the configuration service', () => {
  it('starts a new install with nothing served', async () => {
    const rig = await openRig();
    const service = await rig.open();
    expect(rig.engine.applied).toEqual([]);
    await service.start();
    expect(rig.engine.applied).toEqual([validConfig({})]);
    expect(service.revision).toBe(0);
  });

  it('puts a change in force at once, and has it after a restart', async () => {
    const rig = await openRig();
    await (await rig.open()).replace(office(), ada);
    expect(rig.engine.applied.at(-1)).toEqual(validConfig(office()));
    expect(rig.said).toContain('[{"revision":1,"by":"ada"}]');

    const restarted = await rig.open();
    expect(restarted.revision).toBe(1);
    expect(restarted.current()).toEqual(validConfig(office()));
  });

  it('makes changes one after the other, each on the result of the last', async () => {
    const service = await (await openRig()).open();
    const names = ['a', 'b', 'c', 'd'];
    await Promise.all(
      names.map((name) =>
        service.change((now) => ({ document: { ...now, classes: [...now.classes, { name }] } }), ada),
      ),
    );
    expect(service.current().classes.map(({ name }) => name)).toEqual(names);
  });

  it('lets only one of two changes that are based on one revision through', async () => {
    const service = await (await openRig()).open();
    const outcomes = await Promise.all(
      [60, 120].map((leaseSeconds) => service.replace({ leaseSeconds }, { ...ada, basedOn: [0] })),
    );
    expect(outcomes).toMatchObject([{ ok: true }, { ok: false, reason: 'stale', revision: 1 }]);
    expect(service.current().leaseSeconds).toBe(60);
  });

  it.each(['engine', 'store'])('goes back to the old document when the %s fails', async (part) => {
    const rig = await openRig();
    let isFull = false;
    const working = await rig.store.config.writer();
    const commit = (...args) => (isFull ? Promise.reject(new Error('the store failed')) : working.commit(...args));
    const writer = async () => ({ ...working, commit });
    const service = await rig.open({ store: { ...rig.store, config: { ...rig.store.config, writer } } });
    await service.replace(office(), ada);

    isFull = part === 'store';
    rig.engine.refuses = ({ leaseSeconds }) => part === 'engine' && leaseSeconds === 60;
    await expect(service.replace({ leaseSeconds: 60 }, ada)).rejects.toThrow(`the ${part} failed`);
    expect(rig.engine.applied.at(-1)).toEqual(validConfig(office()));
    expect((await rig.open()).current()).toEqual(validConfig(office()));

    isFull = false;
    await service.replace({ ...office(), probe: true }, ada);
    expect((await rig.open()).current()).toEqual(validConfig({ ...office(), probe: true }));
    expect(await service.revisions.changes(2)).toMatchObject([{ kind: 'settings', fields: [{ field: 'probe' }] }]);
  });

  it('refuses what the confinement finds', async () => {
    const service = await (await openRig()).open({ confine: ({ probe }) => (probe ? [finding(['probe'], 'no')] : []) });
    expect(await service.replace({ probe: true }, ada)).toMatchObject({ ok: false, errors: [{ field: 'probe' }] });
  });

  it('stores one row for one changed reservation, and one for a renamed subnet', async () => {
    const rig = await openRig();
    const service = await rig.open();
    const reservations = Array.from({ length: 1200 }, (_, index) => ({
      clientId: index.toString(16).padStart(4, '0'),
    }));
    const site = (name: string, list: object[]) => ({ subnets: [{ name, cidr: '198.18.0.0/16', reservations: list }] });
    const rows = () => rig.store.database.read.configEntry.count();
    await service.replace(site('campus', reservations), ada);
    const before = await rows();

    const edited = (reservations as object[]).with(600, { clientId: 'ffff', address: '198.18.0.9' });
    await service.replace(site('campus', edited), ada);
    expect(await rows()).toBe(before + 1);
    await service.replace(site('north', edited), ada);
    expect(await rows()).toBe(before + 2);
    expect((await rig.open()).current()).toEqual(service.current());
  });

  it('drops revisions older than the history, but keeps the latest hundred whole', async () => {
    let now = Date.parse('2026-01-01');
    const service = await (await openRig()).open({ now: () => now });
    const change = (leaseSeconds: number) => service.replace({ ...office(), leaseSeconds }, ada);
    for (let revision = 1; revision <= keptRevisions.atLeast + 4; revision++) await change(revision);
    expect(await service.revisions.get(0)).toBeDefined();

    now += 91 * 86_400_000;
    await change(1000);
    expect((await service.revisions.list({ limit: 1 })).total).toBe(keptRevisions.atLeast);
    expect(await service.revisions.document(5)).toBeUndefined();
    expect(await service.revisions.document(6)).toEqual(validConfig({ ...office(), leaseSeconds: 6 }));
    expect(await service.revisions.changes(6)).toMatchObject([{ fields: [{ before: 5, after: 6 }] }]);
  }, 30_000);
});
