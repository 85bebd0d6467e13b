/** A webhook has up to three kinds of secret: the one that signs, its URL, and its headers' values. */
import {
  type Config,
  type Finding,
  finding,
  HIDDEN_SECRET,
  HIDDEN_URL,
  isUrlSecret,
  type Webhook,
} from '@leasehold/contract';

/** A signing secret that starts with this is Base64 after it. */
export const KEY_PREFIX = 'whsec_';

function withHeaders(webhook: Webhook, change: (name: string, value: string) => string): Webhook {
  if (webhook.headers === undefined) return webhook;
  const headers = Object.entries(webhook.headers).map(([name, value]) => [name, change(name, value)] as const);
  return { ...webhook, headers: Object.fromEntries(headers) };
}

export function hideWebhook(webhook: Webhook, secretUrls?: ReadonlySet<string>): Webhook {
  return {
    ...withHeaders(webhook, () => HIDDEN_SECRET),
    ...((isUrlSecret(webhook) || secretUrls?.has(webhook.url)) && { url: HIDDEN_URL }),
    ...(webhook.secret !== undefined && { secret: HIDDEN_SECRET }),
  };
}

function storedHeader(stored: Webhook | undefined, name: string): string | undefined {
  return Object.entries(stored?.headers ?? {}).find(([each]) => each.toLowerCase() === name.toLowerCase())?.[1];
}

/** A secret URL is shown again only to somebody who gives it, and says that it is no secret. */
function withUrl(given: Webhook, stored: Webhook): Webhook {
  if (!isUrlSecret(stored)) return given.url === HIDDEN_URL ? { ...given, url: stored.url } : given;
  if (given.secretUrl === false || (given.url !== HIDDEN_URL && given.url !== stored.url)) return given;
  const kept = { ...given, url: stored.url };
  return isUrlSecret(kept) ? kept : { ...kept, secretUrl: true };
}

/** A signing secret that is left out is kept too, unless the webhook now names a receiver that checks no signature. */
function withSigningSecret(given: Webhook, { secret }: Webhook): Webhook {
  const isKept = given.secret === HIDDEN_SECRET || (given.secret === undefined && (given.format ?? 'json') === 'json');
  return isKept && secret !== undefined ? { ...given, secret } : given;
}

/** What cannot be kept stays hidden, for `webhookFindings` to report. A header is never kept for another host. */
export function keepWebhookSecrets(given: Webhook, stored: Webhook | undefined): Webhook {
  if (stored === undefined || given === stored) return given;
  const kept = withSigningSecret(withUrl(given, stored), stored);
  if (new URL(kept.url).origin !== new URL(stored.url).origin) return kept;
  return withHeaders(kept, (name, value) => (value === HIDDEN_SECRET ? (storedHeader(stored, name) ?? value) : value));
}

/** An empty signing secret asks for the stored one to be removed. Call it once secrets have been kept. */
export function withoutEmptySecret(webhook: Webhook): Webhook {
  const { secret, ...rest } = webhook;
  return secret === '' ? rest : webhook;
}

/** The places in a webhook at which a secret is hidden. */
export function hiddenPlaces({ url, secret, headers = {} }: Webhook): string[][] {
  return [
    ...(url === HIDDEN_URL ? [['url']] : []),
    ...(secret === HIDDEN_SECRET ? [['secret']] : []),
    ...Object.keys(headers).flatMap((name) => (headers[name] === HIDDEN_SECRET ? [['headers', name]] : [])),
  ];
}

/** Without a secret URL or a header, only a signature tells the receiver that a delivery is ours. */
export function lacksSigningSecret(webhook: Webhook): boolean {
  const { url, secret, format = 'json', headers = {} } = webhook;
  const hasOtherProof = url === HIDDEN_URL || isUrlSecret(webhook) || Object.keys(headers).length > 0;
  return !secret && format === 'json' && !hasOtherProof;
}

const TYPED_INTO_MASK = `${HIDDEN_SECRET} only stands for the stored value, so replace all of it with the new one`;

function holdsMask(value: string, mask = HIDDEN_SECRET): boolean {
  return value !== mask && value.includes(HIDDEN_SECRET);
}

/** The places at which text was added to the stars. A value that is stored already stays accepted. */
function editedMasks({ url, headers = {} }: Webhook, stored: Webhook | undefined): string[][] {
  const edited = Object.entries(headers).filter(
    ([name, value]) => holdsMask(value) && value !== storedHeader(stored, name),
  );
  return [
    ...(holdsMask(url, HIDDEN_URL) && url !== stored?.url ? [['url']] : []),
    ...edited.map(([name]) => ['headers', name]),
  ];
}

/** Release 0.1.0 accepted these secrets, so they are no errors. */
export function signingSecretWarnings({ webhooks }: Config): Finding[] {
  return webhooks.flatMap(({ secret = '' }, index) => {
    const path = ['webhooks', index, 'secret'];
    if (holdsMask(secret)) return [finding(path, TYPED_INTO_MASK)];
    const isBadKey = secret.startsWith(KEY_PREFIX) && !/^[\w+/-]+={0,2}$/.test(secret.slice(KEY_PREFIX.length));
    return isBadKey ? [finding(path, `what follows ${KEY_PREFIX} is not Base64, so the key is short or empty`)] : [];
  });
}

/** What is wrong with a webhook once its secrets have been kept. The paths are within it. */
export function webhookFindings(webhook: Webhook, stored: Webhook | undefined): Finding[] {
  const needed = (what: string): string =>
    `no ${what} is stored for a webhook called ${webhook.name}, so one is needed`;

  function whyHidden([field, header = '']: readonly string[]): string {
    if (field === 'secret') return needed('secret');
    if (field === 'url') return stored ? 'give the URL itself, since it is no longer to be a secret' : needed('URL');
    return storedHeader(stored, header) === undefined
      ? needed('value of this header')
      : 'the URL now leads to another host, port or scheme, so give the value again';
  }

  const findings = [
    ...hiddenPlaces(webhook).map((path) => finding(path, whyHidden(path))),
    ...editedMasks(webhook, stored).map((path) => finding(path, TYPED_INTO_MASK)),
  ];
  const advice = 'unless it has a secret URL, a header, or the format slack, teams or ntfy';
  return lacksSigningSecret(webhook) ? [...findings, finding(['secret'], `${needed('secret')}, ${advice}`)] : findings;
}
