import type { Backup } from '@leasehold/contract';
import { Alert, Button, FileButton, Group, Modal, Text } from '@mantine/core';
import { IconDatabase } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { API_ROOT, path, send } from '../api/client.ts';
import { useCluster } from '../api/queries.ts';
import { refresh } from '../api/query-client.ts';
import { usePaged } from '../api/use-paged.ts';
import { ActionDialog } from '../ui/action-dialog.tsx';
import { announce } from '../ui/announce.tsx';
import type { Column } from '../ui/data-table.tsx';
import { DeleteButton } from '../ui/delete-button.tsx';
import { Empty } from '../ui/empty.tsx';
import { Failure } from '../ui/loaded.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { ExactTime } from '../ui/time.tsx';
import { Mono } from '../ui/values.tsx';

const kinds: Record<Backup['kind'], string> = {
  manual: 'On request',
  scheduled: 'Scheduled',
  uploaded: 'Uploaded',
  'before-restore': 'Before a restore',
  'before-upgrade': 'Before an upgrade',
  'before-file': 'Before the configuration file removed entries',
};

function RestoreDialog({ backup, onClose }: { backup: Backup; onClose: () => void }): ReactNode {
  async function restore(): Promise<void> {
    await send('POST', path`/backups/${backup.name}/restore`);
    announce('Restoring. Sign in again when the server is back.');
  }
  if (useCluster().data?.database === 'postgresql') {
    return (
      <Modal
        opened
        onClose={onClose}
        title="Restore this backup"
        size="lg"
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        <Text size="sm" mb="xs">
          Other nodes share this database. Download the file, stop every node, and run this once:
        </Text>
        <Mono>{`leasehold restore ${backup.name} --database-url URL`}</Mono>
      </Modal>
    );
  }
  return (
    <ActionDialog title="Restore this backup" confirm="Restore" danger run={restore} onClose={onClose}>
      <Text size="sm">
        Leases, names, settings, users and tokens become what they were in the backup of{' '}
        <ExactTime at={backup.createdAt} />. The present data is kept as another backup. DHCP and DNS pause for a
        moment, and everybody is signed out.
      </Text>
      <Alert color="yellow" p="sm">
        Addresses given out since then are forgotten until their devices renew. Switch on probing to keep them from
        being given twice.
      </Alert>
    </ActionDialog>
  );
}

export function Backups(): ReactNode {
  const paged = usePaged<Backup>('operation', '/backups', {}, { limit: 20 });
  const [restoring, setRestoring] = useState<Backup>();
  const adding = useMutation({
    mutationFn: (file: File | undefined) => send('POST', '/backups', { body: file }),
    onSuccess: () => refresh('operation'),
  });
  const columns: Column<Backup>[] = [
    { header: 'Made', cell: ({ createdAt }) => <ExactTime at={createdAt} /> },
    { header: 'How', cell: ({ kind }) => kinds[kind] },
    { header: 'File', cell: ({ name }) => <Mono>{name}</Mono> },
    { header: 'Size', cell: ({ bytes }) => `${(bytes / 1e6).toFixed(1)} MB` },
    {
      header: 'Actions',
      width: 260,
      cell: (backup) => (
        <Group gap={6}>
          <Button
            component="a"
            download
            href={API_ROOT + path`/backups/${backup.name}`}
            variant="default"
            size="compact-xs"
          >
            Download
          </Button>
          <Button variant="default" size="compact-xs" onClick={() => setRestoring(backup)}>
            Restore
          </Button>
          <DeleteButton route={path`/backups/${backup.name}`} verb="Delete" what="this backup">
            The file is deleted for good.
          </DeleteButton>
        </Group>
      ),
    },
  ];
  const actions = (
    <>
      <FileButton onChange={(file) => file && adding.mutate(file)} inputProps={{ 'aria-label': 'Backup file' }}>
        {(props) => (
          <Button {...props} variant="default" size="xs" loading={adding.isPending && adding.variables !== undefined}>
            Upload one
          </Button>
        )}
      </FileButton>
      <Button
        size="xs"
        loading={adding.isPending && adding.variables === undefined}
        onClick={() => adding.mutate(undefined)}
      >
        Back up now
      </Button>
    </>
  );
  return (
    <Panel
      title="Backups"
      description="They are on the server's own disk, and hold every secret. Keep a copy somewhere safe."
      actions={actions}
    >
      {adding.error && <Failure error={adding.error} />}
      <PagedTable
        label="Backups"
        paged={paged}
        columns={columns}
        rowKey={({ name }) => name}
        empty={
          <Empty icon={IconDatabase} title="No backups yet">
            A backup is one file with every lease, name, setting and account. Making one does not hold up DHCP.
          </Empty>
        }
      />
      {restoring && <RestoreDialog backup={restoring} onClose={() => setRestoring(undefined)} />}
    </Panel>
  );
}
