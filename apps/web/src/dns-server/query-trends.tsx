import type { ReactNode } from 'react';
import { type Lines, SiteTrends } from '../overview/site-trends.tsx';

const queryLines: Lines = [
  { key: 'queriesLocal', label: 'Answered here', color: '#178d81' },
  { key: 'queriesForwarded', label: 'Outside names', color: '#4c6ef5' },
  { key: 'queriesRefused', label: 'Refused', color: '#e03131' },
  { key: 'queriesLimited', label: 'Rate-limited', color: '#868e96' },
];
const cacheLines: Lines = [
  { key: 'queriesForwarded', label: 'Outside names', color: '#4c6ef5' },
  { key: 'cacheHits', label: 'From the cache', color: '#178d81' },
  { key: 'staleAnswers', label: 'Expired answers', color: '#e8590c' },
  { key: 'forwardsFailed', label: 'Failed', color: '#e03131' },
];

export default function QueryTrends(): ReactNode {
  return <SiteTrends title="Queries and the cache" left={queryLines} right={cacheLines} />;
}
