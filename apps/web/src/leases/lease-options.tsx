import type { Explanation, Lease } from '@leasehold/contract';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { send } from '../api/client.ts';
import { filtersForLease, fromFilters } from '../explain/device-filters.ts';
import { OptionsGiven } from '../explain/explanation.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';

export function LeaseOptions({ lease }: { lease: Lease }): ReactNode {
  const body = fromFilters(filtersForLease(lease));
  const query = useQuery({
    queryKey: ['config', 'explain', body],
    queryFn: () => send<Explanation>('POST', '/explain', { body }),
  });
  return (
    <Panel title="Options" description="As the settings stand now. It is sent those that it asks for.">
      <Loaded query={query}>{(explanation) => <OptionsGiven explanation={explanation} />}</Loaded>
    </Panel>
  );
}
