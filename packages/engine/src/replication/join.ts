import type { Membership } from '@leasehold/store/writer';
import { SharedLog } from '@leasehold/store/writer/postgres';
import { createEngine, type Engine, type EngineDependencies } from '../engine.ts';
import type { EngineHandle } from '../handle.ts';
import { WakeSignal } from '../wake-signal.ts';
import { Member } from './member.ts';

export interface JoinOptions extends Pick<EngineDependencies, 'log' | 'onEvents' | 'forwardUpdate'> {
  readonly onRole: (isActive: boolean) => void;
}

/** An engine on PostgreSQL, whose driver does not block, and so needs no thread of its own. It starts as a standby. */
export async function joinCluster(membership: Membership, { onRole, ...options }: JoinOptions): Promise<EngineHandle> {
  const signal = new WakeSignal();
  const shared = new SharedLog(membership, () => signal.wake());
  let engine: Engine;
  let member: Member;
  {
    // In a block of its own, so that the closures below do not keep the loaded lists alive.
    const { state: stored, cursor } = await shared.load();
    member = new Member({
      membership,
      shared,
      cursor,
      signal,
      onRole,
      log: options.log,
      replica: () => engine.replica,
    });
    engine = createEngine({ ...options, nodeName: membership.nodeName, stored, role: member, writer: member });
  }
  void member.run();

  return {
    ...engine.commands,
    async applyConfig(config, stamp, withImpact) {
      // Until the change is in force, this node cannot say which revision it has, and so claims no term.
      member.config = undefined;
      const applied = await engine.commands.applyConfig(config, stamp, withImpact);
      member.config = stamp;
      return applied;
    },
    replicationState: async () => ({ position: member.position, holdsTerm: member.isActive && member.holdsTerm() }),
    contend: () => member.contend(),
    catchUp: () => member.catchUp(),
    handOver: (successor) => member.handOver(successor),
    answerUpdate: engine.replica.answerUpdate,
    async stop() {
      await member.leave();
      await engine.stop();
    },
  };
}
