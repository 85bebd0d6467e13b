import type { Conflict, ConflictAction } from '@leasehold/contract';
import { type ReactNode, useState } from 'react';
import { path, send } from '../api/client.ts';
import { ActionDialog } from '../ui/action-dialog.tsx';
import { announce } from '../ui/announce.tsx';
import { partyLabel, sides } from './conflict-words.ts';
import { consequences } from './consequences.ts';
import { DnsChanges } from './dns-changes.tsx';
import { NewNameInput } from './new-name-input.tsx';

export interface Decision {
  readonly conflict: Conflict;
  readonly action: ConflictAction;
}

export function ResolveDialog({ conflict, action, onClose }: Decision & { onClose: () => void }): ReactNode {
  const [name, setName] = useState('');
  const device = partyLabel(sides(conflict).unnamed);
  const words: Record<ConflictAction, { title: string; confirm: string }> = {
    transfer: { title: `Give ${conflict.fqdn} to ${device}`, confirm: 'Move the name' },
    rename: { title: `Rename ${device}`, confirm: 'Rename' },
    'same-device': { title: `Let both share ${conflict.fqdn}`, confirm: 'Share the name' },
    dismiss: { title: `Dismiss the conflict over ${conflict.fqdn}`, confirm: 'Dismiss' },
  };
  const isRename = action === 'rename';

  async function resolve(): Promise<void> {
    const body = isRename ? { action, name } : { action };
    const result = await send<Conflict>('POST', path`/conflicts/${conflict.id}/resolve`, { body });
    announce(action === 'dismiss' ? 'Conflict dismissed' : result.summary);
  }

  return (
    <ActionDialog
      {...words[action]}
      run={resolve}
      onClose={onClose}
      disabled={isRename && name.trim() === ''}
      input={isRename ? (error) => <NewNameInput value={name} error={error} onChange={setName} /> : undefined}
    >
      <DnsChanges changes={consequences(conflict, action, name)} />
    </ActionDialog>
  );
}
