import type { Finding } from '@leasehold/contract';
import { parseFile } from '../file/read.ts';
import { type Filled, fillVariables } from '../file/variables.ts';
import { contentDigestOf } from './digests.ts';

export type Severity = 'error' | 'warning';

export interface Contents extends Filled {
  readonly ok: true;
  readonly contentDigest: string;
  /** Warnings about the file itself, ready to print. */
  readonly notes: readonly string[];
}

export type Parsed = Contents | { readonly ok: false; readonly lines: readonly string[] };

export interface Reading {
  readonly parsed: Parsed;
  /** `FILE:LINE: error: FIELD: reason` for each. */
  readonly report: (severity: Severity, findings: readonly Finding[]) => string[];
}

/** Parses the file, and fills in its variables. */
export function parseWithVariables(path: string, bytes: Buffer, environment: NodeJS.ProcessEnv): Reading {
  const file = parseFile(path, bytes);
  if (!file.ok) return { parsed: file, report: () => [] };
  const filled = fillVariables(file.document, environment);
  return {
    parsed: { ok: true, ...filled, contentDigest: contentDigestOf(filled.document), notes: file.notes },
    report: (severity, findings) => file.report(severity, findings),
  };
}
