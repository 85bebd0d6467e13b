import { once } from 'node:events';
import type { Finding } from '@leasehold/contract';
import { startThread } from '@leasehold/engine';
import { messageOf } from '../../startup-error.ts';
import type { FileOrder } from './file-worker.ts';
import { type Parsed, parseWithVariables, type Severity } from './parse.ts';

/** A larger file would keep the API, and so the health probes, waiting for over a tenth of a second. */
const MOST_BYTES_PARSED_HERE = 128 * 1024;

const fileThread = { source: new URL('./file-worker.ts', import.meta.url), youngGenerationMb: 32 };

export interface OpenFile extends AsyncDisposable {
  readonly parsed: Parsed;
  /** `FILE:LINE: error: FIELD: reason` for each. One call at a time. */
  report(severity: Severity, findings: readonly Finding[]): Promise<string[]>;
}

async function openOnThread(order: FileOrder): Promise<OpenFile> {
  const thread = startThread(fileThread, order);
  const answer = async <Answer>(): Promise<Answer> => (await once(thread, 'message'))[0] as Answer;
  return {
    parsed: await answer<Parsed>().catch((error: unknown) => ({
      ok: false,
      lines: [`${order.path}: error: it could not be parsed (${messageOf(error)})`],
    })),
    async report(severity, findings) {
      if (findings.length === 0) return [];
      thread.postMessage([severity, findings]);
      return answer<string[]>();
    },
    [Symbol.asyncDispose]: () => thread[Symbol.asyncDispose](),
  };
}

export async function openFile(path: string, bytes: Buffer, environment: NodeJS.ProcessEnv): Promise<OpenFile> {
  if (bytes.length > MOST_BYTES_PARSED_HERE) return openOnThread({ path, bytes, environment: { ...environment } });
  const { parsed, report } = parseWithVariables(path, bytes, environment);
  return {
    parsed,
    report: async (severity, findings) => report(severity, findings),
    [Symbol.asyncDispose]: async () => {},
  };
}
