import type { ClassMatch, ClassPreview, LeaseRecord } from '@leasehold/contract';
import { Classifier } from '../../classes.ts';
import { traits } from '../client.ts';
import { imaginedClient } from './question.ts';

const MOST_EXAMPLES = 5;
const LEASES_AT_ONCE = 200;

/** Tries a match on what leases record of their clients. It yields often, so that packets can be served between. */
export function* previewClass(match: ClassMatch, leases: Iterable<LeaseRecord>): Generator<void, ClassPreview> {
  const { architecture, options, ...recorded } = match;
  const classifier = new Classifier([{ name: 'draft', match: recorded }], traits);
  const ignored = [architecture && 'architecture', options && 'options'].filter((key) => key !== undefined);
  const preview: ClassPreview = { matching: 0, present: 0, examples: [], ignored };

  for (const lease of leases) {
    if (lease.state !== 'active') continue;
    if (++preview.present % LEASES_AT_ONCE === 0) yield;
    const client = imaginedClient({
      mac: lease.mac ?? undefined,
      hostname: lease.hostname ?? undefined,
      userClass: [...lease.userClasses],
      vendorClass: lease.vendorClass ?? undefined,
      circuitId: lease.circuitId ?? undefined,
      remoteId: lease.remoteId ?? undefined,
    });
    if (classifier.classify(client).names.length === 0) continue;
    if (++preview.matching <= MOST_EXAMPLES) preview.examples.push(lease.address);
  }
  return preview;
}
