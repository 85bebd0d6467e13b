import type { Page } from '@leasehold/contract';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import { ApiProblem } from './problem.ts';

export const noContent = { 204: z.null().describe('Done.') };

/** For a reply that is not JSON. */
export function contentOf(type: string, description: string): { 200: z.ZodType } {
  // The type provider reads this shape, but would then hold the handler to returning a string.
  return { 200: { description, content: { [type]: { schema: z.string() } } } as unknown as z.ZodType };
}

export function viewed<Item, View>(page: Page<Item>, view: (item: Item) => View): Page<View> {
  return { ...page, items: page.items.map((item) => view(item)) };
}

export function found<Item>(item: Item | undefined, what: string): Item {
  if (item === undefined) throw new ApiProblem('not-found', `There is no ${what}.`);
  return item;
}

/** A list that is never long enough for a second page. */
export function wholePage<Item>(items: Item[]): Page<Item> {
  return { items, total: items.length, nextCursor: null };
}

export function asDownload(reply: FastifyReply, name: string, type: string): FastifyReply {
  return reply.type(type).header('content-disposition', `attachment; filename="${name.replaceAll(/[^\w.-]/g, '_')}"`);
}
