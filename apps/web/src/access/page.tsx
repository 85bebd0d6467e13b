import type { PasswordChange } from '@leasehold/contract';
import { Button } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { send } from '../api/client.ts';
import { FormDialog } from '../forms/form-dialog.tsx';
import { PasswordField } from '../forms/inputs.tsx';
import { announce } from '../ui/announce.tsx';
import { Page } from '../ui/page.tsx';
import { PageTabs } from '../ui/page-tabs.tsx';
import { AuditLog } from './audit-log.tsx';
import { useSession } from './session.ts';
import { Sessions } from './sessions.tsx';
import { Tokens } from './tokens.tsx';
import { Users } from './users.tsx';

async function changePassword(change: Partial<PasswordChange>): Promise<void> {
  await send('PUT', '/session/password', { body: { currentPassword: '', newPassword: '', ...change } });
  announce('Password changed, and your other sessions ended');
}

const tabs = [
  { id: 'users', label: 'Users', content: <Users /> },
  { id: 'tokens', label: 'API tokens', content: <Tokens /> },
  { id: 'sessions', label: 'Sessions', content: <Sessions /> },
  { id: 'audit', label: 'Audit log', content: <AuditLog /> },
];

export default function AccessPage(): ReactNode {
  const caller = useSession().data;
  const [isChanging, { open, close }] = useDisclosure();
  const action = caller?.source === 'local' && (
    <Button variant="default" onClick={open}>
      Change my password
    </Button>
  );
  return (
    <Page title="Access" description="Who may use the console and the API." actions={action}>
      {caller?.role === 'admin' ? <PageTabs tabs={tabs} /> : <Sessions />}
      {isChanging && (
        <FormDialog<Partial<PasswordChange>>
          title="Change my password"
          confirm="Change"
          initial={{}}
          run={changePassword}
          onClose={close}
        >
          {(change) => (
            <>
              <PasswordField
                field={change.at('currentPassword')}
                label="Current password"
                autoComplete="current-password"
              />
              <PasswordField field={change.at('newPassword')} label="New password" autoComplete="new-password" />
            </>
          )}
        </FormDialog>
      )}
    </Page>
  );
}
