import { type Config, differenceOf, optionTable, readOptionValue, routersIn, type Settings } from '@leasehold/contract';
import { atOnce } from '@leasehold/net';

/**
 * The routers that the new parts of a draft name. Its options are still as they were typed, such as
 * `192.0.2.1, 192.0.2.2`, since only the check that follows gives them the form that the index reads.
 */
export function routersAdded(current: Config, draft: Config): string[] {
  const { areSettingsChanged, subnets } = atOnce(differenceOf(current, draft));
  const levels: Settings[] = [
    ...(areSettingsChanged ? [draft] : []),
    ...(draft.classes === current.classes ? [] : draft.classes),
    ...subnets.flatMap(({ after, isChanged, reservations }) => [
      ...(after && isChanged ? [after, ...(after.pools ?? [])] : []),
      ...reservations.come,
    ]),
  ].filter(({ options }) => options !== undefined);
  if (levels.length === 0) return [];

  const table = optionTable(draft.optionDefinitions);
  return levels
    .flatMap(({ options = {} }) => Object.entries(options))
    .flatMap(([typed, input]) => {
      const spec = table.get(typed.trim().toLowerCase());
      const read = spec && readOptionValue(spec, input);
      return spec && read?.ok ? routersIn({ options: { [spec.name]: read.value } }) : [];
    });
}
