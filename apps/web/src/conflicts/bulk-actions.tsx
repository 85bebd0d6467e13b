import type { Conflict, ConflictAction } from '@leasehold/contract';
import { Button, Checkbox, Group, Progress, ScrollArea } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { path, send } from '../api/client.ts';
import { ActionDialog } from '../ui/action-dialog.tsx';
import { announce } from '../ui/announce.tsx';
import { counted } from '../ui/wording.ts';
import { consequences } from './consequences.ts';
import { DnsChanges } from './dns-changes.tsx';

/** Renaming is not here, since each device needs a name of its own. */
const labels = { transfer: 'Move the names', 'same-device': 'Share the names', dismiss: 'Dismiss' } as const;
type BulkAction = keyof typeof labels & ConflictAction;

interface Batch {
  readonly action: BulkAction;
  readonly conflicts: readonly Conflict[];
}

function BulkDialog({ action, conflicts, onClose }: Batch & { onClose: () => void }): ReactNode {
  const [done, setDone] = useState(0);
  async function run(): Promise<void> {
    for (const [index, { id, fqdn }] of conflicts.entries()) {
      if (index < done) continue;
      await send('POST', path`/conflicts/${id}/resolve`, { body: { action } }).catch((error: Error) => {
        throw new Error(`Stopped at ${fqdn}, after ${index} of ${conflicts.length}. ${error.message}`);
      });
      setDone(index + 1);
    }
    announce(`${counted(conflicts.length, 'conflict')} ${action === 'dismiss' ? 'dismissed' : 'resolved'}`);
  }
  return (
    <ActionDialog
      title={`${labels[action]}: ${counted(conflicts.length, 'conflict')}`}
      confirm={labels[action]}
      run={run}
      onClose={onClose}
    >
      <ScrollArea.Autosize mah="50dvh">
        <DnsChanges changes={[...new Set(conflicts.flatMap((conflict) => consequences(conflict, action, '')))]} />
      </ScrollArea.Autosize>
      {done > 0 && <Progress value={(100 * done) / conflicts.length} aria-label="Progress" />}
    </ActionDialog>
  );
}

interface BulkActionsProps {
  readonly conflicts: readonly Conflict[];
  readonly selected: readonly string[];
  readonly onSelect: (ids: string[]) => void;
}

export function BulkActions({ conflicts, selected, onSelect }: BulkActionsProps): ReactNode {
  const [batch, setBatch] = useState<Batch>();
  const selectable = conflicts.filter(({ actions }) => actions.length > 0);
  const chosen = selectable.filter(({ id }) => selected.includes(id));
  const isAll = chosen.length === selectable.length;

  function button(action: BulkAction): ReactNode {
    // A name can move only once.
    const possible = chosen.filter(({ actions }) => actions.includes(action));
    const fitting = action === 'transfer' ? [...new Map(possible.map((each) => [each.fqdn, each])).values()] : possible;
    return (
      <Button
        key={action}
        size="xs"
        variant="default"
        disabled={fitting.length === 0}
        onClick={() => setBatch({ action, conflicts: fitting })}
      >
        {labels[action]} ({fitting.length})
      </Button>
    );
  }

  return (
    <>
      {selectable.length > 1 && (
        <Group gap="xs" mih={30} pl={17} role="group" aria-label="Several at once">
          <Checkbox
            size="xs"
            mr="sm"
            label={chosen.length === 0 ? 'Select all on this page' : `${chosen.length} selected`}
            checked={isAll}
            indeterminate={chosen.length > 0 && !isAll}
            onChange={() => onSelect(isAll ? [] : selectable.map(({ id }) => id))}
          />
          {chosen.length > 0 && (['transfer', 'same-device', 'dismiss'] as const).map(button)}
        </Group>
      )}
      {batch && <BulkDialog {...batch} onClose={() => setBatch(undefined)} />}
    </>
  );
}
