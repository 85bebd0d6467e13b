import { describe, expect, it } from 'vitest';
import { scratchStore } from './testing/scratch.ts';

const addSerial = (zone) => (transaction) => transaction.zoneSerial.create({ data: { zone, serial: 1 } });

describe('writes from the API’s thread', () => {
  it('are not taken back by another caller’s failure, nor seen before their commit', async () => {
    const { database } = (await scratchStore()).store;
    let seenMeanwhile;
    const failing = database.write(async (transaction) => {
      await addSerial('lost.example')(transaction);
      seenMeanwhile = await database.read.zoneSerial.count();
      throw new Error('changed my mind');
    });
    const kept = database.write(addSerial('kept.example'));

    await expect(failing).rejects.toThrow('changed my mind');
    await kept;
    expect(seenMeanwhile).toBe(0);
    expect(await database.read.zoneSerial.findMany()).toEqual([{ zone: 'kept.example', serial: 1n }]);
  });

  it('cannot slip past the queue', async () => {
    const { database } = (await scratchStore()).store;
    await expect(addSerial('example')(database.read)).rejects.toThrow(/read-?only/);
  });
});
