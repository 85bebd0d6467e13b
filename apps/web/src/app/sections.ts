import {
  IconActivity,
  IconAdjustmentsHorizontal,
  IconArrowsCross,
  IconBook2,
  IconBookmark,
  IconCategory,
  IconDevices,
  IconGitCommit,
  IconHistory,
  IconLayoutDashboard,
  IconRoute,
  IconServer,
  IconServer2,
  IconSettings,
  IconSitemap,
  IconTag,
  IconTopologyRing2,
  IconTransfer,
  IconUsers,
  IconWorld,
} from '@tabler/icons-react';

export const sections = [
  {
    title: '',
    links: [
      { to: '/', label: 'Overview', Icon: IconLayoutDashboard },
      { to: '/conflicts', label: 'Conflicts', Icon: IconArrowsCross },
      { to: '/leases', label: 'Leases', Icon: IconDevices },
      { to: '/activity', label: 'Activity', Icon: IconActivity },
      { to: '/history', label: 'History', Icon: IconHistory },
      { to: '/explain', label: 'Explain', Icon: IconRoute },
    ],
  },
  {
    title: 'DHCP',
    links: [
      { to: '/subnets', label: 'Subnets', Icon: IconSitemap },
      { to: '/reservations', label: 'Reservations', Icon: IconBookmark },
      { to: '/classes', label: 'Classes', Icon: IconCategory },
      { to: '/options', label: 'Options', Icon: IconAdjustmentsHorizontal },
      { to: '/dhcp', label: 'DHCP server', Icon: IconServer },
    ],
  },
  {
    title: 'DNS',
    links: [
      { to: '/names', label: 'Names', Icon: IconTag },
      { to: '/zones', label: 'Zones', Icon: IconWorld },
      { to: '/dns', label: 'DNS server', Icon: IconServer2 },
    ],
  },
  {
    title: 'Server',
    links: [
      { to: '/changes', label: 'Changes', Icon: IconGitCommit },
      { to: '/import', label: 'Import', Icon: IconTransfer },
      { to: '/access', label: 'Access', Icon: IconUsers },
      { to: '/nodes', label: 'Nodes', Icon: IconTopologyRing2 },
      { to: '/system', label: 'System', Icon: IconSettings },
      { to: '/reference', label: 'API reference', Icon: IconBook2 },
    ],
  },
] as const;

export const pages = sections.flatMap(({ links }): readonly { to: string; label: string }[] => links);
