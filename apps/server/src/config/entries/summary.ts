import { counted, type EntryChange } from '@leasehold/contract';
import { kindNamed } from './kinds.ts';

const MOST_FIELDS = 4;

function fieldList({ fields }: EntryChange): string {
  const named = fields.slice(0, MOST_FIELDS).map(({ field }) => field);
  return named.join(', ') + (fields.length > MOST_FIELDS ? ` and ${fields.length - MOST_FIELDS} more` : '');
}

function alone(change: EntryChange): string {
  const place = change.parent === null ? '' : ` in ${change.parent}`;
  return `${change.action} ${change.label}${place}${change.action === 'changed' ? `: ${fieldList(change)}` : ''}`;
}

function together(changes: readonly EntryChange[]): string {
  const byKind = [...Map.groupBy(changes, ({ kind }) => kindNamed(kind))];
  return byKind
    .map(([{ noun, plural }, group]) => (group.length === 1 ? group[0]?.label : counted(group.length, noun, plural)))
    .join(', ');
}

/** One line of bounded length, such as `Added subnet office, 2 pools; changed settings`. */
export function summarise(changes: readonly EntryChange[]): string {
  const [first] = changes;
  if (first === undefined) return 'No setting differs';
  const byAction = [...Map.groupBy(changes, ({ action }) => action)];
  const text =
    changes.length === 1 ? alone(first) : byAction.map(([action, group]) => `${action} ${together(group)}`).join('; ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}
