import {
  type CheckedConfig,
  type Config,
  checkSweeps,
  type Finding,
  type ParsedConfig,
  parseConfig,
} from '@leasehold/contract';
import { checkOptionSizes } from '@leasehold/dhcp';
import { checkZoneRecords } from '@leasehold/dns';
import { delegationWarnings } from '@leasehold/leases';
import { machineAddresses } from './address-index/machine.ts';
import { addressWarnings } from './address-index/warnings.ts';
import { signingSecretWarnings } from './entries/webhook-secrets.ts';
import type { InForce } from './in-force.ts';
import { keepSecrets } from './secrets.ts';

/** Every check that needs nothing but the document. `ownAddresses` gives those of the machine that is to run it. */
export function checkDocument(
  input: unknown,
  earlier?: CheckedConfig,
  ownAddresses?: (config: Config) => string[],
): ParsedConfig {
  return parseConfig(input, [checkZoneRecords, checkOptionSizes, checkSweeps], {
    earlier,
    advice: (config, scope) => [
      ...delegationWarnings(config, scope),
      ...signingSecretWarnings(config),
      ...addressWarnings(config, scope.earlier, ownAddresses?.(config) ?? []),
    ],
  });
}

export type Confine = (config: Config) => Finding[];

/** Keys and webhooks of earlier revisions, oldest first. */
export type PastSecrets = Pick<Config, 'keys' | 'webhooks'>;

/** A document that is fit to be put in force, with its hidden secrets filled in from the stored ones, or else from `past`. */
export function validate(
  input: unknown,
  { config: stored, warnings }: InForce,
  confine?: Confine,
  past?: PastSecrets,
): ParsedConfig {
  const parsed = checkDocument(input, warnings && { config: stored, warnings }, machineAddresses);
  if (!parsed.ok) return parsed;
  const keys = [...(past?.keys ?? []), ...stored.keys];
  const webhooks = [...(past?.webhooks ?? []), ...stored.webhooks];
  const { config, errors: missing } = keepSecrets(parsed.config, { ...stored, keys, webhooks });
  const errors = [...missing, ...(confine?.(config) ?? [])];
  return errors.length > 0 ? { ok: false, errors } : { ok: true, config, warnings: parsed.warnings };
}
