import * as z from 'zod';

function alternatives(schema: unknown): unknown[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return alternatives(schema.unwrap());
  if (schema instanceof z.ZodUnion) return schema.options.flatMap(alternatives);
  return schema === undefined ? [] : [schema];
}

function valueSchema(schema: unknown, key: string): unknown {
  if (schema instanceof z.ZodRecord) return schema.valueType;
  return schema instanceof z.ZodObject && Object.hasOwn(schema.shape, key) ? schema.shape[key] : undefined;
}

/** What the schema allows at one place of the document. */
export class Expected {
  readonly known: boolean;
  readonly text: boolean;
  readonly boolean: boolean;
  readonly #schemas: readonly unknown[];
  readonly #values = new Map<string, Expected>();
  #item: Expected | undefined;

  constructor(schemas: readonly unknown[]) {
    this.#schemas = schemas.flatMap(alternatives);
    this.known = this.#schemas.length > 0;
    this.text = this.#schemas.some((schema) => schema instanceof z.ZodString);
    this.boolean = this.#schemas.some((schema) => schema instanceof z.ZodBoolean);
  }

  get item(): Expected {
    this.#item ??= new Expected(
      this.#schemas.map((schema) => (schema instanceof z.ZodArray ? schema.element : undefined)),
    );
    return this.#item;
  }

  at(key: string): Expected {
    const value = this.#values.get(key) ?? new Expected(this.#schemas.map((schema) => valueSchema(schema, key)));
    this.#values.set(key, value);
    return value;
  }
}
