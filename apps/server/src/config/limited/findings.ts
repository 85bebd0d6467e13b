/**
 * What a limited token may be told about its change. A finding is free text, which may name any entry. So the change
 * is checked again on a site that has only the token's subnets and zones, and only what is found both times is told.
 */
import { type Config, counted, type Finding, type Impact, type ParsedConfig } from '@leasehold/contract';
import type { Reach } from '../../http/reach.ts';
import { machineAddresses } from '../address-index/machine.ts';
import type { InForce } from '../in-force.ts';
import { checkDocument } from '../validate.ts';

function partsOf({ subnets, zones }: Config, reach: Reach): Pick<Config, 'subnets' | 'zones'> {
  return {
    subnets: subnets.filter(({ name }) => reach.hasSubnet(name)),
    zones: zones.filter(({ name }) => reach.hasZone(name)),
  };
}

function checkAlone(before: Config, after: Config, reach: Reach): ParsedConfig {
  const classes = before.classes.map(({ subnets, ...entry }) => entry);
  const earlier = { ...before, ...partsOf(before, reach), classes };
  return checkDocument({ ...earlier, ...partsOf(after, reach) }, { config: earlier, warnings: [] }, machineAddresses);
}

/** The same for a finding in both checks, though its subnet or zone has another index. Undefined for any other entry. */
function identity(
  { path: [list, index, ...rest], message }: Finding,
  parts: Pick<Config, 'subnets' | 'zones'>,
): string | undefined {
  const holder = list === 'subnets' || list === 'zones' ? parts[list][Number(index)] : undefined;
  return holder && JSON.stringify([list, holder.name, rest, message]);
}

function identities(findings: readonly Finding[], parts: Pick<Config, 'subnets' | 'zones'>): Set<string | undefined> {
  return new Set(findings.flatMap((finding) => identity(finding, parts) ?? []));
}

/** False if an error comes of something that lies outside. */
export function areOwnErrors(errors: readonly Finding[], before: Config, after: Config, reach: Reach): boolean {
  const alone = checkAlone(before, after, reach);
  const own = identities(alone.ok ? [] : alone.errors, partsOf(after, reach));
  return errors.every((error) => own.has(identity(error, after)));
}

/**
 * The warnings that a change brings to the token's subnets and zones. Most bring none, and need no second check. The
 * paths count only the subnets and zones that the token can list.
 */
export function ownWarnings(warnings: readonly Finding[], before: InForce, after: Config, reach: Reach): Finding[] {
  const { subnets, zones } = after;
  const isOwn = ({ path: [list, index] }: Finding): boolean =>
    list === 'subnets'
      ? reach.hasSubnet(subnets[Number(index)]?.name ?? '')
      : reach.hasZone(zones[Number(index)]?.name ?? '');
  const brought = identities(warnings.filter(isOwn), after).difference(
    identities(before.warnings ?? [], before.config),
  );
  const alone = brought.size === 0 ? undefined : checkAlone(before.config, after, reach);
  return alone?.ok ? alone.warnings.filter((warning) => brought.has(identity(warning, alone.config))) : [];
}

/** A name in the token's zone may be that of a lease elsewhere, which is left out. */
export function ownImpact(impact: readonly Impact[], reach: Reach): Impact[] {
  return impact.flatMap((group) => {
    const examples = group.examples.filter(({ address }) => reach.hasAddress(address));
    if (examples.length === group.examples.length) return group;
    if (examples.length === 0) return [];
    const message = `At least ${counted(examples.length, 'device', 'devices')} in this token's subnets will be affected.`;
    return { ...group, count: examples.length, examples, message };
  });
}
