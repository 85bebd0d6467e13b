import type { ClientClass } from '@leasehold/contract';
import { Button } from '@mantine/core';
import { IconCategory } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { changeDocument } from '../api/changes.ts';
import { useConfig } from '../api/queries.ts';
import { refresh } from '../api/query-client.ts';
import { moved } from '../forms/draft.ts';
import type { Target } from '../forms/entry-drawer.tsx';
import { LevelSummary } from '../levels/level-summary.tsx';
import { announce } from '../ui/announce.tsx';
import { AddButton, MoveButtons } from '../ui/buttons.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Failure } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { Dim, EditLink, Mono, Plain } from '../ui/values.tsx';
import { BootClassesDialog } from './boot-classes-dialog.tsx';
import { ClassEditor } from './class-editor.tsx';
import { MemberCount } from './match-count.tsx';
import { describeMatch } from './match-words.ts';
import { SeenClasses } from './seen-classes.tsx';

async function moveClass({ name, by }: { name: string; by: number }): Promise<void> {
  const { warnings } = await changeDocument((config) => {
    const from = config.classes.findIndex((entry) => entry.name === name);
    if (from === -1) throw new Error('Somebody else has deleted or renamed this class meanwhile.');
    return { ...config, classes: moved(config.classes, from, Math.max(0, from + by)) };
  });
  announce('Order saved', warnings);
  await refresh('config');
}

function ClassTable({ onEdit }: { onEdit: (name: string) => void }): ReactNode {
  const { classes, subnets } = useConfig();
  const move = useMutation({ mutationFn: moveClass, scope: { id: 'class-order' } });
  const pools = subnets.flatMap((subnet) => subnet.pools ?? []);

  const columns: Column<ClientClass>[] = [
    {
      header: 'Name',
      cell: ({ name, comment }) => (
        <>
          <EditLink onClick={() => onEdit(name)}>
            <Plain>{name}</Plain>
          </EditLink>
          <div>
            <Dim>{comment}</Dim>
          </div>
        </>
      ),
    },
    { header: 'Who is in it', cell: ({ match }) => <Plain>{describeMatch(match).join('; ') || 'Nobody'}</Plain> },
    { header: 'Sets', cell: (entry) => <LevelSummary settings={entry} /> },
    {
      header: 'Pools',
      cell: ({ name }) => (
        <Mono>{pools.flatMap((pool) => (pool.classes?.includes(name) ? pool.range : [])).join(', ')}</Mono>
      ),
    },
    { header: 'Members', cell: ({ name }) => <MemberCount name={name} /> },
    {
      header: 'Order',
      width: 76,
      cell: ({ name }, index) => (
        <MoveButtons
          what={name}
          index={index}
          count={classes.length}
          onMove={(to) => move.mutate({ name, by: to - index })}
        />
      ),
    },
  ];

  if (classes.length === 0) {
    return (
      <Empty icon={IconCategory} title="No classes">
        A class picks out devices by what they send, such as a user class or the maker's part of a MAC. Give it a search
        list or other options here, and a pool of its own in a subnet.
      </Empty>
    );
  }
  return (
    <>
      {move.error && <Failure error={move.error} />}
      <DataTable label="Classes" rows={classes} columns={columns} rowKey={({ name }) => name} />
    </>
  );
}

export default function ClassesPage(): ReactNode {
  const [target, setTarget] = useState<Target<ClientClass>>();
  const [addingBoot, setAddingBoot] = useState(false);
  return (
    <Page
      title="Classes"
      description="A device can be in several. Where two set the same thing, the higher one wins."
      actions={
        <>
          <Button variant="default" onClick={() => setAddingBoot(true)}>
            Add boot classes
          </Button>
          <AddButton primary onClick={() => setTarget({ blank: { match: { userClass: [''] } } })}>
            Add class
          </AddButton>
        </>
      }
    >
      <Panel>
        <ClassTable onEdit={(id) => setTarget({ id })} />
      </Panel>
      <SeenClasses onDefine={(blank) => setTarget({ blank })} />
      {target && <ClassEditor target={target} onClose={() => setTarget(undefined)} />}
      {addingBoot && <BootClassesDialog onClose={() => setAddingBoot(false)} />}
    </Page>
  );
}
