import { isExternal } from '@leasehold/contract';
import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { path } from '../api/client.ts';
import { useConfig } from '../api/queries.ts';
import { DownloadButton } from '../ui/buttons.tsx';
import { Panel } from '../ui/panel.tsx';

export function Exports(): ReactNode {
  const zones = useConfig().zones.filter((zone) => !isExternal(zone));
  return (
    <Panel title="Export" description="Each can be imported again. Secrets are left out; a backup has them." padded>
      <Group gap="xs">
        <DownloadButton size="xs" route="/exports/config.yaml">
          Configuration (YAML)
        </DownloadButton>
        <DownloadButton size="xs" route="/exports/reservations.csv">
          Reservations (CSV)
        </DownloadButton>
        <DownloadButton size="xs" route="/exports/leases.csv">
          Leases (CSV)
        </DownloadButton>
        {zones.map(({ name }) => (
          <DownloadButton key={name} size="xs" route={path`/exports/zones/${name}`}>{`Zone ${name}`}</DownloadButton>
        ))}
      </Group>
    </Panel>
  );
}
