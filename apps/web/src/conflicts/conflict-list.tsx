import type { Conflict } from '@leasehold/contract';
import { type ReactNode, useState } from 'react';
import type { Parameters } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import { Loaded } from '../ui/loaded.tsx';
import { Pager } from '../ui/paged-table.tsx';
import { ConflictCard } from './conflict-card.tsx';
import { type Decision, ResolveDialog } from './resolve-dialog.tsx';

export const LIVE_STATUSES = 'open,settled';

export function ConflictList({ parameters, empty }: { parameters: Parameters; empty: ReactNode }): ReactNode {
  const paged = usePaged<Conflict>('conflicts', '/conflicts', parameters, { limit: 20 });
  // Held here, so that the dialog stays when its card moves or leaves the page.
  const [decision, setDecision] = useState<Decision>();

  function card(conflict: Conflict): ReactNode {
    return (
      <ConflictCard key={conflict.id} conflict={conflict} onAction={(action) => setDecision({ conflict, action })} />
    );
  }

  return (
    <>
      <Loaded query={paged.query}>{({ items }) => (items.length === 0 ? empty : items.map(card))}</Loaded>
      <Pager paged={paged} />
      {decision && <ResolveDialog {...decision} onClose={() => setDecision(undefined)} />}
    </>
  );
}
