import type { Alert, ConfigFileStatus, Status, Subnet } from '@leasehold/contract';
import { Group, Text } from '@mantine/core';
import { IconAlertCircle, IconAlertTriangle, IconCircleCheck } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useConfig } from '../api/queries.ts';
import { useConfigFile } from '../system/config-file-status.ts';
import { Panel } from '../ui/panel.tsx';
import { counted, sentence } from '../ui/wording.ts';

const remedies = {
  conflicts: { to: '/conflicts', search: { status: 'open' }, children: 'Settle' },
  subnets: { to: '/subnets', children: 'Subnets' },
  activity: { to: '/activity', children: 'Activity' },
  zones: { to: '/zones', children: 'Zones' },
  dhcp: { to: '/dhcp', children: 'DHCP server' },
  dns: { to: '/dns', children: 'DNS server' },
  backups: { to: '/system', search: { tab: 'backups' }, children: 'Backups' },
  webhooks: { to: '/system', search: { tab: 'webhooks' }, children: 'Webhooks' },
  file: { to: '/system', search: { tab: 'file' }, children: 'Configuration file' },
  system: { to: '/system', children: 'System' },
  nodes: { to: '/nodes', children: 'Nodes' },
} as const;

interface Concern {
  readonly severity: Alert['severity'];
  readonly message: string;
  readonly remedy: keyof typeof remedies | undefined;
  /** The subnet on whose page the remedy is. */
  readonly subnet?: string | undefined;
}

const remedyFor: Record<Alert['kind'], Concern['remedy']> = {
  'pool-filling': 'subnets',
  'pool-full': 'subnets',
  'class-overflow': 'subnets',
  'no-subnet': 'subnets',
  'address-clash': 'subnets',
  'sweep-failing': 'subnets',
  'cloned-client-id': 'activity',
  'listener-down': 'dhcp',
  'reply-failing': 'dhcp',
  'zone-failing': 'zones',
  'forwarders-failing': 'dns',
  'forwarding-loop': 'dns',
  'clock-jump': undefined,
  'store-failing': undefined,
  'store-damaged': 'backups',
  'disk-full': 'backups',
  'backup-failing': 'backups',
  'backup-overdue': 'backups',
  'certificate-expiring': 'system',
  'config-file': 'file',
  'entries-removed': 'file',
  'webhook-failing': 'webhooks',
  'node-down': 'nodes',
  'node-clock': 'nodes',
};

function concernsOf({ alerts, conflicts, listeners, role }: Status, subnets: readonly Subnet[]): Concern[] {
  const concerns = alerts.map(({ kind, severity, subject, message }): Concern => {
    const isDns =
      kind === 'listener-down' && listeners.some(({ service, name }) => service === 'dns' && name === subject);
    const isOfSweep = kind === 'address-clash' || kind === 'sweep-failing';
    const subnet = isOfSweep ? subnets.find(({ name }) => name === subject)?.name : undefined;
    return { severity, message: sentence(message), remedy: isDns ? 'dns' : remedyFor[kind], subnet };
  });
  if (conflicts.open > 0) {
    const message = `${counted(conflicts.open, 'name conflict is', 'name conflicts are')} open, waiting for your decision.`;
    concerns.unshift({ severity: 'error', message, remedy: 'conflicts' });
  }
  if (role === 'active' && !listeners.some(({ service }) => service === 'dhcp')) {
    concerns.push({
      severity: 'warning',
      message: 'DHCP is on no interface, so no device is answered.',
      remedy: 'dhcp',
    });
  }
  return concerns.toSorted((left, right) => left.severity.localeCompare(right.severity));
}

/** A difference from the file is no alert, since a site may use the file only for its first settings. */
function fileConcerns({ state, pending, changeCount }: ConfigFileStatus, { alerts }: Status): Concern[] {
  const concern = (message: string): Concern[] => [{ severity: 'warning', message, remedy: 'file' }];
  if (state === 'differs') {
    const cause = pending ? ' The file has changed, and waits for a reload.' : '';
    return concern(
      `The running configuration differs from its file in ${counted(changeCount, 'entry', 'entries')}.${cause}`,
    );
  }
  const isUnreported = state === 'unusable' && !alerts.some(({ kind }) => kind === 'config-file');
  return isUnreported ? concern('The configuration file cannot be applied as it now is.') : [];
}

export function Attention({ status }: { status: Status }): ReactNode {
  const file = useConfigFile().data;
  const { subnets } = useConfig();
  const concerns = [...concernsOf(status, subnets), ...(file ? fileConcerns(file, status) : [])];
  if (concerns.length === 0) {
    return (
      <Group className="panel" px="md" py="sm" gap="sm" wrap="nowrap">
        <IconCircleCheck size={18} color="var(--mantine-color-green-7)" />
        <Text size="sm">Nothing needs attention.</Text>
      </Group>
    );
  }
  return (
    <Panel title="Needs attention">
      <div className="divided">
        {concerns.map(({ severity, message, remedy, subnet }) => {
          const Icon = severity === 'error' ? IconAlertCircle : IconAlertTriangle;
          const color = `var(--mantine-color-${severity === 'error' ? 'error' : 'yellow-7'})`;
          return (
            <Group key={message} px="md" py={9} gap="sm" wrap="nowrap" fz="sm">
              <Icon size={18} color={color} title={severity} style={{ flex: 'none' }} />
              <Text size="sm" flex={1} className="value">
                {message}
              </Text>
              {subnet ? (
                <Link to="/subnets/$name" params={{ name: subnet }} className="link">
                  Subnet
                </Link>
              ) : (
                remedy && <Link {...remedies[remedy]} className="link" />
              )}
            </Group>
          );
        })}
      </div>
    </Panel>
  );
}
