import { DEFAULT_AUDIT_LOG_DAYS, DEFAULT_HISTORY_DAYS, defaultBackups, type GlobalSettings } from '@leasehold/contract';
import type { ReactNode } from 'react';
import { useSession } from '../access/session.ts';
import type { Field } from '../forms/field.ts';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import { NumberField } from '../forms/parsed-inputs.tsx';
import { SettingsForm } from '../forms/settings-form.tsx';
import { Page } from '../ui/page.tsx';
import { PageTabs } from '../ui/page-tabs.tsx';
import { Backups } from './backups.tsx';
import { ConfigFile } from './config-file.tsx';
import { Doctor } from './doctor.tsx';
import { Webhooks } from './webhooks.tsx';

function retentionFields(settings: Field<GlobalSettings>): ReactNode {
  const retention = settings.at('retention');
  const backups = settings.at('backups');
  return (
    <>
      <FieldGroup title="History">
        <Columns>
          <NumberField
            field={retention.at('historyDays')}
            label="Days of history to keep"
            description="Ended leases, name timelines and ended conflicts."
            placeholder={`${DEFAULT_HISTORY_DAYS} (default)`}
          />
          <NumberField
            field={retention.at('auditLogDays')}
            label="Days of audit log to keep"
            placeholder={`${DEFAULT_AUDIT_LOG_DAYS} (default)`}
          />
        </Columns>
      </FieldGroup>
      <FieldGroup title="Scheduled backups">
        <Columns>
          <NumberField
            field={backups.at('everyHours')}
            label="Hours between backups"
            description="0 means never."
            placeholder={`${defaultBackups.everyHours} (default)`}
          />
          <NumberField
            field={backups.at('keep')}
            label="Backups to keep"
            placeholder={`${defaultBackups.keep} (default)`}
          />
        </Columns>
      </FieldGroup>
    </>
  );
}

export default function SystemPage(): ReactNode {
  const role = useSession().data?.role;
  const tabs = [
    ...(role === 'viewer' ? [] : [{ id: 'doctor', label: 'Check-up', content: <Doctor /> }]),
    ...(role === 'admin' ? [{ id: 'backups', label: 'Backups', content: <Backups /> }] : []),
    { id: 'file', label: 'Configuration file', content: <ConfigFile /> },
    { id: 'webhooks', label: 'Webhooks', content: <Webhooks /> },
    { id: 'retention', label: 'Retention', content: <SettingsForm>{retentionFields}</SettingsForm> },
  ];
  return (
    <Page title="System" description="Looking after the server itself.">
      <PageTabs tabs={tabs} />
    </Page>
  );
}
