import type { ReactNode } from 'react';
import { SettingsForm } from '../forms/settings-form.tsx';
import { BootFields } from '../levels/boot-fields.tsx';
import { LeaseTimes } from '../levels/lease-times.tsx';
import { Page } from '../ui/page.tsx';
import { PageTabs } from '../ui/page-tabs.tsx';
import { Definitions } from './definitions.tsx';
import { OptionFields } from './option-fields.tsx';

const forms = [
  { id: 'values', label: 'Server-wide options', Fields: OptionFields },
  { id: 'times', label: 'Lease times', Fields: LeaseTimes },
  { id: 'boot', label: 'Network boot', Fields: BootFields },
];

export default function OptionsPage(): ReactNode {
  const tabs = forms.map(({ id, label, Fields }) => ({
    id,
    label,
    content: <SettingsForm>{(settings) => <Fields level={settings} above={[]} />}</SettingsForm>,
  }));
  return (
    <Page
      title="Options"
      description="What every device is told, unless its reservation, class, pool or subnet (in that order) says otherwise."
    >
      <PageTabs tabs={[...tabs, { id: 'definitions', label: 'Your own options', content: <Definitions /> }]} />
    </Page>
  );
}
