import {
  HIDDEN_SECRET,
  HIDDEN_URL,
  isUrlSecret,
  validConfig,
  type Webhook,
  webhookFormatOf,
} from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { hideSecrets, isSecretPlace, keepSecrets } from './secrets.ts';
import { checkDocument } from './validate.ts';

const secret = 'sixteen characters or more';
const pager: Webhook = {
  name: 'pager',
  url: 'https://pager.example/private',
  secretUrl: true,
  secret,
  headers: { Authorization: 'Bearer private' },
};
const documentOf = (webhook: Webhook) => validConfig({ webhooks: [webhook] });

function replace(stored: Webhook, given: Partial<Webhook>) {
  const [shown] = hideSecrets(documentOf(stored)).webhooks;
  const { config, errors } = keepSecrets(documentOf({ ...shown!, ...given }), documentOf(stored));
  return { kept: config.webhooks[0]!, refused: errors.map(({ field }) => field) };
}

describe("a webhook's secrets", () => {
  it('are hidden, and are kept when the document is put back', () => {
    expect(JSON.stringify(hideSecrets(documentOf(pager)))).not.toMatch(/private|pager\.example|sixteen/);
    expect(replace(pager, {})).toEqual({ kept: pager, refused: [] });
  });

  it.each(['https://other.example/private', 'http://pager.example/private', 'https://pager.example:8443/private'])(
    'do not include a header that would go to %s',
    (url) => {
      expect(replace(pager, { url }).refused).toEqual(['webhooks[0].headers.Authorization']);
      expect(replace(pager, { url, headers: { Authorization: 'new' } }).refused).toEqual([]);
    },
  );

  it('include a header when only the path changes', () => {
    expect(replace(pager, { url: 'https://pager.example/new' }).kept.headers).toEqual(pager.headers);
  });

  it('are not uncovered by taking the mark away', () => {
    expect(replace(pager, { secretUrl: false }).refused).toContain('webhooks[0].url');
    expect(isUrlSecret(replace(pager, { secretUrl: undefined }).kept)).toBe(true);
    expect(isUrlSecret(replace(pager, { secretUrl: false, url: pager.url }).kept)).toBe(false);
  });

  it('must be given if none are stored', () => {
    const { errors } = keepSecrets(hideSecrets(documentOf(pager)), validConfig({}));
    expect(errors.map(({ path }) => path.slice(2))).toEqual([['url'], ['secret'], ['headers', 'Authorization']]);
    expect(errors.every(({ path }) => isSecretPlace(path))).toBe(true);
  });

  it.each<[Partial<Webhook>, number]>([
    [{}, 1],
    [{ format: 'ntfy' }, 0],
    [{ headers: { 'X-Key': 'k' } }, 0],
    [{ url: 'https://hooks.slack.com/services/T0/B0/x' }, 0],
  ])('include one that signs only where nothing else vouches for a delivery: %j', (more, errors) => {
    const given = documentOf({ name: 'a', url: 'https://a.example/', ...more });
    expect(keepSecrets(given, validConfig({})).errors).toHaveLength(errors);
  });
});

it.each([
  ['https://hooks.slack.com/services/T0/B0/x', 'slack', 'slack'],
  ['https://hooks.slack.com/triggers/T0/1/x', 'json', 'json'],
  ['https://prod-1.westus.logic.azure.com:443/workflows/x?sig=y', 'json', 'teams'],
  ['https://a.b.environment.api.powerplatform.com/powerautomate/x?sig=y', 'json', 'teams'],
  ['https://firm.webhook.office.com/webhookb2/x', 'json', 'teams'],
  ['https://ntfy.sh/x', 'json', 'ntfy'],
])('%s is a secret without a mark, and gets %s as release 0.1.0 stored it', (url, signed, unsigned) => {
  const [shown] = hideSecrets(documentOf({ name: 'a', url, secret })).webhooks;
  expect(shown).toEqual({ name: 'a', url: HIDDEN_URL, secret: HIDDEN_SECRET });
  expect([webhookFormatOf({ name: 'a', url, secret }), webhookFormatOf({ name: 'a', url })]).toEqual([
    signed,
    unsigned,
  ]);
});

it.each([
  [{ 'Authorization:Bearer private': null }, 'letters, digits and hyphens'],
  [{ Authorization: 'private\r\nHost: a' }, 'on one line'],
  [{ 'X-Key': 5 }, 'expected text'],
  [{ 'Content-Length': 'private' }, 'sets this header itself'],
  [{ 'x-key': 'private', 'X-Key': 'private' }, 'given twice'],
])('the headers %j are refused without being repeated', (headers, message) => {
  const outcome = JSON.stringify(checkDocument({ webhooks: [{ ...pager, headers }] }));
  expect(outcome).toContain(message);
  expect(outcome).not.toContain('private');
});
