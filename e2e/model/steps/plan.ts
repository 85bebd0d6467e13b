/** A site as a few choices, each of which can change by itself. `document.ts` makes a configuration of any plan. */
import type { Naming } from '@leasehold/contract';
import type { MachineName } from './machines.ts';

export type NetworkName = 'lan' | 'far' | 'extra';

/** What one level sets for itself. */
export type Extra = 'nothing' | 'domain' | 'options' | 'router' | 'take-over' | 'keep-owner' | 'owner' | 'published';

/** A subnet of each family. Hosts are given by the last part of their addresses. */
export interface NetworkPlan {
  isPresent: boolean;
  maskLength: number;
  pool: [number, number];
  poolExtra: Extra;
  /** The class that a second pool is for, and that the first denies if `isDenied`. */
  classPool: 'staff' | 'gold' | undefined;
  isDenied: boolean;
  exclusion: number | undefined;
  delegatedLength: number;
  router: number;
  matchClientId: boolean | undefined;
  extra: Extra;
}

export interface ClassPlan {
  match: 'user-class' | 'circuit-id' | 'subscriber-id' | undefined;
  /** The network that its settings are limited to. */
  network: NetworkName | undefined;
  extra: Extra;
}

export interface ReservationPlan {
  machine: MachineName | undefined;
  /** With `nothing` it is a static host. */
  by: 'mac' | 'two-macs' | 'client-id' | 'duid' | 'uuid' | 'nothing';
  network: NetworkName;
  families: (4 | 6)[];
  host: number | undefined;
  hasPrefix: boolean;
  hostname: string | undefined;
  extra: Extra;
}

/** Each time that a zone is given to `new-server` or `copy`, it gets a server that it never had. */
export type ZonePlace = 'built-in' | 'new-server' | 'copy' | 'absent';

export interface Plan {
  naming: Naming;
  top: {
    leaseSeconds: number;
    rapidCommit: boolean;
    matchClientId: boolean;
    auditSeconds: number;
    router: number | undefined;
  };
  lan: NetworkPlan;
  far: NetworkPlan;
  extra: NetworkPlan;
  /** Where `extra` is. With the number 4, its IPv6 subnet lies inside the prefix pool of `lan`. */
  sharing: { link: 'lan' | 'far' | undefined; isFirst: boolean; number: 3 | 4 };
  staff: ClassPlan;
  gold: ClassPlan;
  first: ReservationPlan;
  second: ReservationPlan;
  zones: Record<'office' | 'lab' | 'reverse4' | 'reverse6', ZonePlace>;
  /** Hand-made records, each as its type and data. */
  records: Record<'box' | 'nas' | 'reverse', string | undefined>;
}

export type Edit = { [Part in keyof Plan]?: Partial<Plan[Part]> };

const network: NetworkPlan = {
  isPresent: true,
  maskLength: 24,
  pool: [10, 13],
  poolExtra: 'nothing',
  classPool: undefined,
  isDenied: false,
  exclusion: undefined,
  delegatedLength: 56,
  router: 62,
  matchClientId: undefined,
  extra: 'nothing',
};

const reservation: ReservationPlan = {
  machine: undefined,
  by: 'mac',
  network: 'lan',
  families: [4],
  host: 30,
  hasPrefix: false,
  hostname: 'box',
  extra: 'nothing',
};

export const plainPlan: Plan = {
  naming: { domain: 'office.example' },
  top: { leaseSeconds: 1800, rapidCommit: false, matchClientId: true, auditSeconds: 0, router: undefined },
  lan: network,
  far: network,
  extra: { ...network, isPresent: false },
  sharing: { link: 'lan', isFirst: false, number: 3 },
  staff: { match: undefined, network: undefined, extra: 'nothing' },
  gold: { match: undefined, network: undefined, extra: 'nothing' },
  first: reservation,
  second: { ...reservation, host: 31 },
  zones: { office: 'built-in', lab: 'built-in', reverse4: 'built-in', reverse6: 'built-in' },
  records: { box: undefined, nas: undefined, reverse: undefined },
};

export function edited(plan: Plan, edit: Edit): Plan {
  const parts = Object.entries(edit).map(([part, values]) => [part, { ...plan[part as keyof Plan], ...values }]);
  return { ...plan, ...Object.fromEntries(parts) };
}
