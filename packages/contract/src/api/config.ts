import * as z from 'zod';
import { FieldFinding } from './common.ts';

export const ChangeQuery = z.object({
  dryRun: z.stringbool().optional().describe('Check the change, and apply nothing.'),
});

/** The reply to every change of the configuration, whole or in part. */
export const ChangeResult = z
  .object({
    revision: z.int().describe('The revision now in force. It is also the ETag of the document.'),
    applied: z.boolean().describe('False for a dry run, and when nothing differed.'),
    warnings: z.array(FieldFinding),
  })
  .meta({ id: 'ChangeResult' });
export type ChangeResult = z.infer<typeof ChangeResult>;
