/** Makes one change of the configuration from a list of requests. A request that comes alone is a list of one. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Config } from '@leasehold/contract';
import { limits } from '../../http/limits.ts';
import { ApiProblem } from '../../http/problem.ts';
import { Editor } from '../entries/editor.ts';
import { subnets } from '../entries/kinds.ts';
import type { ChangeOutcome, ChangeRequest, ConfigService } from '../service.ts';
import { carryOut, type EntryRequest, type Step } from './entry-requests.ts';
import type { FreeAddresses } from './free-addresses.ts';
import { nothingFree, readyOrWaiting, type Waiting, withAddress } from './next-address.ts';

/** May put a request's refusal in other words. */
export type Reword = (problem: ApiProblem, index: number) => ApiProblem;

const SLICE_MS = 20;

/** Calls `work` for each item, and lets other requests in between. */
async function inSlices<Item>(items: Iterable<Item>, deadline: number, work: (item: Item) => void): Promise<void> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (const item of items) {
    work(item);
    if (performance.now() < sliceEnd) continue;
    if (sliceEnd > deadline) {
      const detail = `The batch took more than ${limits.batchSeconds} seconds, so nothing was changed. Send it in parts.`;
      throw new ApiProblem('too-large', detail);
    }
    await nextTurn();
    sliceEnd = performance.now() + SLICE_MS;
  }
}

/** The addresses that are taken are added to `held`, which must last until the change is in force or refused. */
async function carryOutAll(
  config: Config,
  requests: readonly EntryRequest[],
  { free, held }: { readonly free: FreeAddresses; readonly held: AsyncDisposableStack },
  reword: Reword,
): Promise<{ editor: Editor; steps: Step[] }> {
  const editor = new Editor(config);
  const steps: Step[] = [];
  const waiting: Waiting[] = [];
  const deadline = performance.now() + limits.batchSeconds * 1000;

  function attempt(index: number, work: () => void): void {
    try {
      work();
    } catch (error) {
      throw error instanceof ApiProblem ? reword(error, index) : error;
    }
  }

  await inSlices(requests.entries(), deadline, ([index, given]) =>
    attempt(index, () => {
      const request = readyOrWaiting(editor, given, index);
      if ('request' in request) return void waiting.push(request);
      const step = carryOut(editor, request, index);
      steps.push(step);
      if (request.collection?.kind !== subnets || request.id === undefined) return;
      for (const each of waiting.filter(({ subnet }) => subnet === request.id)) {
        if (request.action !== 'remove') each.subnet = subnets.idOf(step.entry);
        else
          throw new ApiProblem('not-possible', `An earlier request asks for an address in the subnet ${request.id}.`);
      }
    }),
  );
  if (waiting.length === 0) return { editor, steps };

  const { addresses } = held.use(await free.take(editor.snapshot(), waiting));
  await inSlices(waiting.entries(), deadline, ([place, each]) =>
    attempt(each.index, () => {
      const address = addresses[place];
      if (address === undefined) throw nothingFree(each);
      steps.push(
        carryOut(
          editor,
          { ...withAddress(each.request, address), parent: each.subnet, isAddressFree: true },
          each.index,
        ),
      );
    }),
  );
  return { editor, steps };
}

export interface EntriesChanged {
  readonly outcome: ChangeOutcome;
  /** The document that the requests were carried out on, and the one that they made. */
  readonly before: Config;
  readonly proposed: Config;
  /** In the order in which they were carried out. Empty if the change was refused before its turn. */
  readonly steps: readonly Step[];
}

export async function changeEntries(
  service: ConfigService,
  free: FreeAddresses,
  requests: readonly EntryRequest[],
  change: ChangeRequest,
  reword: Reword = (problem) => problem,
): Promise<EntriesChanged> {
  await using held = new AsyncDisposableStack();
  let edited: Omit<EntriesChanged, 'outcome'> = { before: service.current(), proposed: service.current(), steps: [] };
  const outcome = await service.change(async (before) => {
    const { editor, steps } = await carryOutAll(before, requests, { free, held }, reword);
    edited = { before, proposed: editor.snapshot(), steps };
    return { document: edited.proposed, renames: editor.renames };
  }, change);
  return { ...edited, outcome };
}
