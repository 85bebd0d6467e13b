/** The body that each kind of receiver wants. An event's text may hold a client's, so none lets it be read as markup. */
import type { Alert, WebhookFormat } from '@leasehold/contract';

export interface WebhookEvent {
  readonly type: 'alert.raised' | 'alert.cleared' | 'conflict.raised' | 'new-device' | 'new-device.omitted' | 'test';
  readonly timestamp: string;
  readonly text: string;
  /** The node on which it arose. */
  readonly node: string;
  readonly data: object;
}

export interface Message {
  readonly body: string;
  readonly headers: Readonly<Record<string, string>>;
}

interface Format {
  readonly render: (event: WebhookEvent) => Message;
  /** The pause between two deliveries that keeps within the receiver's rate limit. */
  readonly spacingMs: number;
}

const SLACK_TEXT_CHARACTERS = 3000;
/** A message may have 28 KB, and JSON may spell one byte of the text with six. */
const TEAMS_TEXT_BYTES = 4000;
/** A message of 4,096 bytes or more becomes an attachment. */
const NTFY_TEXT_BYTES = 4000;

const moods = {
  error: { word: 'Error', color: 'attention', priority: 'high', tag: 'rotating_light' },
  warning: { word: 'Warning', color: 'warning', priority: 'default', tag: 'warning' },
  'alert.cleared': { word: 'Cleared', color: 'good', priority: 'low', tag: 'white_check_mark' },
  'conflict.raised': { word: 'Name conflict', color: 'warning', priority: 'default', tag: 'warning' },
  'new-device': { word: 'New device', color: 'default', priority: 'default', tag: 'new' },
  'new-device.omitted': { word: 'Many new devices', color: 'warning', priority: 'default', tag: 'warning' },
  test: { word: 'Test', color: 'default', priority: 'default', tag: 'bell' },
} as const;

function moodOf({ type, data }: WebhookEvent): (typeof moods)[keyof typeof moods] {
  return moods[type === 'alert.raised' ? (data as Alert).severity : type];
}

/** It is ASCII, since ntfy takes it in a header. */
function titleOf(event: WebhookEvent): string {
  return `Leasehold on ${event.node.replaceAll(/[^ -~]/g, '?')}: ${moodOf(event).word}`;
}

/** The text in at most so many bytes once it is spelt, cut between characters. */
function fitted(text: string, mostBytes: number, spell = (character: string): string => character): string {
  const characters = Array.from(text.toWellFormed(), (character) => spell(character));
  if (Buffer.byteLength(characters.join('')) <= mostBytes) return characters.join('');
  let room = mostBytes - Buffer.byteLength('…');
  const end = characters.findIndex((character) => {
    room -= Buffer.byteLength(character);
    return room < 0;
  });
  return `${characters.slice(0, end).join('')}…`;
}

function json(value: unknown): Message {
  return { body: JSON.stringify(value), headers: { 'content-type': 'application/json' } };
}

const slackEntities: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** `text` is what a notification shows, and the blocks are what the channel shows. */
function slack(event: WebhookEvent): Message {
  const plain = (text: string): { type: string; text: string; emoji: boolean } => ({
    type: 'plain_text',
    text: fitted(text, SLACK_TEXT_CHARACTERS, (character) => slackEntities[character] ?? character),
    emoji: false,
  });
  return json({
    text: plain(event.text).text,
    mrkdwn: false,
    unfurl_links: false,
    blocks: [
      { type: 'section', text: plain(event.text) },
      { type: 'context', elements: [plain(titleOf(event))] },
    ],
  });
}

/** A TextBlock would read Markdown, and a TextRun does not. Both expand `{{DATE(...)}}`, unless its braces are parted. */
function teams(event: WebhookEvent): Message {
  const paragraph = (text: string, style: object): object => ({
    type: 'RichTextBlock',
    inlines: [{ type: 'TextRun', text: fitted(text.replaceAll(/\{(?=\{)/g, '{ '), TEAMS_TEXT_BYTES), ...style }],
  });
  const content = {
    $schema: 'http://adaptivecards.io/schemas/adaptive-card.json',
    type: 'AdaptiveCard',
    version: '1.2',
    body: [paragraph(titleOf(event), { weight: 'bolder', color: moodOf(event).color }), paragraph(event.text, {})],
  };
  return json({
    type: 'message',
    attachments: [{ contentType: 'application/vnd.microsoft.card.adaptive', contentUrl: null, content }],
  });
}

/** The URL names the topic, and the body is the message. */
function ntfy(event: WebhookEvent): Message {
  const { priority, tag } = moodOf(event);
  return {
    body: fitted(event.text, NTFY_TEXT_BYTES),
    headers: {
      'content-type': 'text/plain; charset=utf-8',
      'x-title': titleOf(event),
      'x-priority': priority,
      'x-tags': tag,
    },
  };
}

/** Slack takes a message a second, and Teams four. ntfy allows a burst, and then answers 429. */
export const formats: Record<WebhookFormat, Format> = {
  json: { render: json, spacingMs: 0 },
  slack: { render: slack, spacingMs: 1000 },
  teams: { render: teams, spacingMs: 300 },
  ntfy: { render: ntfy, spacingMs: 0 },
};
