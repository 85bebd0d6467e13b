import { type CheckedConfig, type Config, type Finding, type ParsedConfig, parseConfig } from '@leasehold/contract';
import { checkOptionSizes } from '@leasehold/dhcp';
import { checkZoneRecords } from '@leasehold/dns';
import { delegationWarnings } from '@leasehold/leases';
import { signingSecretWarnings } from './entries/webhook-secrets.ts';
import type { InForce } from './in-force.ts';
import { keepSecrets } from './secrets.ts';

/** Every check that needs nothing but the document. */
export function checkDocument(input: unknown, earlier?: CheckedConfig): ParsedConfig {
  return parseConfig(input, [checkZoneRecords, checkOptionSizes], {
    earlier,
    advice: (config, scope) => [...delegationWarnings(config, scope), ...signingSecretWarnings(config)],
  });
}

export type Confine = (config: Config) => Finding[];

/** A document that is fit to be put in force, with its hidden secrets filled in. */
export function validate(input: unknown, { config: stored, warnings }: InForce, confine?: Confine): ParsedConfig {
  const parsed = checkDocument(input, warnings && { config: stored, warnings });
  if (!parsed.ok) return parsed;
  const { config, errors: missing } = keepSecrets(parsed.config, stored);
  const errors = [...missing, ...(confine?.(config) ?? [])];
  return errors.length > 0 ? { ok: false, errors } : { ok: true, config, warnings: parsed.warnings };
}
