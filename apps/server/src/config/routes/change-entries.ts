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
import { nothingFree, readyOrWaiting, WaitingLine, withAddress } from './next-address.ts';

/** May put a request's refusal in other words. */
export type Reword = (problem: ApiProblem, index: number) => ApiProblem;

const SLICE_MS = 20;

/** Gives a function to await between two steps, which lets other requests in and ends work that takes too long. */
function pacer(): () => Promise<void> | undefined {
  const deadline = performance.now() + limits.batchSeconds * 1000;
  let sliceEnd = performance.now() + SLICE_MS;
  return () => {
    if (performance.now() < sliceEnd) return undefined;
    if (sliceEnd > deadline) {
      const detail = `The batch took more than ${limits.batchSeconds} seconds, so nothing was changed. Send it in parts.`;
      throw new ApiProblem('too-large', detail);
    }
    return nextTurn().then(() => void (sliceEnd = performance.now() + SLICE_MS));
  };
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
  const line = new WaitingLine();
  const pause = pacer();

  function attempt(index: number, work: () => void): Promise<void> | undefined {
    try {
      work();
    } catch (error) {
      throw error instanceof ApiProblem ? reword(error, index) : error;
    }
    return pause();
  }

  async function giveAddresses(): Promise<void> {
    const waiting = line.takeAll();
    if (waiting.length === 0) return;
    const { addresses } = held.use(await free.take(editor.snapshot(), waiting));
    for (const [place, each] of waiting.entries()) {
      await attempt(each.index, () => {
        const address = addresses[place];
        if (address === undefined) throw nothingFree(each);
        const request = { ...withAddress(each.request, address), parent: each.subnet, isAddressFree: true };
        steps.push(carryOut(editor, request, each.index));
      });
    }
  }

  for (const [index, given] of requests.entries()) {
    if (line.holdsUp(given)) await giveAddresses();
    await attempt(index, () => {
      const request = readyOrWaiting(editor, given, index);
      if ('request' in request) return line.add(request);
      const step = carryOut(editor, request, index);
      steps.push(step);
      if (request.collection?.kind === subnets && request.id) line.followRename(request.id, subnets.idOf(step.entry));
    });
  }
  await giveAddresses();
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
