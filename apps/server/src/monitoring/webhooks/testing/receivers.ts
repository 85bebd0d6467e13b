/** What Slack, Teams and ntfy require of a request, from their manuals. Each gives the text that a reader would see, or throws. */
import * as z from 'zod';

interface Request {
  readonly headers: Readonly<Record<string, unknown>>;
  readonly body: string;
}

const JsonHeaders = z.object({ 'content-type': z.literal('application/json') });

/** Slack acts on `<...>`, such as `<!channel>`, and decodes only three entities. */
const SlackText = z
  .string()
  .min(1)
  .max(3000)
  .regex(/^(?:[^<>&]|&(?:amp|lt|gt);)*$/)
  .transform((text) => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&'));
const PlainText = z.object({ type: z.literal('plain_text'), text: SlackText }).transform(({ text }) => text);
const SlackMessage = z.object({
  text: SlackText,
  mrkdwn: z.literal(false),
  blocks: z
    .array(
      z.union([
        z.object({ type: z.literal('section'), text: PlainText }).transform(({ text }) => [text]),
        z
          .object({ type: z.literal('context'), elements: z.array(PlainText).max(10) })
          .transform(({ elements }) => elements),
      ]),
    )
    .max(50),
});

export function readAsSlack({ headers, body }: Request): string {
  JsonHeaders.parse(headers);
  return SlackMessage.parse(JSON.parse(body)).blocks.flat().join('\n');
}

/** Of a card's elements for text, only a TextRun reads no Markdown. It came with version 1.2. */
const TextRun = z.object({
  type: z.literal('TextRun'),
  text: z.string().refine((text) => !/\{\{(?:DATE|TIME)\(/.test(text)),
});
const Card = z.object({
  type: z.literal('AdaptiveCard'),
  version: z.enum(['1.2', '1.3', '1.4', '1.5']),
  body: z.array(z.object({ type: z.literal('RichTextBlock'), inlines: z.array(TextRun) })),
});
const TeamsMessage = z.object({
  type: z.literal('message'),
  attachments: z.tuple([
    z.object({ contentType: z.literal('application/vnd.microsoft.card.adaptive'), content: Card }),
  ]),
});

export function readAsTeams({ headers, body }: Request): string {
  JsonHeaders.parse(headers);
  if (Buffer.byteLength(body) > 28_000) throw new Error('Teams takes at most 28 KB.');
  const [{ content }] = TeamsMessage.parse(JSON.parse(body)).attachments;
  return content.body.flatMap(({ inlines }) => inlines.map(({ text }) => text)).join('\n');
}

/** The type `text/markdown`, or the header `X-Markdown`, would have the message read as Markdown. */
const NtfyHeaders = z.object({
  'content-type': z.string().startsWith('text/plain'),
  'x-markdown': z.never().optional(),
  'x-title': z.string().regex(/^[ -~]+$/),
  'x-priority': z.enum(['min', 'low', 'default', 'high', 'max', 'urgent']),
});

export function readAsNtfy({ headers, body }: Request): string {
  if (Buffer.byteLength(body) >= 4096 || !body.isWellFormed()) throw new Error('ntfy would make it an attachment.');
  return `${NtfyHeaders.parse(headers)['x-title']}\n${body}`;
}
