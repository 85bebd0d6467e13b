/** What becomes of a `${NAME}` whose variable is not set. */
import type { Finding } from '@leasehold/contract';

/**
 * Release 0.1.0 took any text in a webhook's `secret` and `url` as it stood, and what it accepted stays accepted. So
 * there it is only a warning, unless the text is no good as it stands.
 */
export function mustBeSet({ path: [list, , field] }: Finding): boolean {
  return !(list === 'webhooks' && (field === 'secret' || field === 'url'));
}

/** Where the text of an unset variable was refused, the error names the variable. */
export function explainUnset(errors: readonly Finding[], unset: readonly Finding[]): Finding[] {
  return errors.map((error) => unset.find(({ field }) => field === error.field) ?? error);
}
