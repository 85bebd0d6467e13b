import type { Conflict } from '@leasehold/contract';
import { type ReactNode, useState } from 'react';
import type { Parameters } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import { Loaded } from '../ui/loaded.tsx';
import { Pager } from '../ui/paged-table.tsx';
import { BulkActions } from './bulk-actions.tsx';
import { ConflictCard } from './conflict-card.tsx';
import { type Decision, ResolveDialog } from './resolve-dialog.tsx';

export function ConflictList({ parameters, empty }: { parameters: Parameters; empty: ReactNode }): ReactNode {
  const paged = usePaged<Conflict>('conflicts', '/conflicts', parameters, { limit: 20 });
  // Held here, so that the dialog stays when its card moves or leaves the page.
  const [decision, setDecision] = useState<Decision>();
  const [selected, setSelected] = useState<string[]>([]);
  const conflicts = paged.query.data?.items ?? [];

  function card(conflict: Conflict): ReactNode {
    return (
      <ConflictCard
        key={conflict.id}
        conflict={conflict}
        selected={conflicts.length > 1 ? selected.includes(conflict.id) : undefined}
        onSelect={(isOn) =>
          setSelected(isOn ? [...selected, conflict.id] : selected.filter((id) => id !== conflict.id))
        }
        onAction={(action) => setDecision({ conflict, action })}
      />
    );
  }

  return (
    <>
      <BulkActions conflicts={conflicts} selected={selected} onSelect={setSelected} />
      <Loaded query={paged.query}>{({ items }) => (items.length === 0 ? empty : items.map(card))}</Loaded>
      <Pager paged={paged} />
      {decision && <ResolveDialog {...decision} onClose={() => setDecision(undefined)} />}
    </>
  );
}
