import { type Config, type Finding, finding, HIDDEN_SECRET, type Key } from '@leasehold/contract';

export function isSecretHidden({ secret }: Key): boolean {
  return secret === undefined || secret === HIDDEN_SECRET;
}

/** The document as it may leave the server. */
export function hideSecrets(config: Config): Config {
  return { ...config, keys: config.keys.map((key) => ({ ...key, secret: HIDDEN_SECRET })) };
}

/** Gives each key whose secret is hidden that of the stored key of its name. */
export function keepSecrets(config: Config, stored: readonly Key[]): { config: Config; errors: Finding[] } {
  const secrets = new Map(stored.map(({ name, secret }) => [name, secret]));
  const keys = config.keys.map((key) => (isSecretHidden(key) ? { ...key, secret: secrets.get(key.name) } : key));
  const errors = keys.flatMap(({ name, secret }, index) =>
    secret === undefined
      ? [finding(['keys', index, 'secret'], `no secret is stored for a key called ${name}, so one is needed`)]
      : [],
  );
  return { config: { ...config, keys }, errors };
}
