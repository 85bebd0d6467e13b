import * as z from 'zod';
import { Time } from './common.ts';
import { EntryChange, MAX_CHANGES_IN_REPLY } from './config.ts';

export const MAX_REMOVAL_EXAMPLES = 100;

/** A time when the file removed or overwrote what had been done in the console or by the API. */
export const FileRemoval = z
  .object({
    revision: z.int().describe('The revision that the file made.'),
    at: Time,
    backup: z.string().describe('The backup that was made just before.'),
    count: z.int().describe('How many entries were removed or overwritten.'),
    entries: z.array(z.string()).describe(`The first ${MAX_REMOVAL_EXAMPLES} of them, in words.`),
  })
  .meta({ id: 'FileRemoval' });
export type FileRemoval = z.infer<typeof FileRemoval>;

export const ConfigFileStatus = z
  .object({
    path: z.string().nullable().describe('Null when the server has no --config.'),
    state: z
      .enum(['none', 'same', 'differs', 'unusable'])
      .describe('How the file, as it is on disk now, stands to the running configuration.'),
    pending: z
      .boolean()
      .describe('The file has changed since it was last applied, so a reload or a restart applies it.'),
    problems: z.array(z.string()).describe('Why it is unusable, each with its line.'),
    changeCount: z.int().describe('How many entries applying the file would change.'),
    changes: z
      .array(EntryChange)
      .describe(`The first ${MAX_CHANGES_IN_REPLY} of them. before is what runs, and after is the file.`),
    removals: z.array(FileRemoval).describe('Those that no admin has dealt with yet, the latest first.'),
  })
  .meta({ id: 'ConfigFileStatus' });
export type ConfigFileStatus = z.infer<typeof ConfigFileStatus>;
