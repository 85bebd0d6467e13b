import type { Settings } from '@leasehold/contract';
import type { ReactNode } from 'react';
import { formatDuration } from '../ui/duration.ts';
import { Dim } from '../ui/values.tsx';

const MAX_NAMED_OPTIONS = 3;

/** What a level sets for itself, in a few words. */
export function LevelSummary({ settings }: { settings: Settings }): ReactNode {
  const { options = {}, leaseSeconds, naming = {}, boot } = settings;
  const names = Object.keys(options).map((name) => (name === 'domain-search' ? 'search list' : name));
  const parts = [
    ...(names.length > MAX_NAMED_OPTIONS ? [`${names.length} options`] : names),
    leaseSeconds !== undefined && `lease of ${formatDuration(leaseSeconds)}`,
    Object.keys(naming).length > 0 && 'name policy',
    boot && `boots ${boot.file ?? 'from the network'}`,
  ].filter(Boolean);
  return parts.length > 0 ? <Dim>{parts.join(', ')}</Dim> : null;
}
