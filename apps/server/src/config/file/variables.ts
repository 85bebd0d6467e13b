/** `${NAME}` in a secret's place of a file reads the environment. The API does not, or it could read the server's own secrets. */
import { type Finding, finding } from '@leasehold/contract';
import { isSecretPlace } from '../secrets.ts';

const VARIABLE = /\$\{([A-Za-z_]\w*)\}/g;
/** Every secret is in one of these lists, so the rest of a large document need not be walked. */
const listsWithSecrets = ['keys', 'webhooks'];

type Path = readonly (string | number)[];

export interface Filled {
  readonly document: unknown;
  /** The places whose variable is not set, or is empty. */
  readonly unset: readonly Finding[];
}

export function variablesIn(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(VARIABLE), ([, name = '']) => name))];
}

/** Only a variable's own value, and never something that every object has, such as `constructor`. */
export function valueOf(name: string, environment: NodeJS.ProcessEnv): string | undefined {
  return (Object.hasOwn(environment, name) && environment[name]) || undefined;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `standIn` gives the text for a place whose variable is unset. By default that stays as it is. */
export function fillVariables(
  document: unknown,
  environment: NodeJS.ProcessEnv,
  standIn?: (path: Path) => string,
): Filled {
  const unset: Finding[] = [];

  function fillText(text: string, path: Path): string {
    if (/\$\{\w+:?[-=?+]/.test(text)) {
      unset.push(finding([...path], `write a variable as $\{NAME}, with no default`));
      return text;
    }
    const name = variablesIn(text).find((each) => valueOf(each, environment) === undefined);
    if (name === undefined)
      return text.replaceAll(VARIABLE, (_whole, each: string) => valueOf(each, environment) ?? '');
    unset.push(finding([...path], `the environment variable ${name} is not set`));
    return standIn?.(path) ?? text;
  }

  function fill(value: unknown, path: Path): unknown {
    if (typeof value === 'string') return isSecretPlace(path) ? fillText(value, path) : value;
    if (Array.isArray(value)) return value.map((item: unknown, index) => fill(item, [...path, index]));
    if (!isObject(value)) return value;
    const isWalked = (key: string): boolean => path.length > 0 || listsWithSecrets.includes(key);
    const filled = Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, isWalked(key) ? fill(item, [...path, key]) : item]),
    );
    // A URL that was kept out of the file is kept from viewers too.
    return isSecretPlace([...path, 'url']) && filled.url !== value.url ? { secretUrl: true, ...filled } : filled;
  }

  return { document: fill(document, []), unset };
}

/**
 * Release 0.1.0 took any text in a webhook's `secret` and `url` as it stood, and what it accepted stays accepted. So
 * there it is only a warning, unless the text is no good as it stands.
 */
export function mustBeSet({ path: [list, , field] }: Finding): boolean {
  return !(list === 'webhooks' && (field === 'secret' || field === 'url'));
}

/** A finding about a place whose variable is unset is replaced by one that names the variable. */
export function explainUnset(findings: readonly Finding[], unset: readonly Finding[]): Finding[] {
  return findings.map((found) => unset.find(({ field }) => field === found.field) ?? found);
}
