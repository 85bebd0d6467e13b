import { DEFAULT_LEASE_SECONDS } from '@leasehold/contract';
import { type ReactNode, use } from 'react';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import { DurationField } from '../forms/parsed-inputs.tsx';
import { formatDuration } from '../ui/duration.ts';
import { Family } from './family.ts';
import { inherited, type LevelProps } from './inheritance.ts';

export const timeKeys = [
  'leaseSeconds',
  'minLeaseSeconds',
  'maxLeaseSeconds',
  'renewSeconds',
  'rebindSeconds',
  'preferredSeconds',
] as const;

export function LeaseTimes({ level, above }: LevelProps): ReactNode {
  const family = use(Family);
  function time(key: (typeof timeKeys)[number], label: string, byDefault: string): ReactNode {
    const placeholder = inherited(above, (settings) => settings[key], formatDuration, byDefault);
    return <DurationField field={level.at(key)} label={label} placeholder={placeholder} />;
  }
  return (
    <FieldGroup title="Lease times" description="Write a time as 30 min, 8 hours or 2 days, or in seconds.">
      <Columns>
        {time('leaseSeconds', 'Lease time', formatDuration(DEFAULT_LEASE_SECONDS))}
        {family !== 4 && time('preferredSeconds', 'Preferred for (IPv6)', 'The lease time')}
      </Columns>
      <Columns>
        {time('minLeaseSeconds', 'Shortest that a device may ask for', 'The lease time')}
        {time('maxLeaseSeconds', 'Longest that a device may ask for', 'The lease time')}
        {time('renewSeconds', 'Renew after (T1)', 'Half the lease time')}
        {time('rebindSeconds', 'Rebind after (T2)', 'Seven eighths of it')}
      </Columns>
    </FieldGroup>
  );
}
