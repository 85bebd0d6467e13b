import type { Cluster, ClusterNode } from '@leasehold/contract';
import { Button, Group, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useSession } from '../access/session.ts';
import { path, send } from '../api/client.ts';
import { ActionDialog } from '../ui/action-dialog.tsx';
import { announce } from '../ui/announce.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { DeleteButton } from '../ui/delete-button.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Dim, Mono, Plain } from '../ui/values.tsx';

const states: Record<ClusterNode['state'], StateLook> = {
  active: { label: 'Active', color: 'green', meaning: 'It answers DHCP and publishes names.' },
  standby: {
    label: 'Standby',
    color: 'blue',
    meaning: 'It follows the active node, and takes over if that falls silent.',
  },
  stopped: { label: 'Stopped', color: 'gray' },
  unreachable: { label: 'Unreachable', color: 'red', meaning: 'It has stopped reporting to the database.' },
};
const notReady: StateLook = { label: 'Not ready', color: 'yellow' };

function Lag({ node: { state, lagMs, seenAt } }: { node: ClusterNode }): ReactNode {
  if (lagMs === null) {
    return (
      <Dim>
        Last seen <RelativeTime at={seenAt} />
      </Dim>
    );
  }
  if (state === 'active') return <Dim>None</Dim>;
  if (lagMs === 0) return 'Up to date';
  return lagMs < 1000 ? `${lagMs} ms` : `${(lagMs / 1000).toFixed(1)} s`;
}

function Listening({ node: { listeners, problems } }: { node: ClusterNode }): ReactNode {
  const open = listeners.filter(({ state }) => state === 'listening');
  return (
    <Stack gap={0}>
      {open.length === 0 && <Dim>Nowhere</Dim>}
      {open.map(({ service, name }) => (
        <span key={service + name}>
          {service.toUpperCase()} on <Mono>{name}</Mono>
        </span>
      ))}
      {problems.map((problem) => (
        <Text key={problem} size="xs" c="var(--mantine-color-error)" className="value">
          {problem}
        </Text>
      ))}
    </Stack>
  );
}

function HandOverDialog({ to, onClose }: { to: string; onClose: () => void }): ReactNode {
  async function handOver(): Promise<void> {
    await send('POST', '/cluster/hand-over', { body: { to } });
    announce(`${to} is now the active node.`);
  }
  return (
    <ActionDialog title={`Hand over to ${to}`} confirm="Hand over" run={handOver} onClose={onClose}>
      <Text size="sm">
        The active node sends the replies that are due and becomes a standby, which can then be stopped for maintenance.
        Devices keep their addresses and names. The role stays with {to} until it is handed over again.
      </Text>
    </ActionDialog>
  );
}

export function Roster({ cluster: { nodes, self, activeSince, database } }: { cluster: Cluster }): ReactNode {
  const mayAct = useSession().data?.role === 'admin' && database === 'postgresql';
  const [successor, setSuccessor] = useState<string>();

  function actionsFor({ name, state, ready }: ClusterNode): ReactNode {
    if (state === 'active') return null;
    if (state === 'standby') {
      return (
        <Button
          variant="default"
          size="compact-xs"
          disabled={!ready}
          aria-label={`Hand over to ${name}`}
          onClick={() => setSuccessor(name)}
        >
          Hand over
        </Button>
      );
    }
    return (
      <DeleteButton route={path`/cluster/nodes/${name}`} verb="Forget" what={name}>
        It leaves this list, and its alert ends. If it starts again, it comes back by itself.
      </DeleteButton>
    );
  }

  const columns: Column<ClusterNode>[] = [
    {
      header: 'Node',
      cell: ({ name }) => (
        <>
          <Plain>{name}</Plain> {name === self && <Dim>(this one)</Dim>}
        </>
      ),
    },
    {
      header: 'Role',
      cell: ({ state, ready, lagMs }) => (
        <Group gap={4}>
          <StateBadge look={states[state]} />
          {!ready && lagMs !== null && <StateBadge look={notReady} />}
        </Group>
      ),
    },
    { header: 'Lag', width: 190, cell: (node) => <Lag node={node} /> },
    { header: 'Listening', cell: (node) => <Listening node={node} /> },
    { header: 'Version', from: 'md', cell: ({ version }) => version },
    { header: 'Started', from: 'md', cell: ({ startedAt }) => <RelativeTime at={startedAt} /> },
    ...(mayAct ? [{ header: 'Actions', width: 110, cell: actionsFor }] : []),
  ];
  const since =
    activeSince === null ? (
      'No node is active just now.'
    ) : (
      <>
        The active node took its role <RelativeTime at={activeSince} />.
      </>
    );
  return (
    <Panel title="Roles" description={database === 'postgresql' && since}>
      <DataTable label="Roles" rows={nodes} columns={columns} rowKey={({ name }) => name} />
      {successor !== undefined && <HandOverDialog to={successor} onClose={() => setSuccessor(undefined)} />}
    </Panel>
  );
}
