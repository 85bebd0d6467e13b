import { isoTime } from '@leasehold/contract';
import { type EngineCommands, problemsIn, refuse } from '@leasehold/engine';
import { VERSION } from '../version.ts';
import { noFacts, type SiteNode } from './node.ts';

/**
 * The node of a site on SQLite. It answers as a site of one node would, so API clients need not know which database is
 * used.
 */
export function singleNode(engine: Pick<EngineCommands, 'status'>, name: string, startedAt: string): SiteNode {
  const refusal = refuse(
    'not-possible',
    'This is the only node. Several can share a PostgreSQL database; see --database-url.',
  );
  return {
    name,
    isActive: true,
    activeFacts: noFacts,
    otherAddresses: [],
    activeNode: undefined,
    async view() {
      const { ready, listeners, alerts } = await engine.status();
      const facts = { version: VERSION, startedAt, seenAt: isoTime(Date.now()), ready, lagMs: 0, listeners };
      const nodes = [{ name, state: 'active' as const, ...facts, problems: problemsIn(alerts) }];
      return { database: 'sqlite', self: name, active: name, activeSince: startedAt, term: 0, nodes };
    },
    handOver: async () => refusal,
    forget: async () => refusal,
    catchUp: async () => {},
    announce() {},
    onNotice() {},
  };
}
