/** Statement 8: one scenario is played in several ways, and must give the same names after each step. It uses no oracle of names. */
import * as fc from 'fast-check';
import { recordsAlongside } from '../oracle/alongside.ts';
import { requireSame } from '../oracle/statements.ts';
import { type Family, reverseName } from '../wire/addresses.ts';
import { isAddressType, Type } from '../wire/dns.ts';
import { adminStepsWith, clientSteps, machine, restarts, setupsWith, waits } from './arbitraries.ts';
import { anyOf, everyField, oneField, weighted } from './draw.ts';
import { editOf, editsOfLeases, everyZone, naming } from './edits.ts';
import { machineNames } from './machines.ts';
import type { Edit } from './plan.ts';
import type { Step } from './step.ts';
import type { Setup, World } from './world.ts';

export interface Variant {
  name: string;
  /** They follow those of the setup. */
  edits: Edit[];
  adapt: (step: Step) => Step;
}

export interface Comparison {
  setups: fc.Arbitrary<Setup>;
  steps: fc.Arbitrary<Step>;
  variants: Variant[];
}

/** Which machine each name points to, and which name each machine's addresses point back to. */
export async function namesOf({ rig, ledger, oracle }: World): Promise<string[]> {
  const { handMade } = oracle;
  // Only a built-in zone serves a static host beside hand-made records, so these differ with the kind of zone.
  const asBuiltIn = { ...rig.config, zones: rig.config.zones.map(({ name }) => ({ name })) };
  const alongside = recordsAlongside(asBuiltIn, oracle.wishes(), handMade);
  const holderOf = (isAt: (address: string) => boolean) =>
    ledger.leases.find(({ address }) => isAt(address))?.mac ?? 'no lease';
  return (await rig.records()).flatMap(({ name, type, data }) => {
    if (handMade.some((record) => record.name === name && record.data === data)) return [];
    if (alongside.some((host) => host.data === data || reverseName(host.data) === name)) return [];
    if (isAddressType(type)) return `${name} is ${holderOf((address) => address === data)}`;
    return type === Type.PTR ? `${holderOf((address) => reverseName(address) === name)} is ${data}` : [];
  });
}

export function requireSameNames(first: Variant, other: Variant, expected: string[], found: string[]): void {
  requireSame(8, `The names ${first.name} (-) and ${other.name} (+):`, expected, found);
}

/** An external zone may hold a name unknown to Leasehold, so admins give only names that are never hand-made. */
const adminSteps = adminStepsWith(['given', 'given.lab.example']);
const others = weighted([6, adminSteps], [2, waits], [1, restarts]);

export const kindsOfZone: Comparison = {
  setups: setupsWith(editsOfLeases),
  steps: weighted(
    [22, clientSteps.map((step) => ({ ...step, isExplained: false }))],
    [8, everyField({ do: ['change'], edit: editsOfLeases })],
    [9, others],
  ),
  variants: [
    { name: 'in built-in zones', edits: [], adapt: (step) => step },
    { name: 'in external zones', edits: [{ zones: everyZone('new-server') as Edit['zones'] }], adapt: (step) => step },
  ],
};

const { template, ...namingOfBoth } = naming;
const extra = ['nothing', 'domain', 'take-over', 'keep-owner', 'owner'];
const reservation = {
  machine: [...machineNames, undefined],
  by: ['mac', 'mac', 'mac', 'nothing'],
  network: ['lan', 'far'],
  host: [30, 31, undefined],
  hostname: ['box', 'nas'],
};
const traits = {
  link: ['lan', 'lan', 'far'],
  name: ['box', 'box', 'box', 'nas'],
  nameOption: ['host-name', 'server-updates', 'client-updates'],
};
/** An IPv4 renewal that drops option 81 and repeats option 12 keeps its flags. DHCPv6 has no way to say the same. */
const renewalTraits = { ...traits, nameOption: ['server-updates', 'client-updates'] };

/** Those that mean the same in both families. */
const editsOfBoth = weighted<Edit>(
  [5, editOf(['naming'], oneField(namingOfBoth))],
  [2, editOf(['lan', 'far'], oneField({ extra, poolExtra: extra }))],
  [1, editOf(['staff'], everyField({ match: ['user-class', 'circuit-id'], extra }))],
  [3, editOf(['first', 'second'], everyField(reservation))],
  [1, editOf(['records'], oneField({ box: [undefined, 'A 192.0.2.80'] }))],
);

function overFamilies(name: string, families: Family[]): Variant {
  const pool: [number, number] = [32, 59];
  return {
    name,
    edits: [
      { naming: { template: 'pc-{mac}' }, lan: { pool }, far: { pool }, first: { families }, second: { families } },
    ],
    adapt: (step) =>
      'machine' in step ? ({ ...step, clients: families.map((family) => `v${family}`) } as Step) : step,
  };
}

export const families: Comparison = {
  setups: everyField({
    edits: fc.array(editsOfBoth, { maxLength: 5, size: 'max' }),
    machines: fc.array(
      everyField({
        ...traits,
        name: [...traits.name, undefined],
        clientId: ['none', 'mac', 'duid'],
        duid: ['mac', 'uuid'],
        userClass: [undefined, 'staff'],
      }),
      { maxLength: 6, size: 'max' },
    ),
    hasStandby: [false],
    relayTellsMac: [true],
  }) as fc.Arbitrary<unknown> as fc.Arbitrary<Setup>,
  steps: weighted(
    // A machine roams only by renewing. Were it to leave a lease behind, that could borrow a name from the other family.
    [
      8,
      everyField({
        do: ['come'],
        machine,
        change: weighted([2, anyOf(undefined)], [1, oneField({ ...traits, link: [] })]),
      }),
    ],
    [8, everyField({ do: ['renew'], machine, change: weighted([1, anyOf(undefined)], [1, oneField(renewalTraits)]) })],
    [3, everyField({ do: ['release', 'decline'], machine })],
    [6, everyField({ do: ['change'], edit: editsOfBoth })],
    [9, others],
  ),
  variants: [overFamilies('over IPv4', [4]), overFamilies('over IPv6', [6]), overFamilies('over both', [4, 6])],
};
