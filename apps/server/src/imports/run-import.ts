import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { type Config, type ImportProgress, type ImportResult, MAX_NOTES_IN_REPLY } from '@leasehold/contract';
import type { AdoptionCounts, EngineCommands, ImportSlice } from '@leasehold/engine';
import { startThread } from '@leasehold/engine';
import type { Store } from '@leasehold/store';
import type { ChangeOutcome, ChangeRequest, ConfigService, Draft } from '../config/service.ts';
import { ApiProblem, findingsProblem } from '../http/problem.ts';
import type { EventLog } from '../monitoring/events/event-log.ts';
import type { SiteNode } from '../nodes/node.ts';
import { noteImported } from '../sweeps/new-devices/imported.ts';
import type { Order, Reading } from './import-worker.ts';
import type { RawFile } from './read-files.ts';

export interface ImportDependencies {
  readonly config: ConfigService;
  readonly engine: EngineCommands;
  readonly events: EventLog;
  readonly node: SiteNode;
  readonly store: Pick<Store, 'knownDevices'>;
}

const PROGRESS_EVERY_MS = 200;
const MOST_LINES_IN_REPLY = 100;

const workerEntry = { source: new URL('./import-worker.ts', import.meta.url), youngGenerationMb: 12 };

export type ImportReport = Pick<ImportResult, 'files' | 'leases' | 'dynamicNames' | 'noteCount' | 'notes'>;

async function ask<Reply>(thread: Worker, question: Order | number, transfer: ArrayBuffer[] = []): Promise<Reply> {
  thread.postMessage(question, transfer);
  const replies: unknown[] = await once(thread, 'message').catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? new ApiProblem('too-large', 'The files need more memory than there is. Import them in parts.')
      : error;
  });
  return replies[0] as Reply;
}

function reportOf({ files, notes, examples }: Reading, { names, ...leases }: AdoptionCounts): ImportReport {
  const shown = notes.slice(0, MAX_NOTES_IN_REPLY).map((note) => ({
    ...note,
    moreLines: note.moreLines?.slice(0, MOST_LINES_IN_REPLY),
    count: (note.moreLines?.length ?? 0) + 1,
  }));
  return { files, leases: { ...leases, examples }, dynamicNames: names, noteCount: notes.length, notes: shown };
}

/** Previews an import, or applies it as one revision. Each file must have an ArrayBuffer to itself, which it gives up. */
export async function runImport(
  { config, engine, events, node, store }: ImportDependencies,
  files: RawFile[],
  request: ChangeRequest,
): Promise<{ outcome: ChangeOutcome; report: ImportReport | undefined }> {
  await using thread = startThread(workerEntry);
  const reason = `Import of ${files
    .map(({ name }) => name)
    .join(', ')
    .slice(0, 200)}`;
  let report: ImportReport | undefined;
  let toldAt = 0;

  function tell(progress: ImportProgress): void {
    events.publish('import', progress);
    node.announce({ kind: 'import', progress });
  }

  async function sendAll(total: number, revision: number | undefined): Promise<AdoptionCounts> {
    const step: ImportProgress['step'] = revision === undefined ? 'comparing' : 'storing';
    const counts = { added: 0, unchanged: 0, inUse: 0, names: 0 };
    let next = total > 0 ? ask<ImportSlice>(thread, 0) : undefined;
    for (let done = 1; next; done++) {
      const slice: ImportSlice = await next;
      next = done < total ? ask(thread, done) : undefined;
      next?.catch(() => undefined);
      if (revision !== undefined) await noteImported(store.knownDevices, slice.leases);
      const more = await engine.adopt(slice, revision);
      for (const key of Object.keys(counts) as (keyof AdoptionCounts)[]) counts[key] += more[key];
      if (performance.now() - toldAt < PROGRESS_EVERY_MS) continue;
      toldAt = performance.now();
      tell({ step, done, total });
    }
    return counts;
  }

  async function draft(base: Config): Promise<Draft> {
    tell({ step: 'reading', done: 0, total: files.length });
    const reading = await ask<Reading>(
      thread,
      { files, base },
      files.map(({ bytes }) => bytes.buffer as ArrayBuffer),
    );
    const errors = reading.notes.filter(({ level }) => level === 'error');
    if (errors.length > 0)
      throw findingsProblem(
        'invalid-request',
        errors.map(({ file, line, message }) => ({ field: `${file}:${line}`, message })),
      );

    const counts = await sendAll(reading.slices, undefined);
    report = reportOf(reading, counts);
    async function store(revision: number): Promise<void> {
      report = reportOf(reading, await sendAll(reading.slices, revision));
    }
    return {
      document: reading.config,
      source: 'import',
      reason,
      withLeases: counts.added + counts.names > 0 ? store : undefined,
    };
  }

  const outcome = await config.change(draft, request);
  return { outcome, report };
}
