import type { ReactNode } from 'react';
import { SettingsForm } from '../forms/settings-form.tsx';
import { Page } from '../ui/page.tsx';
import { PageTabs } from '../ui/page-tabs.tsx';
import { BlockList } from './block-list.tsx';
import { DhcpServerFields } from './server-fields.tsx';

export default function DhcpServerPage(): ReactNode {
  const form = <SettingsForm>{(settings) => <DhcpServerFields settings={settings} />}</SettingsForm>;
  return (
    <Page title="DHCP server" description="Where devices are answered, how, and which are not.">
      <PageTabs
        tabs={[
          { id: 'settings', label: 'Settings', content: form },
          { id: 'blocked', label: 'Blocked devices', content: <BlockList /> },
        ]}
      />
    </Page>
  );
}
