import * as z from 'zod';

export const Time = z.iso.datetime();

export const FieldFinding = z.object({ field: z.string(), message: z.string() }).meta({ id: 'FieldFinding' });
export type FieldFinding = z.infer<typeof FieldFinding>;

/** RFC 9457. */
export const Problem = z
  .object({
    type: z.string().describe('A stable identifier, such as urn:leasehold:problem:invalid-config.'),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    field: z.string().optional().describe('The field of the first error.'),
    errors: z.array(FieldFinding).optional(),
    reference: z.string().optional().describe("With status 500: what to look for in the server's log."),
  })
  .meta({ id: 'Problem' });
export type Problem = z.infer<typeof Problem>;

export const MAX_PAGE_SIZE = 1000;

export const PageQuery = z.object({
  q: z.string().max(255).optional().describe('Any part of a name, an address or a hardware address.'),
  limit: z.coerce.number().int().min(1).max(MAX_PAGE_SIZE).default(100),
  cursor: z.string().max(8192).optional().describe('The nextCursor of the page before.'),
});
export type PageQuery = z.output<typeof PageQuery>;

export interface Page<Item> {
  items: Item[];
  total: number;
  nextCursor: string | null;
}

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; total: z.ZodInt; nextCursor: z.ZodNullable<z.ZodString> }> {
  return z.object({ items: z.array(item), total: z.int(), nextCursor: z.string().nullable() });
}

/** A query parameter that holds one of the values, or several with commas between. */
export function anyOf(values: readonly string[]): z.ZodOptional<z.ZodString> {
  const one = `(?:${values.join('|')})`;
  return z
    .string()
    .regex(new RegExp(`^${one}(?:,${one})*$`), `expected one or more of ${values.join(', ')}`)
    .optional();
}
