import { type Config, type Finding, finding, HIDDEN_SECRET, type Key, type Webhook } from '@leasehold/contract';
import type { Entry } from './entries/kinds.ts';
import { hideWebhook, keepWebhookSecrets, webhookFindings, withoutEmptySecret } from './entries/webhook-secrets.ts';

export function isSecretHidden({ secret }: { readonly secret?: string | undefined }): boolean {
  return secret === undefined || secret === HIDDEN_SECRET;
}

/** Whether a secret may stand at this path of a document. */
export function isSecretPlace([list, , field, ...rest]: readonly (string | number)[]): boolean {
  if (list === 'keys') return field === 'secret' && rest.length === 0;
  if (list !== 'webhooks') return false;
  return field === 'headers' ? rest.length === 1 : (field === 'secret' || field === 'url') && rest.length === 0;
}

function hideKey(key: Key): Key {
  return { ...key, secret: HIDDEN_SECRET };
}

function keepKeySecret(given: Key, stored: Key | undefined): Key {
  return isSecretHidden(given) ? { ...given, secret: stored?.secret } : given;
}

/** The document as it may leave the server. `secretUrls` are hidden even where this document does not mark them. */
export function hideSecrets(config: Config, secretUrls?: ReadonlySet<string>): Config {
  const webhooks = config.webhooks.map((webhook) => hideWebhook(webhook, secretUrls));
  return { ...config, keys: config.keys.map(hideKey), webhooks };
}

/** The same for one entry of `keys` or `webhooks`. */
export function hideEntrySecrets(list: string, entry: Entry): Entry {
  return list === 'keys' ? hideKey(entry as Key) : hideWebhook(entry as Webhook);
}

/** Fills in the hidden secrets of one entry of `keys` or `webhooks` from the entry that it replaces, whatever its name. */
export function keepEntrySecrets(list: string, given: Entry, old: Entry): Entry {
  return list === 'keys'
    ? keepKeySecret(given as Key, old as Key)
    : keepWebhookSecrets(given as Webhook, old as Webhook);
}

function byName<Named extends { readonly name: string }>(entries: readonly Named[]): Map<string, Named> {
  return new Map(entries.map((entry) => [entry.name, entry]));
}

/** Replaces each hidden secret with the stored secret of the key or webhook of the same name. */
export function keepSecrets(config: Config, stored: Config): { config: Config; errors: Finding[] } {
  const [storedKeys, storedWebhooks] = [byName(stored.keys), byName(stored.webhooks)];
  const keys = config.keys.map((key) => keepKeySecret(key, storedKeys.get(key.name)));
  const webhooks = config.webhooks.map((webhook) =>
    withoutEmptySecret(keepWebhookSecrets(webhook, storedWebhooks.get(webhook.name))),
  );
  const errors = [
    ...keys.flatMap(({ name, secret }, index) =>
      secret === undefined
        ? [finding(['keys', index, 'secret'], `no secret is stored for a key called ${name}, so one is needed`)]
        : [],
    ),
    ...webhooks.flatMap((webhook, index) =>
      webhookFindings(webhook, storedWebhooks.get(webhook.name)).map(({ path, message }) =>
        finding(['webhooks', index, ...path], message),
      ),
    ),
  ];
  return { config: { ...config, keys, webhooks }, errors };
}
