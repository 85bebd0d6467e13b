import type { AddressUse } from '@leasehold/contract';

export interface UseFinder {
  usesAt(addresses: readonly string[]): Promise<AddressUse[][]>;
}

export async function withUses<Item extends { readonly address: string }>(
  finder: UseFinder,
  items: readonly Item[],
): Promise<(Item & { uses: readonly AddressUse[] })[]> {
  const uses = await finder.usesAt(items.map(({ address }) => address));
  return items.map((item, index) => ({ ...item, uses: uses[index] ?? [] }));
}
