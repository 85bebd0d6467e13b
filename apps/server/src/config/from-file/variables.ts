/** `${NAME}` in a secret's place of a file reads the environment. The API does not, or it could read the server's own secrets. */
import { type Finding, finding } from '@leasehold/contract';
import { isSecretPlace } from '../secrets.ts';

const VARIABLE = /\$\{([A-Za-z_]\w*)\}/g;
/** Every secret is in one of these lists, so the rest of a large document need not be walked. */
const listsWithSecrets = ['keys', 'webhooks'];

type Path = readonly (string | number)[];

export interface Filled {
  readonly document: unknown;
  /** The places whose variable is not set, or is empty. Their text is left as it was. */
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

export function fillVariables(document: unknown, environment: NodeJS.ProcessEnv): Filled {
  const unset: Finding[] = [];

  function fillText(text: string, path: Path): string {
    const name = variablesIn(text).find((each) => valueOf(each, environment) === undefined);
    if (name === undefined)
      return text.replaceAll(VARIABLE, (_whole, each: string) => valueOf(each, environment) ?? '');
    unset.push(finding([...path], `the environment variable ${name} is not set`));
    return text;
  }

  function fill(value: unknown, path: Path): unknown {
    if (typeof value === 'string') return isSecretPlace(path) ? fillText(value, path) : value;
    if (Array.isArray(value)) return value.map((item: unknown, index) => fill(item, [...path, index]));
    if (!isObject(value)) return value;
    const isWalked = (key: string): boolean => path.length > 0 || listsWithSecrets.includes(key);
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, isWalked(key) ? fill(item, [...path, key]) : item]),
    );
  }

  return { document: fill(document, []), unset };
}
