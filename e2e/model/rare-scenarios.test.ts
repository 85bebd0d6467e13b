/** Scenarios that a run of CI's length is unlikely to draw. Each is as the long form prints it. */
import { expect, it } from 'vitest';
import { playAndCheck, toCommands } from './scenario.ts';

const scenarios = {
  'explain gives a loser its usual name, when its other lease is about to stop asking': [
    { edits: [], machines: [], hasStandby: false, relayTellsMac: true },
    { do: 'come', machine: 'd', clients: ['v4'], change: { link: 'lan' }, isExplained: false },
    { do: 'crowd', clients: [['v6', 'v4'], ['v4']] },
    { do: 'crowd', clients: [['second-v6'], ['v4'], ['v4']] },
    { do: 'come', machine: 'a', clients: ['v6', 'v4'], change: { name: undefined }, isExplained: true },
  ],
  'a clone does not gain the older claim of the machine that it shares an identifier with': [
    {
      edits: [],
      machines: [
        { link: 'lan', name: 'nas', nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
        { link: 'lan', name: 'nas', nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
      ],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'crowd', clients: [['second-v6'], ['v4']] },
    { do: 'crowd', clients: [['v4'], ['v4']] },
  ],
  'a dismissal holds for the other hardware address of a reservation': [
    {
      edits: [
        {
          first: {
            machine: 'a',
            by: 'two-macs',
            network: 'lan',
            families: [4],
            host: 30,
            hasPrefix: false,
            hostname: 'box',
            extra: 'nothing',
          },
        },
        { records: { box: 'CNAME www.other.example' } },
      ],
      machines: [],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'renew', machine: 'a', change: { link: 'lan' }, renewal: 'unicast', omitsName: false, staysAway: false },
    { do: 'resolve', machine: 'a', action: 'dismiss', name: 'nas' },
    { do: 'renew', machine: 'b', change: { link: 'lan' }, renewal: 'unicast', omitsName: false, staysAway: false },
  ],
};

it.each(Object.entries(scenarios))('%s', async (_, [setup, ...steps]) => {
  await expect(playAndCheck(setup, toCommands(steps))).resolves.toBeUndefined();
});
