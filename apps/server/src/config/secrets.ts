import { type Config, type Finding, finding, HIDDEN_SECRET } from '@leasehold/contract';

interface HasSecret {
  readonly name: string;
  readonly secret?: string | undefined;
}

export function isSecretHidden({ secret }: Pick<HasSecret, 'secret'>): boolean {
  return secret === undefined || secret === HIDDEN_SECRET;
}

/** Whether a secret may stand at this path of a document. */
export function isSecretPlace([list, , field, ...rest]: readonly (string | number)[]): boolean {
  if (list === 'keys') return field === 'secret' && rest.length === 0;
  return list === 'webhooks' && (field === 'secret' || field === 'url') && rest.length === 0;
}

function hide<Entry extends HasSecret>(entries: readonly Entry[]): Entry[] {
  return entries.map((entry) => ({ ...entry, secret: HIDDEN_SECRET }));
}

/** The document as it may leave the server. */
export function hideSecrets(config: Config): Config {
  return { ...config, keys: hide(config.keys), webhooks: hide(config.webhooks) };
}

function keep<Entry extends HasSecret>(given: readonly Entry[], stored: readonly Entry[]): Entry[] {
  const secrets = new Map(stored.map(({ name, secret }) => [name, secret]));
  return given.map((entry) => (isSecretHidden(entry) ? { ...entry, secret: secrets.get(entry.name) } : entry));
}

function missing(list: string, noun: string, entries: readonly HasSecret[]): Finding[] {
  return entries.flatMap(({ name, secret }, index) =>
    secret === undefined
      ? [finding([list, index, 'secret'], `no secret is stored for a ${noun} called ${name}, so one is needed`)]
      : [],
  );
}

/** Replaces each hidden secret with the stored secret of the key or webhook of the same name. */
export function keepSecrets(config: Config, stored: Config): { config: Config; errors: Finding[] } {
  const keys = keep(config.keys, stored.keys);
  const webhooks = keep(config.webhooks, stored.webhooks);
  const errors = [...missing('keys', 'key', keys), ...missing('webhooks', 'webhook', webhooks)];
  return { config: { ...config, keys, webhooks }, errors };
}
