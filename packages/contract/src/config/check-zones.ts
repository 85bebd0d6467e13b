import { isWithin, parseNetwork } from '@leasehold/net';
import { checkPtrs } from './check-ptrs.ts';
import type { Config } from './document.ts';
import type { FieldPath, Findings } from './findings.ts';
import type { Scope } from './scope.ts';
import { suggestion } from './suggest.ts';
import { isExternal, type Zone } from './zone.ts';

const builtInOnly = ['records', 'allowTransfer', 'allowUpdate', 'notify', 'ttlSeconds', 'unknownNames'] as const;

function checkZone(zone: Zone, path: FieldPath, keys: ReadonlySet<string>, scope: Scope, findings: Findings): void {
  const checkKey = (name: string, at: FieldPath): void => {
    if (!keys.has(name)) findings.error([...path, ...at], `unknown key "${name}"${suggestion(name, keys)}`);
  };

  if (zone.key !== undefined) checkKey(zone.key, ['key']);
  for (const [index, entry] of (zone.allowTransfer ?? []).entries()) {
    if (parseNetwork(entry) === undefined && !keys.has(entry)) {
      findings.error([...path, 'allowTransfer', index], `"${entry}" is neither a network nor a known key`);
    }
  }
  for (const [index, grant] of (zone.allowUpdate ?? []).entries()) {
    checkKey(grant.key, ['allowUpdate', index, 'key']);
    if (grant.name !== undefined && !isWithin(grant.name, zone.name)) {
      findings.error([...path, 'allowUpdate', index, 'name'], `${grant.name} is not a full name in ${zone.name}`);
    }
  }
  findings.unique([...path, 'records'], scope.recordsOf(zone), 'data', ({ name, type, data }) => [
    `${name} ${type} ${data}`,
  ]);

  if (!isExternal(zone)) return;
  for (const key of builtInOnly) {
    if ([zone[key] ?? []].flat().length > 0) {
      findings.error([...path, key], `${key} applies only to a zone that Leasehold serves, and this one has servers`);
    }
  }
  if (zone.key === undefined) findings.warn([...path, 'key'], `updates to ${zone.name} are not signed`);
}

export function checkZones({ keys, zones, dns }: Config, findings: Findings, scope: Scope): void {
  findings.unique(['keys'], keys, 'name', (key) => [key.name]);
  if (zones !== scope.earlier?.zones) findings.unique(['zones'], zones, 'name', (zone) => [zone.name]);
  const keyNames = new Set(keys.map((key) => key.name));
  for (const [index, zone] of zones.entries()) checkZone(zone, ['zones', index], keyNames, scope, findings);
  checkPtrs(zones, findings);

  for (const [index, network] of (dns.allowForwarding ?? []).entries()) {
    if (parseNetwork(network)?.prefixLength === 0) {
      findings.error(
        ['dns', 'allowForwarding', index],
        `${network} would make an open resolver; list your own networks`,
      );
    }
  }
}
