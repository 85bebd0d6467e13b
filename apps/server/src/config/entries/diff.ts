/** Describes what a revision changed, for display. Secrets are hidden in the result. */
import { isDeepStrictEqual } from 'node:util';
import {
  type EntryChange,
  type FieldChange,
  HIDDEN_SECRET,
  HIDDEN_URL,
  isUrlSecret,
  type Webhook,
} from '@leasehold/contract';
import type { EntryDelta, StoredEntry } from '@leasehold/store';
import { allKinds, type Entry, kindNamed, labelOf, withoutLists } from './kinds.ts';
import { storedValue } from './stored-document.ts';

function isGroup(value: unknown): value is Entry | undefined {
  return value === undefined || (typeof value === 'object' && value !== null && !Array.isArray(value));
}

function fieldChanges(before: unknown, after: unknown, field: string): FieldChange[] {
  if (!isGroup(before) || !isGroup(after)) return isDeepStrictEqual(before, after) ? [] : [{ field, before, after }];
  const [old, now] = [new Map(Object.entries(before ?? {})), new Map(Object.entries(after ?? {}))];
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((key) =>
    fieldChanges(old.get(key), now.get(key), field === '' ? key : `${field}.${key}`),
  );
}

function hideSecret(change: FieldChange, hasSecretUrl: boolean): FieldChange {
  const isUrl = change.field === 'url' && hasSecretUrl;
  if (!isUrl && change.field !== 'secret' && !change.field.startsWith('headers.')) return change;
  const stars = isUrl ? HIDDEN_URL : HIDDEN_SECRET;
  const hide = (secret: unknown): string | undefined => (secret === undefined ? undefined : stars);
  return { field: change.field, before: hide(change.before), after: hide(change.after) };
}

/** `shown` is the later version, or the only one. */
interface Versions {
  readonly shown: StoredEntry;
  readonly before: StoredEntry | undefined;
  readonly after: StoredEntry | undefined;
}

function actionOf({ before, after }: Versions, fields: readonly FieldChange[]): EntryChange['action'] | undefined {
  if (before === undefined) return 'added';
  if (after === undefined) return 'removed';
  if (fields.length > 0) return 'changed';
  return before.position === after.position ? undefined : 'moved';
}

function describe(
  versions: Versions,
  parents: ReadonlyMap<number, string>,
  secretUrls?: ReadonlySet<string>,
): EntryChange[] {
  const { shown } = versions;
  const kind = kindNamed(shown.kind);
  const [before, after] = [versions.before, versions.after].map(
    (stored) => stored && withoutLists(storedValue(stored), kind.children),
  );
  const fields = fieldChanges(before, after, '');
  const action = actionOf(versions, fields);
  if (action === undefined) return [];
  const webhooks = (kind.name === 'webhook' ? [before, after] : []) as (Webhook | undefined)[];
  const hasSecretUrl = webhooks.some((webhook) => webhook && (isUrlSecret(webhook) || secretUrls?.has(webhook.url)));
  return [
    {
      action,
      kind: kind.name,
      id: shown.key,
      label: labelOf(kind, after ?? before ?? {}),
      parent: parents.get(shown.parentId) ?? null,
      fields: kind.hasSecret ? fields.map((change) => hideSecret(change, hasSecretUrl)) : fields,
    },
  ];
}

function inDocumentOrder({ shown: left }: Versions, { shown: right }: Versions): number {
  const rank = (stored: StoredEntry): number => allKinds.findIndex(({ name }) => name === stored.kind);
  if (left.kind !== right.kind) return rank(left) - rank(right);
  return left.parentId - right.parentId || left.position - right.position || left.id - right.id;
}

export type Holder = Pick<StoredEntry, 'id' | 'kind' | 'key'>;

/**
 * `around` holds at least the subnets and zones of the revision in which something has changed. `secretUrls` are hidden
 * even where the entries do not mark them.
 */
export function entryChanges(
  { ended, begun }: EntryDelta,
  around: readonly Holder[],
  secretUrls?: ReadonlySet<string>,
): EntryChange[] {
  const holders = [...ended, ...around].filter(({ kind }) => kind === 'subnet' || kind === 'zone');
  const parents = new Map(holders.map(({ id, key }) => [id, key]));

  const versions = new Map<number, Versions>();
  for (const before of ended) versions.set(before.id, { shown: before, before, after: undefined });
  for (const after of begun) versions.set(after.id, { shown: after, before: versions.get(after.id)?.before, after });
  return [...versions.values()].toSorted(inDocumentOrder).flatMap((each) => describe(each, parents, secretUrls));
}
