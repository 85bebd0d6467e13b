import type { Cluster, NodeSettings } from '@leasehold/contract';
import { type ReactNode, useState } from 'react';
import { useConfig } from '../api/queries.ts';
import { EntryDrawer, type Target } from '../forms/entry-drawer.tsx';
import type { Field } from '../forms/field.ts';
import { CommentField, TextField } from '../forms/inputs.tsx';
import { Columns } from '../forms/layout.tsx';
import { ListField } from '../forms/parsed-inputs.tsx';
import { AddButton } from '../ui/buttons.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Panel } from '../ui/panel.tsx';
import { Dim, EditLink, Mono, Plain } from '../ui/values.tsx';

function NodeFields({ entry }: { entry: Field<NodeSettings> }): ReactNode {
  const { dhcp, dns } = useConfig();
  const inherited = (list: readonly string[] = []): string => `${list.join(', ') || 'None'} (as the site)`;
  return (
    <>
      <Columns>
        <TextField field={entry.at('name')} label="Name" description="As in its --node-name." data-autofocus />
        <CommentField field={entry.at('comment')} />
      </Columns>
      <ListField
        field={entry.at('dhcp').at('interfaces')}
        label="DHCP interfaces"
        placeholder={inherited(dhcp.interfaces)}
      />
      <ListField
        field={entry.at('dhcp').at('listen')}
        label="Addresses for relays only"
        placeholder={inherited(dhcp.listen)}
      />
      <ListField field={entry.at('dns').at('listen')} label="Answer DNS on" placeholder={inherited(dns.listen)} />
    </>
  );
}

function own(list: readonly string[] | undefined): ReactNode {
  if (list === undefined) return <Dim>As the site</Dim>;
  return list.length === 0 ? 'None' : <Mono>{list.join(', ')}</Mono>;
}

export function NodeSettingsPanel({ cluster }: { cluster: Cluster }): ReactNode {
  const { nodes } = useConfig();
  const [target, setTarget] = useState<Target<NodeSettings>>();
  if (cluster.database === 'sqlite' && nodes.length === 0) return null;

  const unset = cluster.nodes.find((node) => !nodes.some(({ name }) => name === node.name));
  const columns: Column<NodeSettings>[] = [
    {
      header: 'Node',
      cell: ({ name }) => (
        <EditLink onClick={() => setTarget({ id: name })}>
          <Plain>{name}</Plain>
        </EditLink>
      ),
    },
    { header: 'DHCP interfaces', cell: ({ dhcp }) => own(dhcp?.interfaces) },
    { header: 'For relays only', cell: ({ dhcp }) => own(dhcp?.listen) },
    { header: 'DNS', cell: ({ dns }) => own(dns?.listen) },
  ];
  return (
    <Panel
      title="Where each node listens"
      actions={<AddButton onClick={() => setTarget({ blank: { name: unset?.name } })}>Add node settings</AddButton>}
    >
      {nodes.length === 0 ? (
        <Empty title="All nodes listen alike">
          Give a node settings of its own where its interfaces or addresses differ.
        </Empty>
      ) : (
        <DataTable label="Node settings" rows={nodes} columns={columns} rowKey={({ name }) => name} />
      )}
      {target && (
        <EntryDrawer
          target={target}
          list="/nodes"
          noun="Node"
          deleting="The node goes on running, and listens where the site's settings say."
          tabs={(entry) => [{ label: 'Node', content: <NodeFields entry={entry} /> }]}
          onClose={() => setTarget(undefined)}
        />
      )}
    </Panel>
  );
}
