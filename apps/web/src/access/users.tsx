import { MIN_PASSWORD_LENGTH, type NewUser, type User, type UserChange } from '@leasehold/contract';
import { Badge, Button, Group, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { path, send } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import { FormDialog } from '../forms/form-dialog.tsx';
import { CheckField, PasswordField, TextField } from '../forms/inputs.tsx';
import { ActionDialog } from '../ui/action-dialog.tsx';
import { AddButton } from '../ui/buttons.tsx';
import type { Column } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Dim, EditLink, Plain } from '../ui/values.tsx';
import { RoleField } from './role-field.tsx';
import { ServiceTokens } from './service-tokens.tsx';

function NewUserDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <FormDialog<Partial<NewUser>>
      title="New user"
      confirm="Add"
      initial={{ role: 'viewer' }}
      run={(user) => send('POST', '/users', { body: { username: '', password: '', ...user } })}
      onClose={onClose}
    >
      {(user) => (
        <>
          <TextField field={user.at('username')} label="User name" data-autofocus />
          <PasswordField
            field={user.at('password')}
            label="Password"
            description={`At least ${MIN_PASSWORD_LENGTH} characters.`}
            autoComplete="new-password"
          />
          <RoleField field={user.at('role')} />
        </>
      )}
    </FormDialog>
  );
}

function UserDialog({ user, onClose }: { user: User; onClose: () => void }): ReactNode {
  const isLocal = user.source === 'local';
  return (
    <FormDialog<UserChange>
      title={user.username}
      confirm="Save"
      initial={{ role: isLocal ? user.role : undefined, disabled: user.disabled }}
      run={({ role, password, disabled = false }) =>
        send('PATCH', path`/users/${user.id}`, { body: { role, disabled, password: password || undefined } })
      }
      onClose={onClose}
    >
      {(change) => (
        <>
          {isLocal && <RoleField field={change.at('role')} />}
          {isLocal && (
            <PasswordField
              field={change.at('password')}
              label="New password"
              description="Leave it empty to keep the present one."
              autoComplete="new-password"
            />
          )}
          <CheckField
            field={change.at('disabled')}
            label="Disabled"
            description="Ends the user's sessions, and stops the tokens that they own."
          />
          {change.at('disabled').value && <ServiceTokens user={user} />}
        </>
      )}
    </FormDialog>
  );
}

function DeleteUserDialog({ user, onClose }: { user: User; onClose: () => void }): ReactNode {
  return (
    <ActionDialog
      title={`Delete ${user.username}`}
      confirm="Delete"
      danger
      run={() => send('DELETE', path`/users/${user.id}`)}
      onClose={onClose}
    >
      <Text size="sm">The user's sessions end at once, and the tokens that they own are deleted.</Text>
      <ServiceTokens user={user} />
    </ActionDialog>
  );
}

export function Users(): ReactNode {
  const paged = usePaged<User>('operation', '/users');
  const [editing, setEditing] = useState<User | 'new'>();
  const [deleting, setDeleting] = useState<User>();
  const close = (): void => setEditing(undefined);
  const columns: Column<User>[] = [
    {
      header: 'User',
      cell: (user) => (
        <Group gap="xs">
          <EditLink onClick={() => setEditing(user)}>
            <Plain>{user.username}</Plain>
          </EditLink>
          {user.disabled && <Badge color="gray">Disabled</Badge>}
        </Group>
      ),
    },
    { header: 'Role', cell: ({ role, roleWithdrawn }) => (roleWithdrawn ? <Dim>None, by their groups</Dim> : role) },
    { header: 'Signs in with', cell: ({ source }) => (source === 'local' ? 'A password' : 'Single sign-on') },
    {
      header: 'Last sign-in',
      cell: ({ lastSignInAt }) => (lastSignInAt ? <RelativeTime at={lastSignInAt} /> : 'Never'),
    },
    {
      header: 'Actions',
      width: 100,
      cell: (user) => (
        <Button
          variant="default"
          size="compact-xs"
          aria-label={`Delete ${user.username}`}
          onClick={() => setDeleting(user)}
        >
          Delete
        </Button>
      ),
    },
  ];
  return (
    <Panel title="Users" actions={<AddButton onClick={() => setEditing('new')}>Add user</AddButton>}>
      <PagedTable
        label="Users"
        paged={paged}
        columns={columns}
        rowKey={({ id }) => id}
        empty={<Empty title="No users" />}
      />
      {editing === 'new' ? <NewUserDialog onClose={close} /> : editing && <UserDialog user={editing} onClose={close} />}
      {deleting && <DeleteUserDialog user={deleting} onClose={() => setDeleting(undefined)} />}
    </Panel>
  );
}
