import { DEFAULT_TSIG_ALGORITHM, type Key, type Zone } from '@leasehold/contract';
import { IconKey } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useConfig } from '../api/queries.ts';
import type { Target } from '../forms/entry-drawer.tsx';
import { AddButton } from '../ui/buttons.tsx';
import { DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Panel } from '../ui/panel.tsx';
import { EditLink, Plain } from '../ui/values.tsx';
import { KeyEditor } from './key-editor.tsx';

function usersOf(name: string, zones: readonly Zone[]): string {
  const users = zones.filter(({ key, allowTransfer = [], allowUpdate = [] }) =>
    [key, ...allowTransfer, ...allowUpdate.map((grant) => grant.key)].includes(name),
  );
  return users.map((zone) => zone.name).join(', ') || 'No zone';
}

export function Keys(): ReactNode {
  const { keys, zones } = useConfig();
  const [target, setTarget] = useState<Target<Key>>();
  return (
    <Panel title="TSIG keys" actions={<AddButton onClick={() => setTarget({ blank: {} })}>Add key</AddButton>}>
      {keys.length === 0 ? (
        <Empty icon={IconKey} title="No keys">
          A key signs updates and transfers between two servers. You need one to publish names to BIND, Knot or
          PowerDNS, or to let others update a built-in zone.
        </Empty>
      ) : (
        <DataTable
          label="Keys"
          rows={keys}
          rowKey={({ name }) => name}
          columns={[
            { header: 'Name', cell: ({ name }) => <EditLink onClick={() => setTarget({ id: name })}>{name}</EditLink> },
            { header: 'Algorithm', cell: ({ algorithm }) => algorithm ?? DEFAULT_TSIG_ALGORITHM },
            { header: 'Used by', cell: ({ name }) => <Plain>{usersOf(name, zones)}</Plain> },
          ]}
        />
      )}
      {target && <KeyEditor target={target} onClose={() => setTarget(undefined)} />}
    </Panel>
  );
}
