import type { ReactNode } from 'react';
import { useSession } from '../access/session.ts';
import { SettingsForm } from '../forms/settings-form.tsx';
import { LookUp } from '../lookup/look-up.tsx';
import { Page } from '../ui/page.tsx';
import { PageTabs } from '../ui/page-tabs.tsx';
import { Forwarding } from './forwarding.tsx';
import { Keys } from './keys.tsx';
import { QueryLog } from './query-log.tsx';
import { DnsServerFields } from './settings.tsx';

export default function DnsServerPage(): ReactNode {
  const isViewer = useSession().data?.role === 'viewer';
  const form = <SettingsForm>{(settings) => <DnsServerFields dns={settings.at('dns')} />}</SettingsForm>;
  return (
    <Page
      title="DNS server"
      description="It answers for the built-in zones, and passes other questions to the forwarders."
    >
      <PageTabs
        tabs={[
          { id: 'settings', label: 'Settings', content: form },
          { id: 'lookup', label: 'Look up', content: <LookUp /> },
          { id: 'health', label: 'Health', content: <Forwarding /> },
          ...(isViewer ? [] : [{ id: 'queries', label: 'Queries', content: <QueryLog /> }]),
          { id: 'keys', label: 'Keys', content: <Keys /> },
        ]}
      />
    </Page>
  );
}
