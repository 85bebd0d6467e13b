/** What the OpenAPI document must say, and the routes' schemas cannot. */

type Part = Record<string, unknown>;

interface Operation {
  parameters?: { name: string; schema: Part }[];
  responses: Record<string, Part>;
  /** Marks a route whose replies have an ETag. It is taken off again. */
  'x-etag'?: true;
}

export interface Description {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Part> };
  servers?: Part[];
}

const ETag = {
  description: 'The revision of the configuration. Send it in If-Match with a change.',
  schema: { type: 'string' },
};

/** Every object within a part of the document, with the named schemas that it refers to. */
function partsOf(start: unknown, schemas: Record<string, Part>): Set<Part> {
  const parts = new Set([start as Part]);
  for (const part of parts) {
    const named = typeof part.$ref === 'string' ? schemas[part.$ref.split('/').at(-1) ?? ''] : undefined;
    for (const inner of [named, ...Object.values(part)]) {
      if (typeof inner === 'object' && inner !== null) parts.add(inner as Part);
    }
  }
  return parts;
}

function amendOperation(operation: Operation): void {
  const { parameters = [], responses } = operation;
  // The schema reads the text of the URL. To a client, the parameter is a boolean.
  for (const parameter of parameters) if (parameter.name === 'dryRun') parameter.schema = { type: 'boolean' };

  const isConditional = parameters.some(({ name }) => name === 'if-match');
  if (isConditional) responses[412] = { ...responses.default, description: 'The revision is not the one in If-Match.' };
  for (const [status, response] of Object.entries(responses)) {
    if ((isConditional || operation['x-etag']) && /^(?:2..|412)$/.test(status)) response.headers = { ETag };
  }
  responses['4XX'] = { ...responses.default };
  delete operation['x-etag'];
}

export function amend(description: Description): void {
  const { paths, components } = description;
  const operations = Object.values(paths).flatMap((methods) => Object.values(methods));
  operations.forEach(amendOperation);

  // Relative to the document's own URL, so that it holds under whatever path a reverse proxy serves us.
  description.servers = [{ url: '../..', description: 'The server that gave this document.' }];

  // Later versions add fields to replies. Requests have schemas of their own, which stay closed.
  const replies = operations.map(({ responses }) => responses);
  for (const part of partsOf(replies, components.schemas)) {
    if (part.additionalProperties === false) delete part.additionalProperties;
  }

  const used = partsOf(paths, components.schemas);
  components.schemas = Object.fromEntries(Object.entries(components.schemas).filter(([, schema]) => used.has(schema)));
}
