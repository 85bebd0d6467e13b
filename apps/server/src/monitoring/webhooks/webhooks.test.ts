import type { ConflictRecord } from '@leasehold/contract';
import { scratchStore } from '@leasehold/store/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { AlertList } from '../alert-list.ts';
import { Webhooks } from './webhooks.ts';

vi.mock('../../conflicts/view.ts', () => ({ conflictView: () => ({}) }));

it('conflicts that a hand-over cut off are announced by the next node, once and in order', async () => {
  const { store } = await scratchStore();
  const stored: ConflictRecord[] = [];
  const list = async () => ({ items: stored.toReversed(), total: stored.length, nextCursor: null });
  const taken: string[] = [];
  const fetched = vi.spyOn(globalThis, 'fetch').mockImplementation(async (_url, request) => {
    const { node, text } = JSON.parse(request?.body as string) as Record<string, string>;
    taken.push(`${text} from ${node}`);
    return new Response();
  });
  onTestFinished(() => fetched.mockRestore());

  function startNode(nodeName: string): Webhooks {
    const node = new Webhooks({
      configured: () => [{ name: 'pager', url: 'http://127.0.0.1/' }],
      store: { ...store, conflicts: { ...store.conflicts, list } },
      nodeName,
      isShared: true,
      alerts: new AlertList(),
      log: () => {},
    });
    node.start();
    return node;
  }
  function commit(id: string): ConflictRecord {
    stored.push({ id, summary: id, status: 'open', count: 1, firstSeen: Date.now() } as ConflictRecord);
    return stored.at(-1)!;
  }

  const [one, two] = [startNode('one'), startNode('two')];
  one.roleChanged(true);
  one.conflictChanged(commit('first'));
  await vi.waitFor(() => expect(one.waiting()[0]?.count === 0 && taken).toHaveLength(1), 15_000);
  one.conflictChanged(commit('queued'));
  commit('unpublished');
  one.roleChanged(false);
  two.roleChanged(true);
  two.conflictChanged(commit('last'));
  await vi.waitFor(() => expect(taken).toContain('last from two'), 15_000);
  await Promise.all([one.close(), two.close()]);
  expect(taken).toEqual(['first from one', 'queued from two', 'unpublished from two', 'last from two']);
}, 40_000);
