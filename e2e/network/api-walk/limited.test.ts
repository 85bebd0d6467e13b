/** A token that is limited to one subnet and one zone tries every route, on a site where all the rest is marked. */
import type { ApiToken, ServedRecord } from '@leasehold/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ApiClient } from '../../lab/api-client.ts';
import { followEvents } from '../../lab/event-stream.ts';
import { eventually, Lab } from '../../lab/index.ts';
import { sweepToEnd } from '../sweeps/sweeping.ts';
import { describeApi, type Operation, send } from './description.ts';
import { bindInLab, bindOutside, divide, type LimitedSite, MARKERS, outsideOf } from './limited-site.ts';
import { beforeTheWalk, type Tries, type Try, tries } from './limited-tries.ts';
import { settled, sites } from './site.ts';

type Described = Operation & { readonly 'x-role'?: string; readonly 'x-scoped'?: true };

// The short form leaves the standby to nodes.test.ts.
describe.each(process.env.LEASEHOLD_FAULTS === 'full' ? sites : sites.slice(0, 1))(
  'on $name',
  ({ start, isMissing }) => {
    describe.skipIf(isMissing())('a limited token', () => {
      const lab = new Lab();
      let site: LimitedSite;
      let limited: ApiClient;
      let operations: readonly Described[];

      beforeAll(async () => {
        site = await divide(await start(lab));
        limited = new ApiClient(site.server.url, site.token);
        ({ operations } = await describeApi(site.api));
        await beforeTheWalk(site);
        await settled(site);
      }, 120_000);
      afterAll(() => lab.close());

      /** Fails if the reply holds a marker that the request did not. */
      async function ask(operation: Operation, call: Try): Promise<{ status: number; text: string }> {
        const response = await send({ url: site.server.url, token: site.token }, operation, call, call.query);
        const text = await response.text();
        const sent = [...JSON.stringify(call).matchAll(/[\w.:-]+/g)].map(([word]) => word);
        const echoes = sent.filter((word) => word.match(MARKERS)).sort((left, right) => right.length - left.length);
        const rest = echoes.reduce(
          (left, word) => left.replaceAll(word, ''),
          text + JSON.stringify([...response.headers]),
        );
        expect(rest.match(MARKERS), `${operation.operationId}: ${text}`).toBeNull();
        return { status: response.status, text };
      }

      async function walk(operation: Operation, { own, shows, empty = [], outside = [], refused = [] }: Tries) {
        const name = operation.operationId;
        for (const call of own) {
          const { status, text } = await ask(operation, call);
          expect(status, `${name}: ${text}`).toBeLessThan(300);
          expect(text, `in ${name}`).toContain(call === own[0] ? shows : '');
        }
        for (const call of empty) {
          expect(JSON.parse((await ask(operation, call)).text), `in ${name}`).toEqual({
            items: [],
            total: 0,
            nextCursor: null,
          });
        }
        for (const [call, word, absent] of outside) {
          const { status, text } = await ask(operation, call);
          expect(status, `${name}: ${text}`).toBe(404);
          const other = await ask(operation, JSON.parse(JSON.stringify(call).replaceAll(word, absent)));
          expect(other, `in ${name}`).toEqual({ status, text: text.replaceAll(word, absent) });
        }
        for (const [status, call] of refused)
          expect(await ask(operation, call), `in ${name}`).toMatchObject({ status });
      }

      it('is refused, with the reason, by every route that is not opened to it', async () => {
        const closed = operations.filter((each) => each['x-role'] !== 'public' && !each['x-scoped']);
        expect(closed.map(({ operationId }) => operationId)).toEqual(
          expect.arrayContaining(['createToken', 'getConfig']),
        );
        for (const operation of closed) {
          expect(await ask(operation, { params: ['lab', 'lab', 'lab'] }), `in ${operation.operationId}`).toEqual({
            status: 403,
            text: expect.stringContaining('limited to some subnets and zones'),
          });
        }
      });

      it('neither sees nor changes what is outside, by any route or event', { timeout: 120_000 }, async () => {
        const open = operations.filter((each) => each['x-scoped']);
        expect(open.map(({ operationId }) => operationId).sort()).toEqual(
          [...Object.keys(tries), 'followEvents'].sort(),
        );
        using whole = await followEvents(site.server);
        using events = await followEvents(site.server, { authorization: `Bearer ${site.token}` });

        const before = await outsideOf(site);
        for (const operation of open) {
          const row = await tries[operation.operationId]?.(site);
          if (row) await walk(operation, row);
        }
        expect(await outsideOf(site)).toEqual(before);

        await sweepToEnd(site.server, 'office', '192.0.2.9');
        await bindOutside(site, '02:de:ad:00:00:07');
        await bindInLab(site, 'taken');
        await site.api.post('/zones', { name: 'hidden2.example' });
        await bindInLab(site, 'twin');
        await bindInLab(site, 'last');
        await eventually(() => {
          for (const stream of [whole, events]) expect(stream.text()).toMatch(/event: new-device\n.*"last"/);
        });
        expect(whole.text()).toMatch(/event: conflict\n.*de:ad/);
        expect(events.text()).toMatch(/event: conflict\n.*twin/);
        expect(whole.text()).toMatch(/event: sweep\n.*office/);
        expect(whole.text()).toMatch(/event: new-device\n.*de:ad/);
        for (const name of ['lease', 'sweep']) expect(events.text()).toContain(`event: ${name}`);
        expect(events.text().match(MARKERS)).toBeNull();
        expect(events.text()).not.toContain('event: config');
      });

      it('sees a name in its zone that a device outside has, but not whose it is', async () => {
        const { address } = await bindOutside(site, '02:de:ad:00:00:06');
        await settled(site);
        const served = (api: ApiClient, q: string) =>
          api.list<ServedRecord>('/zones/lab.example/served-records', { q });
        expect(await served(site.api, 'de:ad')).not.toEqual([]);
        expect(await served(limited, 'de:ad')).toEqual([]);
        expect(await served(limited, address)).toMatchObject([{ name: 'taken.lab.example', owner: null }]);
      });

      it('is told which request of its batch reaches outside', async () => {
        const requests = ['inside', 'pc.hidden.example'].map((hostname) => ({
          method: 'POST',
          path: '/subnets/lab/reservations',
          body: { address: 'next', hostname },
        }));
        const refusal = await limited.request('POST', '/batch', { requests });
        expect(await refusal.json()).toMatchObject({ status: 403, field: 'requests[1].body.hostname' });
      });

      it('is refused a name that does not exist, and an empty scope', async () => {
        const issue = async (scope: object) =>
          (await site.api.request('POST', '/tokens', { name: 'other', role: 'viewer', expiresAt: null, scope })).json();
        expect(await issue({ subnets: ['lab', 'lob'] })).toMatchObject({ status: 400, field: 'scope.subnets[1]' });
        expect(await issue({ zones: ['lob.example'] })).toMatchObject({ status: 400, field: 'scope.zones[0]' });
        expect(await issue({ subnets: [], zones: [] })).toMatchObject({ status: 400, field: 'scope' });
      });

      it('keeps what is renamed, and does not get what takes its name', async () => {
        const { api } = site;
        await api.put('/subnets/lab', { ...(await api.get<object>('/subnets/lab')), name: 'workshop' });
        await api.put('/zones/lab.example', { name: 'workshop.example' });
        await api.put('/subnets/hidden-net', { ...(await api.get<object>('/subnets/hidden-net')), name: 'lab' });
        await bindOutside(site, '02:de:ad:00:00:08');
        await settled(site);
        expect(await api.list<ApiToken>('/tokens')).toMatchObject([
          { effectiveRole: 'operator', scope: { subnets: ['workshop'], zones: ['workshop.example'] }, lostScope: null },
        ]);
        expect((await limited.request('GET', '/subnets/lab')).status).toBe(404);
        const history = JSON.stringify(await limited.list('/history'));
        expect(history).toContain('twin');
        expect(history.match(MARKERS)).toBeNull();

        await api.delete('/subnets/workshop');
        await api.post('/subnets', { name: 'workshop', cidr: '10.1.0.0/24' });
        expect(await api.list<ApiToken>('/tokens')).toMatchObject([
          { scope: { subnets: [] }, lostScope: { subnets: ['lab'] } },
        ]);
        expect(await limited.list('/leases')).toEqual([]);
      });
    });
  },
);
