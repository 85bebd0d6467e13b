import { type Config, type Finding, type ParsedConfig, parseConfig } from '@leasehold/contract';
import { checkOptionSizes } from '@leasehold/dhcp';
import { checkZoneRecords } from '@leasehold/dns';
import { delegationWarnings } from '@leasehold/leases';
import { keepSecrets } from './secrets.ts';

/** Every check that needs nothing but the document. */
export function checkDocument(input: unknown): ParsedConfig {
  const parsed = parseConfig(input, [checkZoneRecords, checkOptionSizes]);
  return parsed.ok ? { ...parsed, warnings: [...parsed.warnings, ...delegationWarnings(parsed.config)] } : parsed;
}

export type Confine = (config: Config) => Finding[];

/** A document that is fit to be put in force, with its hidden secrets filled in. */
export function validate(input: unknown, stored: Config, confine?: Confine): ParsedConfig {
  const parsed = checkDocument(input);
  if (!parsed.ok) return parsed;
  const { config, errors: missing } = keepSecrets(parsed.config, stored);
  const errors = [...missing, ...(confine?.(config) ?? [])];
  return errors.length > 0 ? { ok: false, errors } : { ok: true, config, warnings: parsed.warnings };
}
