/**
 * Zod reads every item of a list and keeps every issue, which for a million wrong items takes gigabytes. These copies
 * of our schemas accept and give the same values, but leave each list unread after its first issues.
 */
import * as z from 'zod';
import { MAX_ERRORS } from './findings.ts';

type Schema = z.core.$ZodType;

/** A union tries each of its forms, and keeps the issues of all of them inside one of its own. */
const MOST_IN_A_UNION = 10;

function copyOf(schema: Schema, parts: object = {}): Schema {
  // Unlike spreading, this keeps the getter that makes each default value afresh.
  return z.core.clone(schema, z.core.util.mergeDefs(schema._zod.def, parts) as z.core.$ZodTypeDef);
}

/** `parts` are the schemas of a list's items, or of a record's keys and values. */
function stoppingAfter(most: number, holder: Schema, parts: Record<string, Schema>): Schema {
  let found = 0;
  function counting(part: Schema): Schema {
    const counter = copyOf(part);
    counter._zod.run = (payload, context) => {
      if (found >= most) return payload;
      const result = part._zod.run(payload, context) as z.core.ParsePayload;
      found += result.issues.length;
      // An issue that does not let the parse continue keeps refinements away from the items that were not read.
      if (found >= most) Object.assign(result.issues.at(-1) ?? {}, { continue: false });
      return result;
    };
    return counter;
  }

  const counters = Object.entries(parts).map(([key, part]) => [key, counting(bound(part, most))] as const);
  const copy = copyOf(holder, Object.fromEntries(counters));
  const run = copy._zod.run.bind(copy._zod);
  copy._zod.run = (payload, context) => {
    found = 0;
    return run(payload, context);
  };
  return copy;
}

function bound(schema: Schema, most: number): Schema {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === 'array') return stoppingAfter(most, schema, { element: def.element });
  if (def.type === 'record') return stoppingAfter(most, schema, { keyType: def.keyType, valueType: def.valueType });
  if (def.type === 'union') return copyOf(schema, { options: def.options.map((form) => bound(form, MOST_IN_A_UNION)) });
  if (def.type === 'pipe') return copyOf(schema, { in: bound(def.in, most), out: bound(def.out, most) });
  if ('innerType' in def) return copyOf(schema, { innerType: bound(def.innerType, most) });
  if (def.type !== 'object') return schema;
  const fields = Object.entries(def.shape).map(([key, field]) => [key, bound(field, most)] as const);
  return copyOf(schema, { shape: Object.fromEntries(fields) });
}

const copies = new WeakMap<Schema, Schema>();

/** As `safeParse`, in time and memory that do not grow with the number of mistakes. */
export function boundedParse<Given extends Schema>(
  schema: Given,
  input: unknown,
): z.ZodSafeParseResult<z.output<Given>> {
  const copy = copies.get(schema) ?? bound(schema, MAX_ERRORS);
  copies.set(schema, copy);
  return z.safeParse(copy as Given, input);
}
