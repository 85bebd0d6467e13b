/** Parses a large file on a thread of its own, and then gives the lines of findings until it is ended. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Finding } from '@leasehold/contract';
import { parseWithVariables, type Severity } from './parse.ts';

export interface FileOrder {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly environment: NodeJS.ProcessEnv;
}

const { path, bytes, environment } = workerData as FileOrder;
const { parsed, report } = parseWithVariables(path, Buffer.from(bytes), environment);
parentPort?.on('message', ([severity, findings]: [Severity, Finding[]]) => {
  parentPort?.postMessage(report(severity, findings));
});
parentPort?.postMessage(parsed);
