import type { ReactNode } from 'react';
import { type Lines, SiteTrends } from './site-trends.tsx';

const leaseLines: Lines = [
  { key: 'activeLeases', label: 'Active leases', color: '#178d81' },
  { key: 'acks', label: 'Given or renewed', color: '#4c6ef5' },
];
const nameLines: Lines = [
  { key: 'namesGiven', label: 'Names added', color: '#178d81' },
  { key: 'namesRemoved', label: 'Removed', color: '#868e96' },
  { key: 'updatesFailed', label: 'Failed', color: '#e03131' },
];

export default function Trends(): ReactNode {
  return <SiteTrends title="Leases and DNS updates" left={leaseLines} right={nameLines} />;
}
