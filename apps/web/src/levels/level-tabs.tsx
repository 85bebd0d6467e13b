import type { Config, ExplainRequest, Settings } from '@leasehold/contract';
import { TryDraft } from '../explain/try-draft.tsx';
import type { FormTab } from '../forms/form-tabs.tsx';
import { NamePolicyFields } from '../names/policy-fields.tsx';
import { OptionFields } from '../options/option-fields.tsx';
import { BootFields } from './boot-fields.tsx';
import { Family } from './family.ts';
import type { LevelProps } from './inheritance.ts';
import { LeaseTimes, timeKeys } from './lease-times.tsx';

function countKeys(values: object | undefined): number {
  return Object.keys(values ?? {}).length;
}

/** The settings that a subnet, a pool, a class and a reservation all have. */
export function levelTabs(props: LevelProps, family?: 4 | 6): FormTab[] {
  const settings: Settings = props.level.value ?? {};
  const tabs: FormTab[] = [
    {
      label: 'Options',
      keys: ['options', 'alwaysSend'],
      count: countKeys(settings.options),
      content: <OptionFields {...props} />,
    },
    { label: 'Names', keys: ['naming'], count: countKeys(settings.naming), content: <NamePolicyFields {...props} /> },
    {
      label: 'Times',
      keys: timeKeys,
      count: timeKeys.filter((key) => key in settings).length,
      content: <LeaseTimes {...props} />,
    },
    { label: 'Boot', keys: ['boot'], count: countKeys(settings.boot), content: <BootFields {...props} /> },
  ];
  const own = tabs.filter(({ label }) => family !== 6 || label !== 'Boot');
  return own.map((tab) => ({ ...tab, content: <Family value={family}>{tab.content}</Family> }));
}

/** `draft` is the whole document as it would be after saving. */
export function tryTab(draft: Config, device: ExplainRequest): FormTab {
  return { label: 'Try it', content: <TryDraft draft={draft} device={device} /> };
}

/** The list with the entry in place of the one that `isOld` finds, or at its end. */
export function withEntry<Entry extends object>(
  list: readonly Entry[] | undefined,
  isOld: (entry: Entry) => boolean,
  entry: Entry | undefined,
): Entry[] {
  const entries = list ?? [];
  if (entry === undefined) return [...entries];
  const index = entries.findIndex(isOld);
  return index === -1 ? [...entries, entry] : entries.with(index, entry);
}
