import { MIN_PASSWORD_LENGTH, type NewUser, type User, type UserChange } from '@leasehold/contract';
import { Badge, Group } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { path, send } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import { FormDialog } from '../forms/form-dialog.tsx';
import { CheckField, PasswordField, TextField } from '../forms/inputs.tsx';
import { AddButton } from '../ui/buttons.tsx';
import type { Column } from '../ui/data-table.tsx';
import { DeleteButton } from '../ui/delete-button.tsx';
import { Empty } from '../ui/empty.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { EditLink, Plain } from '../ui/values.tsx';
import { RoleField } from './role-field.tsx';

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
          <CheckField field={change.at('disabled')} label="Disabled" description="Ends the user's sessions." />
        </>
      )}
    </FormDialog>
  );
}

export function Users(): ReactNode {
  const paged = usePaged<User>('operation', '/users');
  const [editing, setEditing] = useState<User | 'new'>();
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
    { header: 'Role', cell: ({ role }) => role },
    { header: 'Signs in with', cell: ({ source }) => (source === 'local' ? 'A password' : 'Single sign-on') },
    {
      header: 'Last sign-in',
      cell: ({ lastSignInAt }) => (lastSignInAt ? <RelativeTime at={lastSignInAt} /> : 'Never'),
    },
    {
      header: 'Actions',
      width: 100,
      cell: ({ id, username }) => (
        <DeleteButton route={path`/users/${id}`} verb="Delete" what={username}>
          The user's sessions end at once. Tokens that the user issued keep working.
        </DeleteButton>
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
    </Panel>
  );
}
