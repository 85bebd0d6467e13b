import type { Host } from '../../e2e/lab/host.ts';
import type { Need } from '../../e2e/lab/needs.ts';
import type { Program } from '../../e2e/lab/program.ts';

export interface RunningServer {
  readonly program: Program;
  /** How many leases it has stored, complete with all that it promises. It may stop the server to find out. */
  countStored(): Promise<number>;
}

/** A DHCP server, set up for the site in rig.ts. */
export interface Contender {
  readonly name: string;
  readonly needs: readonly Need[];
  /** Default: 4. */
  readonly family?: 4 | 6;
  /** With no leases. Resolves once it answers. */
  start(host: Host): Promise<RunningServer>;
}
