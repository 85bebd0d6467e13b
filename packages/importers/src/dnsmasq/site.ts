import type { Config, Subnet } from '@leasehold/contract';
import { addressValue, spanHolds, spanOf } from '@leasehold/net';
import { ClassWriter } from '../classes.ts';
import { OptionWriter } from '../options.ts';
import { emptyFragment, type Plan } from '../plan.ts';
import { type Line, subjectOf } from './lines.ts';
import { Tags } from './tags.ts';

/** One dnsmasq's lines, and what has been made of them so far. */
export class Site {
  readonly plan: Plan;
  readonly fragment: Config = emptyFragment();
  readonly tags = new Tags();
  readonly classes: ClassWriter;
  readonly options: OptionWriter;
  /** From `listen-address`. */
  readonly ownAddresses: string[] = [];
  readonly unread: Set<Line>;

  constructor(plan: Plan, lines: readonly Line[]) {
    this.plan = plan;
    this.unread = new Set(lines);
    this.classes = new ClassWriter(plan.report, this.fragment);
    this.options = new OptionWriter(plan, this.fragment);
  }

  /** Translates each line with one of those keys, or lists it. */
  each(keys: readonly string[], translate: (line: Line) => unknown): void {
    for (const line of this.unread) {
      if (!keys.includes(line.key)) continue;
      this.unread.delete(line);
      this.plan.report.attempt(line, subjectOf(line), () => translate(line));
    }
  }

  ownAddressIn({ cidr }: Pick<Subnet, 'cidr'>): string | undefined {
    return this.ownAddresses.find((address) => spanHolds(spanOf(cidr), addressValue(address)));
  }
}
