import type { ClassMatch, ClassPreview, LeaseRecord } from '@leasehold/contract';
import { recordedClient } from '../client.ts';
import { Classifier } from '../policy/classes.ts';

const MOST_EXAMPLES = 5;
const LEASES_AT_ONCE = 200;

/** Tries a match on what leases record of their clients. It yields often, so that packets can be served between. */
export function* previewClass(match: ClassMatch, leases: Iterable<LeaseRecord>): Generator<void, ClassPreview> {
  const { architecture, options, ...recorded } = match;
  const classifier = new Classifier([{ name: 'draft', match: recorded }]);
  const ignored = [architecture && 'architecture', options && 'options'].filter((key) => key !== undefined);
  const preview: ClassPreview = { matching: 0, present: 0, examples: [], ignored };

  for (const lease of leases) {
    if (lease.state !== 'active') continue;
    if (++preview.present % LEASES_AT_ONCE === 0) yield;
    if (classifier.classify(recordedClient(lease)).names.length === 0) continue;
    if (++preview.matching <= MOST_EXAMPLES) preview.examples.push(lease.address);
  }
  return preview;
}
