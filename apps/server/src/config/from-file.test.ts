import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { validConfig } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { ConfigFileError, checkFile } from './check-file.ts';
import { ConfigFileService } from './from-file/file-service.ts';
import { OTHER_SECRET, office, openRig, SECRET, scratchFile } from './testing/rig.ts';

const ada = { by: 'ada' };
const camera = { mac: '02:00:00:00:00:09', address: '192.0.2.19', hostname: 'camera' };
const lab = { name: 'lab', cidr: '198.51.100.0/24', pools: [{ range: '198.51.100.10-198.51.100.20' }] };

/** A store and a file. `start` is a start of the server. */
async function openSite(content) {
  const rig = await openRig();
  const text = (value) => (typeof value === 'string' ? value : stringify(value));
  const path = scratchFile(text(content));
  const site = {
    rig,
    path,
    backups: [],
    alerts: {},
    canBackUp: true,
    write: (next) => writeFileSync(path, text(next)),
    async start(environment = {}, node) {
      site.config = await rig.open();
      site.file = new ConfigFileService({
        path,
        environment,
        node,
        store: rig.store,
        config: site.config,
        log: (...what) => rig.said.push(JSON.stringify(what)),
        alerts: { post: (source, alerts) => Object.assign(site.alerts, { [source]: alerts }) },
        backups: {
          keep: async () => {},
          async create() {
            if (!site.canBackUp) throw new Error('the disk is full');
            return { name: `backup-${site.backups.push(site.config.current())}` };
          },
        },
      });
      await site.config.start(() => site.file.applyAtStart());
    },
    async reload(next) {
      site.write(next);
      await site.file.reload();
    },
    /** A change by the API. */
    async edit(alter) {
      const document = structuredClone(site.config.current());
      alter(document);
      expect(await site.config.replace(document, ada)).toMatchObject({ ok: true });
    },
  };
  return site;
}

async function startSite(content, environment) {
  const site = await openSite(content);
  await site.start(environment);
  return site;
}

describe('--config', () => {
  it('is applied when the file changes, and otherwise leaves edits alone', async () => {
    const site = await startSite('leaseSeconds: 600\n');
    expect(site.rig.engine.applied).toMatchObject([{ leaseSeconds: 600 }]);
    expect(await site.config.revisions.get(1)).toMatchObject({ source: 'file', by: `file:${site.path}` });
    await site.config.replace({ leaseSeconds: 700 }, ada);
    await site.start();
    expect(site.rig.engine.applied.at(-1).leaseSeconds).toBe(700);

    site.write('leaseSeconds: 800\n');
    await site.start();
    expect(site.rig.engine.applied.at(-1).leaseSeconds).toBe(800);
  });

  it('remembers a file that changed nothing', async () => {
    const site = await startSite('{}');
    await site.config.replace({ leaseSeconds: 700 }, ada);
    await site.start();
    expect(site.rig.engine.applied.at(-1).leaseSeconds).toBe(700);
  });

  it.each([
    ['a comment', '# ours\nleaseSeconds: 600 # ten minutes\nprobe: false\n'],
    ['another order', 'probe: false\nleaseSeconds: 600\n'],
    ['Windows line endings and a byte order mark', '\uFEFFleaseSeconds: 600\r\nprobe: false\r\n'],
    ['JSON', '{ "probe": false, "leaseSeconds": 600 }'],
  ])('takes %s for no change', async (_what, text) => {
    const site = await startSite('leaseSeconds: 600\nprobe: false\n');
    await site.config.replace({ leaseSeconds: 700 }, ada);
    await site.reload(text);
    await site.start();
    expect(site.config.current().leaseSeconds).toBe(700);
  });

  it('knows the file that release 0.1.0 applied, and then its comments too', async () => {
    const site = await startSite('leaseSeconds: 600\n');
    await site.config.replace({ leaseSeconds: 700 }, ada);
    const sourceDigest = createHash('sha256').update(readFileSync(site.path)).digest('hex');
    await site.config.amendFileRecord((record) => ({ ...record, sourceDigest, contentDigest: undefined }));
    await site.start();
    await site.reload('leaseSeconds: 600 # ten minutes\n');
    expect(site.config.current().leaseSeconds).toBe(700);
  });

  it('leaves out the old copy of a node that missed a change, until that copy changes', async () => {
    const site = await openSite('leaseSeconds: 600');
    const startWith = async (node, seconds) => {
      site.write(`leaseSeconds: ${seconds}`);
      await site.start({}, node);
      return site.config.current().leaseSeconds;
    };
    expect([await startWith('one', 600), await startWith('two', 600)]).toEqual([600, 600]);
    expect([await startWith('one', 700), await startWith('two', 600)]).toEqual([700, 700]);
    expect(await site.file.status()).toMatchObject({ state: 'differs', pending: false });
    expect([await startWith('two', 700), await startWith('two', 600)]).toEqual([700, 600]);
  });

  it('refuses a bad file with its lines, and keeps what is stored', async () => {
    const site = await openSite('probe: true\nleaseSecond: 5\n');
    await (await site.rig.open()).replace(office(), ada);
    const starting = site.start();
    await expect(starting).rejects.toBeInstanceOf(ConfigFileError);
    await expect(starting).rejects.toThrow(/site.yaml:2: error: leaseSecond: unknown setting/);
    expect((await site.rig.open()).current()).toEqual(validConfig(office()));
  });

  it('gives the lines of a file that is large enough to be parsed on a thread', async () => {
    const site = await startSite('{}');
    const padding = '# a line of padding\n'.repeat(10_000);
    await site.reload(`${padding}leaseSecond: 5\n`);
    expect(site.alerts['config-file'][0].message).toContain('site.yaml:10001: error: leaseSecond: unknown setting');
    await site.reload(`${padding}leaseSeconds: 500\n`);
    expect([site.config.current().leaseSeconds, site.alerts['config-file']]).toEqual([500, []]);
  });

  it('does not let an empty file wipe the site', async () => {
    const site = await openSite('# nothing yet\n');
    await (await site.rig.open()).replace(office(), ada);
    await site.start();
    expect(site.rig.engine.applied).toEqual([validConfig(office()), validConfig(office())]);
    expect(site.rig.said.join('')).toContain('the file is empty');
  });

  it('brings back, with its latest secret, a hidden key that an earlier version removed', async () => {
    const site = await startSite({ keys: [{ name: 'ddns', secret: SECRET }] });
    await site.reload({ keys: [{ name: 'ddns', secret: OTHER_SECRET }] });
    await site.reload({});
    site.write('keys: [{ name: ddns, secret: "********" }]');
    expect(await site.file.status()).toMatchObject({ state: 'differs' });
    await site.start();
    expect(site.config.current().keys).toMatchObject([{ secret: OTHER_SECRET }]);
  });

  it('keeps a stored secret that the file hides, even one that is changed later', async () => {
    const site = await openSite('keys: [{ name: ddns, secret: "********" }]');
    await (await site.rig.open()).replace(office(), ada);
    await site.start();
    expect(site.rig.engine.applied.at(-1)).toMatchObject({ keys: [{ secret: SECRET }], zones: [] });
    expect(await site.file.status()).toMatchObject({ state: 'same' });

    await site.edit(({ keys }) => Object.assign(keys[0], { secret: OTHER_SECRET }));
    expect(await site.file.status()).toMatchObject({ state: 'same' });
    await site.file.apply(ada);
    expect(site.config.current().keys).toMatchObject([{ secret: OTHER_SECRET }]);
  });
});

describe('a variable in the file', () => {
  const variable = (name) => `$\{${name}}`;
  const withKey = {
    keys: [{ name: 'ddns', secret: variable('DDNS') }],
    subnets: [{ ...lab, comment: variable('DDNS') }],
  };

  it("is read in a secret's place and nowhere else, and anew at each start", async () => {
    const site = await startSite(withKey, { DDNS: SECRET });
    expect(site.config.current()).toMatchObject({
      keys: [{ secret: SECRET }],
      subnets: [{ comment: variable('DDNS') }],
    });
    await site.start({ DDNS: OTHER_SECRET });
    expect(site.config.current().keys).toMatchObject([{ secret: OTHER_SECRET }]);
    expect(site.rig.said.join('')).not.toMatch(/c2VjcmV0|YW5vdGhl/);
  });

  it.each([{}, { DDNS: '' }])('is named with its line when the environment is %j', async (environment) => {
    await expect(startSite(withKey, environment)).rejects.toThrow(
      'site.yaml:3: error: keys[0].secret: the environment variable DDNS is not set',
    );
  });

  const pager = {
    name: 'pager',
    url: `http://127.0.0.1:9/${variable('HOOK')}`,
    headers: { Authorization: `Bearer ${variable('TOKEN')}` },
  };

  it("may be part of a webhook's URL, which is then a secret, or of a header", async () => {
    const site = await startSite({ webhooks: [pager] }, { HOOK: 'a$&b', TOKEN: 'abc' });
    expect(site.config.current().webhooks).toMatchObject([
      { url: 'http://127.0.0.1:9/a$&b', secretUrl: true, headers: { Authorization: 'Bearer abc' } },
    ]);
    await expect(site.start({ HOOK: 'a' })).rejects.toThrow(
      'headers.Authorization: the environment variable TOKEN is not set',
    );
  });

  it('is checked by `leasehold check` if it is set, and is otherwise a warning there', async () => {
    const path = scratchFile(stringify({ ...withKey, webhooks: [pager] }));
    const { ok, lines } = await checkFile(path, {});
    expect([ok, lines.flatMap((line) => /warning: .* variable (\w+) is not set/.exec(line)?.[1] ?? [])]).toEqual([
      true,
      ['DDNS', 'HOOK', 'TOKEN'],
    ]);
    expect(await checkFile(path, { DDNS: 'not Base64!' })).toMatchObject({
      ok: false,
      lines: [expect.stringContaining('Base64')],
    });
  });

  it.each([
    [`keys: [{ name: ddns, secret: ${variable('DDNS')} }]`, 'must be in quotes'],
    [`keys: [{ name: ddns, secret: "${variable('DDNS:-abc')}" }]`, 'with no default'],
  ])('is explained when it is written as %s', async (text, advice) => {
    await expect(startSite(text, { DDNS: SECRET })).rejects.toThrow(advice);
  });

  it('stays text, with a warning, where release 0.1.0 accepted it', async () => {
    const secret = variable('NOT_A_VARIABLE_AT_ALL');
    const site = await startSite({ webhooks: [{ name: 'pager', url: 'http://127.0.0.1:9/', secret }] });
    expect(site.config.current().webhooks).toMatchObject([{ secret }]);
    expect(site.rig.said.join('')).toContain(
      'warning: webhooks[0].secret: the environment variable NOT_A_VARIABLE_AT_ALL',
    );
  });
});

describe('a changed file and the work done elsewhere', () => {
  const changed = () => ({ ...office(), leaseSeconds: 900 });

  it('removes what the last file had without an alert, even if it was edited since', async () => {
    const site = await startSite(office());
    await site.edit(({ subnets }) => Object.assign(subnets[0].reservations[1], { comment: 'by the door' }));
    const next = office();
    next.subnets[0].reservations.pop();
    await site.reload(next);
    expect(site.config.current()).toEqual(validConfig(next));
    expect([site.backups, site.alerts.removals]).toEqual([[], []]);
  });

  it('has no objection once the file has caught up with that work', async () => {
    const site = await startSite(office());
    await site.edit((document) => Object.assign(document, { subnets: [...document.subnets, lab], leaseSeconds: 700 }));
    await site.reload({ ...office(), subnets: [...office().subnets, lab], leaseSeconds: 700, probe: false });
    await site.reload(office());
    expect([site.backups, site.alerts.removals]).toEqual([[], []]);
  });

  it('backs up, lists and puts back what it undoes, and keeps its own change', async () => {
    const site = await startSite(office());
    await site.edit((document) => {
      document.subnets[0].reservations.splice(1, 0, camera);
      document.subnets[0].options = { routers: ['192.0.2.1'] };
      document.subnets.push(lab);
      document.probe = false;
    });
    const edited = site.config.current();
    await site.reload(changed());
    expect(site.config.current()).toEqual(validConfig(changed()));
    expect(site.backups).toEqual([edited]);

    await site.start();
    const { removals } = await site.file.status();
    expect(removals).toMatchObject([{ revision: 3, backup: 'backup-1', count: 5 }]);
    expect(removals[0].entries.toSorted()).toEqual([
      'overwrote an edit of settings',
      'overwrote an edit of subnet office',
      'removed pool 198.51.100.10-198.51.100.20 in lab',
      'removed reservation 192.0.2.19 (camera) in office',
      'removed subnet lab',
    ]);

    const removal = await site.file.removal(3);
    await site.file.putBack(removal, { ...ada, dryRun: true });
    expect(site.alerts.removals).toMatchObject([{ kind: 'entries-removed', subject: 'revision 3' }]);
    await site.file.putBack(removal, ada);
    expect(site.config.current()).toEqual({ ...edited, leaseSeconds: 900 });
    expect(site.alerts.removals).toEqual([]);

    await site.reload({ ...changed(), leaseSeconds: 901 });
    expect((await site.file.status()).removals).toMatchObject([{ count: 5 }]);
  });

  it('names the subnet that is gone, when a reservation cannot be put back', async () => {
    const site = await startSite(office());
    await site.edit(({ subnets }) => subnets[0].reservations.push(camera));
    await site.reload({ ...office(), subnets: [] });
    await site.start();
    await site.edit(({ subnets }) => subnets.push(lab));
    const removal = await site.file.removal(3);
    await expect(site.file.putBack(removal, ada)).rejects.toThrow(/The subnet office.* is gone/);

    await site.edit(({ subnets }) => subnets.push({ name: 'office', cidr: '192.0.2.0/24' }));
    await site.file.putBack(removal, ada);
    expect(site.config.current().subnets).toMatchObject([lab, { reservations: [camera] }]);
  });

  it('puts back what fits, and keeps the rest on record', async () => {
    const site = await startSite(office());
    await site.edit(({ subnets }) => {
      subnets[0].pools.push({ range: '192.0.2.50-192.0.2.59' });
      subnets[0].reservations.push(camera);
    });
    const next = office();
    next.subnets[0].pools[0].range = '192.0.2.40-192.0.2.149';
    await site.reload(next);
    await site.file.putBack(await site.file.removal(3), ada);
    expect(site.config.current().subnets[0].reservations).toContainEqual(camera);
    const left = await site.file.removal(3);
    expect(left).toMatchObject({ count: 1, entries: ['removed pool 192.0.2.50-192.0.2.59 in office'] });
    expect(await site.file.putBack(left, ada)).toMatchObject({
      errors: [{ message: expect.stringContaining('overlaps') }],
    });
  });

  it('is not applied when the backup cannot be made', async () => {
    const site = await startSite(office());
    await site.edit(({ subnets }) => subnets[0].reservations.push(camera));
    site.canBackUp = false;
    await site.reload(changed());
    expect(site.config.revision).toBe(2);
    expect(site.alerts['config-file'][0].message).toContain('no backup could be made: the disk is full.');
    await site.start();
    expect([site.config.revision, site.alerts['config-file'].length]).toEqual([2, 1]);
  });
});
