import { HIDDEN_URL } from '@leasehold/contract';
import { expect, it } from 'vitest';
import { openApiRig } from '../testing/api.ts';

const pager = { name: 'pager', url: 'https://pager.example/private', headers: { Authorization: 'Bearer private' } };
const marked = { ...pager, secretUrl: true };

it('a URL that is marked as a secret, and a header, are in no reply, not even of an earlier revision', async () => {
  const { send, said } = await openApiRig({ webhooks: [pager] });
  const replies = [await send('PUT', '/webhooks/pager', marked)];
  for (const route of ['/webhooks', '/webhooks/pager', '/config', '/exports/config.yaml', '/config/revisions']) {
    replies.push(await send('GET', route));
  }
  replies.push(await send('POST', '/config/revisions/1/rollback'), await send('DELETE', '/webhooks/pager'));
  for (const route of ['1/changes', '1/document', '2/changes', '2/document', '3/changes']) {
    replies.push(await send('GET', `/config/revisions/${route}`));
  }
  expect(replies.map(({ statusCode }) => statusCode)).toEqual(replies.map(() => 200));
  expect([...replies.map(({ body }) => body), ...said].filter((text) => /private|pager\.example/.test(text))).toEqual(
    [],
  );
});

it('a search does not tell what a secret holds', async () => {
  const { send } = await openApiRig({ webhooks: [marked] });
  expect((await send('GET', '/webhooks?q=private')).json()).toMatchObject({ total: 0 });
});

it('a webhook that is sent back keeps its secrets, under a new name too, but no header goes to a new host', async () => {
  const { send, service } = await openApiRig({ webhooks: [marked] });
  const shown: object = (await send('GET', '/webhooks/pager')).json();
  expect(shown).toMatchObject({ url: HIDDEN_URL });
  expect((await send('PUT', '/config', (await send('GET', '/config')).json())).json()).toMatchObject({
    applied: false,
  });
  const moved = await send('PUT', '/webhooks/pager', { ...shown, url: 'https://other.example/' });
  expect(moved.json()).toMatchObject({ errors: [{ field: 'headers.Authorization' }] });
  await send('PUT', '/webhooks/pager', { ...shown, name: 'beeper' });
  expect(service.current().webhooks).toEqual([{ ...marked, name: 'beeper' }]);
});

it.each([
  ['headers.Authorization', { headers: { Authorization: '********Bearer new' } }],
  ['url', { url: `${HIDDEN_URL}/topic` }],
])('text that is added to the stars of %s is refused', async (field, change) => {
  const { send, service } = await openApiRig({ webhooks: [marked] });
  const reply = await send('PUT', '/webhooks/pager', { ...marked, ...change });
  expect(reply.json()).toMatchObject({ errors: [{ field }] });
  expect(service.current().webhooks).toEqual([marked]);
});

it.each(['********and some more', 'whsec_!!!!!!!!!!!!'])('the signing secret %s gets a warning', async (secret) => {
  const { send } = await openApiRig({ webhooks: [pager] });
  const reply = await send('PUT', '/webhooks/pager', { ...pager, secret });
  expect(reply.json()).toMatchObject({ warnings: [{ field: expect.stringContaining('secret') }] });
});

it('an empty signing secret removes the stored one', async () => {
  const { send, service } = await openApiRig({ webhooks: [{ ...pager, secret: 'sixteen characters or more' }] });
  await send('PUT', '/webhooks/pager', { ...pager, secret: '' });
  expect(service.current().webhooks).toEqual([pager]);
});
