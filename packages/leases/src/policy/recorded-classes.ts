/** A lease's classes under a configuration that may have changed since its client last spoke. */
import type { ClassMatch, LeaseRecord } from '@leasehold/contract';
import { type Client, recordedClient } from '../client.ts';
import { type Classifier, type ClassSet, type CompiledClass, fits, noClasses } from './classes.ts';

/** Whether a lease records everything that the match tests. */
function isRecorded({ architecture, options = [] }: ClassMatch = {}): boolean {
  return architecture === undefined && options.every(({ code, family = 4 }) => code === 82 && family === 4);
}

/** The classes that the client will be in when it renews. Where the lease cannot tell, it stays as it is. */
export function classesAtRenewal(classifier: Classifier, lease: LeaseRecord): ClassSet {
  let client: Client | undefined;
  const matches = (entry: Pick<CompiledClass, 'settings' | 'conditions'>): boolean => {
    if (!isRecorded(entry.settings.match)) return lease.classes.includes(entry.settings.name);
    client ??= recordedClient(lease);
    return fits(client, entry);
  };
  return classifier.select((entry) => matches(entry) && !entry.exceptions.some(matches));
}

/** The classes that the lease records. If one of those is gone it may have been renamed, so the lease is matched anew. */
export function classesOf(classifier: Classifier, lease: LeaseRecord): ClassSet {
  if (lease.classes.length === 0) return noClasses;
  const named = classifier.select(({ settings }) => lease.classes.includes(settings.name));
  return named.names.length === lease.classes.length ? named : classesAtRenewal(classifier, lease);
}
