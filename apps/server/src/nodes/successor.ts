import type { Cluster } from '@leasehold/contract';
import { done, type Outcome, refuse } from '@leasehold/engine';

/** The node to hand over to. Naming the active one changes nothing, so that a request can be repeated. */
export function chooseSuccessor({ nodes }: Cluster, wanted: string | undefined): Outcome<string> {
  if (wanted === undefined) {
    const ready = nodes.filter((node) => node.state === 'standby' && node.ready);
    const [best] = ready.toSorted((left, right) => (left.lagMs ?? 0) - (right.lagMs ?? 0));
    return best ? done(best.name) : refuse('not-possible', 'No standby is ready to take over.');
  }
  const node = nodes.find(({ name }) => name === wanted);
  if (node === undefined) {
    return refuse(
      'invalid',
      `There is no node ${wanted}. There are: ${nodes.map(({ name }) => name).join(', ')}.`,
      'to',
    );
  }
  if (node.state === 'active' || node.ready) return done(node.name);
  const why =
    node.state === 'standby'
      ? `is not ready. ${node.problems.join(' ') || 'DHCP is on none of its interfaces.'}`
      : `is ${node.state}.`;
  return refuse('not-possible', `${node.name} ${why}`, 'to');
}
