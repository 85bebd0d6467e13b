import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { Committer } from './committer.ts';

function rig() {
  const writes = [];
  const happened = [];
  const committer = new Committer(
    { write: (batch, finish) => writes.push({ batch, finish }), close: async () => {} },
    { beforeSeal() {}, onCommitted() {}, onHealth: (failure) => happened.push(`health: ${failure ?? 'good'}`) },
  );
  function change(zone, serial = 1) {
    committer.journal.put('zoneSerials', { zone, serial });
    committer.journal.onUndo(() => happened.push(`undo ${zone}`));
    committer.journal.afterCommit(() => happened.push(`ack ${zone}`));
  }
  return { committer, writes, happened, change };
}

describe('group commit', () => {
  it('acknowledges nothing before the sync, and lets what comes meanwhile share the next', async () => {
    const { writes, happened, change } = rig();
    change('a');
    await nextTurn();
    change('b');
    await nextTurn();
    change('c');
    change('b', 2);
    expect([writes.length, happened]).toEqual([1, []]);

    writes[0].finish(undefined);
    await nextTurn();
    expect(happened).toEqual(['ack a']);
    expect(writes[1].batch.put.zoneSerials).toEqual([
      { zone: 'b', serial: 2 },
      { zone: 'c', serial: 1 },
    ]);
  });

  it('undoes a failed batch and what was decided on top of it, newest first, and then recovers', async () => {
    const { committer, writes, happened, change } = rig();
    change('a');
    await nextTurn();
    change('b');
    const durable = committer.durable();
    writes[0].finish('disk full');
    expect(await durable).toBe(false);

    change('c');
    await nextTurn();
    writes[1].finish(undefined);
    expect(writes[1].batch.put.zoneSerials).toEqual([{ zone: 'c', serial: 1 }]);
    expect(happened).toEqual(['health: disk full', 'undo b', 'undo a', 'health: good', 'ack c']);
  });

  it('holds a step that changes nothing behind the batch that is out, and syncs nothing for it', async () => {
    const { committer, writes, happened, change } = rig();
    change('a');
    await nextTurn();
    committer.journal.afterCommit(() => happened.push('retransmission'));
    await nextTurn();
    expect(happened).toEqual([]);

    writes[0].finish(undefined);
    await nextTurn();
    expect([writes.length, happened]).toEqual([1, ['ack a', 'retransmission']]);
  });
});
