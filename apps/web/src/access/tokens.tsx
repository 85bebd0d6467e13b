import type { ApiToken, IssuedApiToken, Role, TokenScope } from '@leasehold/contract';
import { Alert, Badge, Code } from '@mantine/core';
import { IconKey } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { path, send } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import { FormDialog } from '../forms/form-dialog.tsx';
import { CheckField, ChoiceField, type Choices, TextField } from '../forms/inputs.tsx';
import { AddButton } from '../ui/buttons.tsx';
import type { Column } from '../ui/data-table.tsx';
import { DeleteButton } from '../ui/delete-button.tsx';
import { Empty } from '../ui/empty.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Dim, Plain } from '../ui/values.tsx';
import { RoleField } from './role-field.tsx';
import { ScopeFields, TokenReach } from './token-scope.tsx';

const DAY_MS = 86_400_000;
const lifetimes: Choices<number> = [
  [7, 'In a week'],
  [90, 'In 90 days'],
  [365, 'In a year'],
];

interface Draft {
  name?: string;
  role: Role;
  days?: number;
  service?: boolean;
  scope?: Partial<TokenScope>;
}

function issue({ name = '', role, days, service, scope }: Draft): Promise<IssuedApiToken> {
  const expiresAt = days === undefined ? null : new Date(Date.now() + days * DAY_MS).toISOString();
  const isLimited = (scope?.subnets ?? scope?.zones) !== undefined;
  return send('POST', '/tokens', { body: { name, role, expiresAt, service, scope: isLimited ? scope : null } });
}

function TokenRole({ role, effectiveRole }: ApiToken): ReactNode {
  if (effectiveRole === null) return <Badge color="gray">Stopped</Badge>;
  if (effectiveRole === role) return role;
  return (
    <>
      {effectiveRole} <Dim>(issued as {role})</Dim>
    </>
  );
}

const columns: Column<ApiToken>[] = [
  { header: 'Name', cell: ({ name }) => <Plain>{name}</Plain> },
  { header: 'Role', cell: (token) => <TokenRole {...token} /> },
  { header: 'Owner', cell: ({ owner }) => (owner === null ? <Dim>Service token</Dim> : <Plain>{owner}</Plain>) },
  { header: 'Limited to', cell: (token) => <TokenReach {...token} /> },
  { header: 'Issued by', from: 'lg', cell: ({ createdBy }) => <Plain>{createdBy}</Plain> },
  { header: 'Last used', cell: ({ lastUsedAt }) => (lastUsedAt ? <RelativeTime at={lastUsedAt} /> : 'Never') },
  { header: 'Expires', cell: ({ expiresAt }) => (expiresAt ? <RelativeTime at={expiresAt} /> : 'Never') },
  {
    header: 'Actions',
    width: 100,
    cell: ({ id, name }) => (
      <DeleteButton route={path`/tokens/${id}`} verb="Revoke" what={name}>
        Whatever uses this token is refused from now on.
      </DeleteButton>
    ),
  },
];

export function Tokens(): ReactNode {
  const paged = usePaged<ApiToken>('operation', '/tokens');
  const [isAdding, setAdding] = useState(false);
  const [issued, setIssued] = useState<IssuedApiToken>();
  return (
    <Panel title="API tokens" actions={<AddButton onClick={() => setAdding(true)}>Issue a token</AddButton>}>
      {issued && (
        <Alert
          m="md"
          title={`Copy ${issued.name} now: it is not shown again`}
          withCloseButton
          closeButtonLabel="Hide the token"
          onClose={() => setIssued(undefined)}
        >
          <Code className="value" style={{ userSelect: 'all' }}>
            {issued.secret}
          </Code>
        </Alert>
      )}
      <PagedTable
        label="API tokens"
        paged={paged}
        columns={columns}
        rowKey={({ id }) => id}
        empty={
          <Empty icon={IconKey} title="No tokens">
            A script or Prometheus sends one as "Authorization: Bearer". Give each its own, with the least role that
            will do.
          </Empty>
        }
      />
      {isAdding && (
        <FormDialog<Draft>
          title="New token"
          confirm="Issue"
          initial={{ role: 'viewer', days: 365 }}
          run={async (draft) => setIssued(await issue(draft))}
          onClose={() => setAdding(false)}
        >
          {(token) => (
            <>
              <TextField field={token.at('name')} label="Name" placeholder="Such as prometheus" data-autofocus />
              <RoleField field={token.at('role')} />
              <ScopeFields field={token.at('scope')} />
              <ChoiceField field={token.at('days')} label="Expires" choices={lifetimes} unset="Never" />
              <CheckField
                field={token.at('service')}
                label="Service token"
                description="It has no owner. Otherwise it is yours: it stops while you are disabled, never has more than your role, and is deleted with you."
              />
            </>
          )}
        </FormDialog>
      )}
    </Panel>
  );
}
