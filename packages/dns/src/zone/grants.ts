/** Which key may change which records of a built-in zone (RFC 2136 §3.3). */
import { type Finding, finding, type UpdateGrant, type Zone } from '@leasehold/contract';
import { parseType, typeName } from '../rdata/types.ts';
import { isMetaType, RecordType } from '../record.ts';
import type { Update } from '../update.ts';
import type { ZoneView } from './view.ts';

function coversName(grant: UpdateGrant, name: string): boolean {
  if (grant.name === undefined) return true;
  return grant.name.startsWith('*.') ? name.endsWith(grant.name.slice(1)) : name === grant.name;
}

function coversType({ types }: UpdateGrant, type: number): boolean {
  return types?.some((text) => parseType(text) === type) ?? true;
}

/** Why the key may not send this update, if it may not. */
export function grantProblem(view: ZoneView, { changes }: Update, keyName: string): string | undefined {
  const grants = (view.zone.config.allowUpdate ?? []).filter((grant) => grant.key === keyName);
  if (grants.length === 0) return 'the key is not in allowUpdate';
  for (const { name, type } of changes) {
    const here = grants.filter((grant) => coversName(grant, name));
    if (here.length === 0) return `the key is not granted ${name}`;
    // To delete all at a name takes a grant for each type that is there.
    const touched = type === RecordType.ANY ? view.at(name).map((record) => record.type) : [type];
    const denied = touched.find((each) => !here.some((grant) => coversType(grant, each)));
    if (denied !== undefined) return `the key is not granted ${typeName(denied)} records at ${name}`;
  }
  return undefined;
}

export function checkGrantedTypes({ allowUpdate = [] }: Zone, zoneIndex: number): Finding[] {
  return allowUpdate.flatMap(({ types = [] }, grantIndex) =>
    types.flatMap((text, index) => {
      const type = parseType(text);
      if (type !== undefined && !isMetaType(type)) return [];
      const path = ['zones', zoneIndex, 'allowUpdate', grantIndex, 'types', index];
      return [finding(path, `"${text}" is not a type of record; leave the types out to grant them all`)];
    }),
  );
}
