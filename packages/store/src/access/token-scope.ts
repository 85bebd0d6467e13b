import type { Database } from '../database.ts';

/** A subnet or a zone: the id of its entry in the configuration, and the name that it had when it was granted. */
interface Grant {
  readonly id: number;
  readonly name: string;
}

/** What a token is limited to. */
export interface ScopeRecord {
  readonly subnets: readonly (Grant & { readonly cidr: string })[];
  readonly zones: readonly Grant[];
}

export function readScope(text: string | null): ScopeRecord | null {
  return text === null ? null : (JSON.parse(text) as ScopeRecord);
}

/** A token may outlast every revision that had its entry. A new entry with that id would fall into its scope. */
export async function highestGrantedId({ read }: Database): Promise<number> {
  const tokens = await read.apiToken.findMany({ select: { scope: true }, where: { scope: { not: null } } });
  return tokens
    .flatMap(({ scope }) => readScope(scope) ?? [])
    .flatMap(({ subnets, zones }) => [...subnets, ...zones])
    .reduce((highest, { id }) => Math.max(highest, id), 0);
}
