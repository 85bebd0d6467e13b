/** How scenarios are drawn. There are few names, addresses and machines, so that they often collide. */
import * as fc from 'fast-check';
import type { ClientKind } from './client.ts';
import { anyOf, everyField, no, oneField, sometimes, weighted } from './draw.ts';
import { edits } from './edits.ts';
import type { Traits } from './machines.ts';
import type { Edit } from './plan.ts';
import type { Step } from './step.ts';
import type { Setup } from './world.ts';

const traits = {
  link: ['lan', 'lan', 'far'],
  name: ['box', 'box', 'box', 'box', 'nas', 'nas', no, no, "Ann's iPad", 'wpad', 'pc.lab.example'],
  nameOption: [
    'host-name',
    'host-name',
    'host-name',
    'server-updates',
    'server-updates',
    'client-updates',
    'client-updates',
    'no-updates',
  ],
  clientId: ['none', 'none', 'mac', 'mac', 'duid', 'duid', 'clone'],
  duid: ['mac', 'mac', 'mac', 'uuid', 'uuid', 'shared'],
  userClass: [no, no, 'staff'],
};

/** Machine `a` acts most often, so that one machine has a history. */
export const machine = anyOf('a', 'b', 'c', 'd', 'a', 'b', 'a');

const clientLists: ClientKind[][] = [['v4'], ['v6'], ['v4', 'v6'], ['v6', 'v4']];
const clients = anyOf(...clientLists, ...clientLists, ['v4'], ['second-v6'], ['router'], ['prefix'], ['bootp']);
const change = weighted<Partial<Traits>>(
  [5, fc.constant(no)],
  [2, oneField({ link: ['lan', 'far'] })],
  [3, oneField({ ...traits, duid: [] })],
);

export const clientSteps = weighted<Step>(
  [8, everyField({ do: ['come'], machine, clients, change, isExplained: [false, true] })],
  [1, everyField({ do: ['look'], machine, clients })],
  [
    7,
    everyField({
      do: ['renew'],
      machine,
      change,
      renewal: ['unicast', 'unicast', 'rebind', 'reboot'],
      omitsName: sometimes,
      staysAway: sometimes,
    }),
  ],
  [
    2,
    everyField({
      do: ['release', 'release', 'decline'],
      machine,
      clients: weighted([2, fc.constant(no)], [1, clients]),
      staysAway: sometimes,
    }),
  ],
);

export const adminStepsWith = (givenNames: string[]) =>
  weighted<Step>(
    [
      8,
      everyField({
        do: ['resolve'],
        machine,
        action: ['transfer', 'rename', 'same-device', 'dismiss'],
        name: givenNames,
      }),
    ],
    [2, everyField({ do: ['rename'], machine, name: givenNames })],
    [2, everyField({ do: ['delete-rule', 'end-leases'], machine })],
  );

export const restarts = everyField({ do: ['restart', 'take-over'] });
export const waits = everyField({ do: ['wait'], seconds: [61, 400, 700, 1300] });

function stepsWith(edit: fc.Arbitrary<Edit>) {
  const adminSteps = adminStepsWith(['nas', 'given', 'box', 'given.lab.example']);
  const plainChange = everyField({ do: ['change'], edit });
  const changes = weighted(
    [4, plainChange],
    [1, everyField({ do: ['change'], edit, isPreviewed: [true] })],
    [1, everyField({ do: ['change'], edit, explained: everyField({ machine, client: ['v4', 'v6'] }) })],
  );
  const crowds = everyField({ do: ['crowd'], clients: fc.array(clients, { minLength: 2, maxLength: 3 }) });
  const troubled = weighted([4, clientSteps], [1, adminSteps], [1, plainChange]);
  const troubles = weighted(
    [1, everyField({ do: ['trouble'], with: ['disk'], during: fc.array(troubled, { minLength: 1, maxLength: 2 }) })],
    [
      1,
      everyField({
        do: ['trouble'],
        with: ['silent', 'loses-replies'],
        during: fc.array(weighted([5, troubled], [1, restarts]), { minLength: 1, maxLength: 3 }),
      }),
    ],
  );
  return weighted<Step>(
    [18, clientSteps],
    [4, crowds],
    [1, everyField({ do: ['bootp'], reservation: ['first', 'second'] })],
    [8, changes],
    [9, adminSteps],
    [2, waits],
    [2, restarts],
    [2, troubles],
    [1, everyField({ do: ['foreign-client'], name: ['box', 'box', 'nas'] })],
  );
}

export function setupsWith(edit: fc.Arbitrary<Edit>) {
  return everyField({
    edits: fc.array(edit, { maxLength: 8, size: 'max' }),
    machines: fc.array(everyField(traits), { maxLength: 6, size: 'max' }),
    hasStandby: [false, false, false, false, true],
    relayTellsMac: [true, false],
  }) as fc.Arbitrary<unknown> as fc.Arbitrary<Setup>;
}

export const steps = stepsWith(edits);
export const setups = setupsWith(edits);
