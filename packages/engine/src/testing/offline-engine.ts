import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Config, EngineState } from '@leasehold/contract';
import { createEngine } from '../engine.ts';
import { type Host, thisHost } from '../host.ts';
import { singleNode } from '../node-role.ts';
import { Disk } from './disk.ts';

export { readPatch, writePatch } from '../config/patch.ts';

/** Links with no sockets, on which no other host answers. */
export const silentLinks: ReturnType<Host['openLinks']> = {
  configure: async () => {},
  listeners: () => [],
  alerts: () => [],
  probe: async () => ({ inUse: false }),
  askAsClient: async () => ({ ok: true, value: [] }),
  close: async () => {},
};

const noNetwork: Host = { ...thisHost, listInterfaces: () => [], openLinks: () => silentLinks };

/** An engine with no DHCP sockets, whose database is in memory. Its leases' clock stands at `now`. */
export async function startOffline(
  config: Config,
  { stored = {} as Partial<EngineState>, isActive = true, now = Date.now() },
) {
  const disk = new Disk(stored);
  const engine = createEngine({
    nodeName: 'node',
    role: { ...singleNode, isActive, leaseClock: () => now },
    host: noNetwork,
    stored: disk.load(),
    writer: { write: (batch, onResult) => disk.write(batch, onResult), close: async () => {} },
    log() {},
    onEvents() {},
  });
  await engine.commands.applyConfig(config, { revision: 1, at: now });
  return {
    commands: engine.commands,
    stored: () => disk.load(),
    /** Waits out the reviews that follow a change. Each of their slices comes after the last one's commit. */
    async settled() {
      for (let slice = 0; slice < 10; slice++) await engine.replica.drain().then(nextTurn);
    },
    [Symbol.asyncDispose]: () => engine.stop(),
  };
}
