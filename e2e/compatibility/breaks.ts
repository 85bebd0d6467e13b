/** What would break a program that was written against an earlier description of the API. */

interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}

interface Operation {
  'x-role': string;
  parameters?: { name: string; required?: boolean; schema: Schema }[];
  requestBody?: { content: Record<string, { schema: Schema }> };
  responses: Record<string, { content?: Record<string, { schema: Schema }> }>;
}

export interface Description {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

type Direction = 'request' | 'reply';

const roles = ['public', 'viewer', 'operator', 'admin'];

/** The forms that a value may take, each of one type. */
function formsOf(schema: Schema, { components }: Description): Schema[] {
  const resolved = schema.$ref ? (components.schemas[schema.$ref.split('/').at(-1) ?? ''] ?? {}) : schema;
  if (resolved.anyOf) return resolved.anyOf.flatMap((form) => formsOf(form, { components, paths: {} }));
  return [resolved.type].flat().map((type) => ({ ...resolved, type }));
}

function parametersOf({ parameters = [] }: Operation): Schema {
  // Release 0.1.0 described dryRun as text, though it took only the words for true and false, as it still does.
  const properties = Object.fromEntries(
    parameters.map(({ name, schema }) => [
      name,
      name === 'dryRun' && schema.type === 'string' ? { type: 'boolean' } : schema,
    ]),
  );
  return { type: 'object', properties, required: parameters.flatMap(({ name, required }) => (required ? [name] : [])) };
}

export function breaksBetween(before: Description, after: Description): string[] {
  /** A request may come to accept more. A reply may gain fields and values, but no new type. */
  function compare(was: Schema, is: Schema, way: Direction, at: string): string[] {
    const [olds, news] = [formsOf(was, before), formsOf(is, after)];
    const pairs = (old: Schema, now: Schema) =>
      old.type === now.type ? compareForms(old, now, way, at) : [`${at} changed type`];
    const best = (attempts: string[][]) => attempts.toSorted((left, right) => left.length - right.length)[0] ?? [];
    return way === 'request'
      ? olds.flatMap((old) => best(news.map((now) => pairs(old, now))))
      : news.flatMap((now) => best(olds.map((old) => pairs(old, now))));
  }

  function compareForms(old: Schema, now: Schema, way: Direction, at: string): string[] {
    const [needed, given] = way === 'request' ? [now, old] : [old, now];
    return [
      ...(old.enum ?? []).flatMap((value) =>
        now.enum?.includes(value) === false ? [`${at} lost ${String(value)}`] : [],
      ),
      ...(needed.required ?? []).flatMap((key) =>
        given.required?.includes(key) ? [] : [`${at}.${key} changed whether it is required`],
      ),
      ...(old.items ? compare(old.items, now.items ?? {}, way, `${at}[]`) : []),
      ...Object.entries(old.properties ?? {}).flatMap(([key, property]) => {
        const kept = now.properties?.[key];
        return kept ? compare(property, kept, way, `${at}.${key}`) : [`${at}.${key} is gone`];
      }),
    ];
  }

  function compareOperations(old: Operation, now: Operation | undefined, at: string): string[] {
    if (now === undefined) return [`${at} is gone`];
    const bodyOf = (part: Operation['responses'][string] | undefined) =>
      Object.values(part?.content ?? {})[0]?.schema ?? {};
    return [
      ...(roles.indexOf(now['x-role']) > roles.indexOf(old['x-role']) ? [`${at} needs a higher role`] : []),
      ...compare(parametersOf(old), parametersOf(now), 'request', `${at} parameters`),
      ...compare(bodyOf(old.requestBody), bodyOf(now.requestBody), 'request', `${at} body`),
      ...Object.entries(old.responses).flatMap(([status, reply]) =>
        status in now.responses
          ? compare(bodyOf(reply), bodyOf(now.responses[status]), 'reply', `${at} ${status}`)
          : [`${at} ${status} is gone`],
      ),
    ];
  }

  return Object.entries(before.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, old]) =>
      compareOperations(old, after.paths[path]?.[method], `${method} ${path}`),
    ),
  );
}
