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
  'a dismissed conflict may open again after its parties have changed twice': [
    { edits: [], machines: [], hasStandby: false, relayTellsMac: true },
    { do: 'come', machine: 'a', clients: ['v4'], change: { link: 'lan' }, isExplained: false },
    { do: 'release', machine: 'd', clients: ['v4'], staysAway: false },
    { do: 'resolve', machine: 'a', action: 'dismiss', name: 'nas' },
    { do: 'come', machine: 'b', clients: ['v4'], change: undefined, isExplained: false },
    {
      do: 'trouble',
      with: 'silent',
      during: [
        { do: 'resolve', machine: 'a', action: 'transfer', name: 'nas' },
        { do: 'delete-rule', machine: 'a' },
      ],
    },
  ],
  "a lease of a reservation's second hardware address shares the conflict of its published address": [
    {
      edits: [
        {
          first: {
            machine: 'd',
            by: 'two-macs',
            network: 'lan',
            families: [4, 6],
            host: 30,
            hasPrefix: false,
            hostname: 'nas',
            extra: 'published',
          },
        },
      ],
      machines: [],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'change', edit: { records: { nas: 'A 198.18.1.50' } } },
    { do: 'renew', machine: 'a', change: { link: 'lan' }, renewal: 'unicast', omitsName: false, staysAway: false },
    { do: 'restart' },
  ],
  'a preview says that a full name from an admin goes with the domain': [
    { edits: [], machines: [], hasStandby: false, relayTellsMac: true },
    { do: 'crowd', clients: [['v4'], ['v4']] },
    { do: 'resolve', machine: 'a', action: 'rename', name: 'given.lab.example' },
    { do: 'change', edit: { naming: { domain: undefined } }, isPreviewed: true },
  ],
  'a reservation in another subnet of the link tells clones apart': [
    {
      edits: [
        { sharing: { link: 'lan', isFirst: true, number: 3 }, extra: { isPresent: true }, lan: {} },
        {
          first: {
            machine: 'b',
            by: 'mac',
            network: 'lan',
            families: [4],
            host: undefined,
            hasPrefix: false,
            hostname: 'box',
            extra: 'nothing',
          },
        },
      ],
      machines: [
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'none', duid: 'mac', userClass: undefined },
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
      ],
      hasStandby: false,
      relayTellsMac: true,
    },
    {
      do: 'renew',
      machine: 'a',
      change: { clientId: 'clone' },
      renewal: 'unicast',
      omitsName: false,
      staysAway: false,
    },
    { do: 'renew', machine: 'b', change: { link: 'lan' }, renewal: 'unicast', omitsName: false, staysAway: false },
  ],
  'a preview says that a reservation replaces a name from an admin': [
    { edits: [], machines: [], hasStandby: false, relayTellsMac: true },
    { do: 'crowd', clients: [['v4'], ['prefix']] },
    { do: 'rename', machine: 'a', name: 'nas' },
    {
      do: 'change',
      edit: {
        first: {
          machine: 'a',
          by: 'mac',
          network: 'lan',
          families: [4],
          host: 30,
          hasPrefix: false,
          hostname: 'box',
          extra: 'nothing',
        },
      },
      isPreviewed: true,
    },
  ],
  'a dismissal holds when the holder comes with the other hardware address of its reservation': [
    {
      edits: [
        {
          first: {
            machine: 'b',
            by: 'two-macs',
            network: 'lan',
            families: [4],
            host: 30,
            hasPrefix: false,
            hostname: undefined,
            extra: 'nothing',
          },
        },
      ],
      machines: [],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'come', machine: 'c', clients: ['v4'], change: { link: 'lan' }, isExplained: false },
    { do: 'come', machine: 'a', clients: ['v4'], change: undefined, isExplained: false },
    { do: 'resolve', machine: 'a', action: 'dismiss', name: 'nas' },
    { do: 'renew', machine: 'b', change: undefined, renewal: 'unicast', omitsName: false, staysAway: false },
  ],
  'a class gives its domain to a reserved name that would otherwise have none': [
    {
      edits: [
        { naming: { domain: undefined } },
        {
          first: {
            machine: 'a',
            by: 'mac',
            network: 'lan',
            families: [6],
            host: 30,
            hasPrefix: false,
            hostname: 'box',
            extra: 'published',
          },
        },
      ],
      machines: [
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'none', duid: 'mac', userClass: 'staff' },
      ],
      hasStandby: false,
      relayTellsMac: true,
    },
    {
      do: 'trouble',
      with: 'silent',
      during: [
        {
          do: 'change',
          edit: {
            staff: { match: 'user-class', network: undefined, extra: 'domain' },
            far: { classPool: 'staff', isDenied: false },
          },
        },
      ],
    },
    { do: 'come', machine: 'a', clients: ['router'], change: { link: 'lan' }, isExplained: false },
  ],
  'a name that is reserved for one hardware address is not that of another which is listed with it': [
    {
      edits: [
        { sharing: { link: 'lan', isFirst: false, number: 3 }, extra: { isPresent: true }, lan: {} },
        {
          first: {
            machine: 'c',
            by: 'two-macs',
            network: 'lan',
            families: [4],
            host: 30,
            hasPrefix: false,
            hostname: undefined,
            extra: 'nothing',
          },
        },
        {
          second: {
            machine: 'c',
            by: 'mac',
            network: 'extra',
            families: [4],
            host: 30,
            hasPrefix: false,
            hostname: 'box',
            extra: 'nothing',
          },
        },
      ],
      machines: [],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'renew', machine: 'd', change: { link: 'lan' }, renewal: 'unicast', omitsName: false, staysAway: false },
  ],
  'explain counts on a lease to drop a name that it had only by a link through the lease which is replaced': [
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
            hostname: undefined,
            extra: 'nothing',
          },
        },
      ],
      machines: [
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'none', duid: 'mac', userClass: undefined },
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
      ],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'come', machine: 'a', clients: ['v4', 'v6'], change: undefined, isExplained: false },
    {
      do: 'trouble',
      with: 'silent',
      during: [
        { do: 'come', machine: 'b', clients: ['v4'], change: { link: 'lan' }, isExplained: false },
        { do: 'release', machine: 'c', clients: ['v4'], staysAway: false },
      ],
    },
    { do: 'rename', machine: 'a', name: 'nas' },
    { do: 'come', machine: 'a', clients: ['v4'], change: undefined, isExplained: true },
  ],
  "explain makes a loser's name from its leases, and not from an address that is only published": [
    { edits: [{ records: { box: 'AAAA 2001:db8:1::10' } }], machines: [], hasStandby: false, relayTellsMac: true },
    {
      do: 'change',
      edit: {
        first: {
          machine: 'a',
          by: 'two-macs',
          network: 'lan',
          families: [4, 6],
          host: 30,
          hasPrefix: false,
          hostname: 'box',
          extra: 'published',
        },
      },
      explained: { machine: 'a', client: 'v4' },
    },
    { do: 'come', machine: 'b', clients: ['v4'], change: undefined, isExplained: true },
  ],
  'two reservations that list one absent hardware address do not make their devices one': [
    {
      edits: [
        {
          second: {
            machine: 'c',
            by: 'two-macs',
            network: 'lan',
            families: [4],
            host: 30,
            hasPrefix: false,
            hostname: 'box',
            extra: 'nothing',
          },
        },
        {
          first: {
            machine: 'd',
            by: 'two-macs',
            network: 'far',
            families: [4],
            host: 30,
            hasPrefix: false,
            hostname: 'box',
            extra: 'nothing',
          },
        },
      ],
      machines: [],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'renew', machine: 'c', change: undefined, renewal: 'unicast', omitsName: false, staysAway: false },
    {
      do: 'trouble',
      with: 'disk',
      during: [
        { do: 'resolve', machine: 'b', action: 'rename', name: 'given.lab.example' },
        { do: 'renew', machine: 'c', change: { name: 'wpad' }, renewal: 'rebind', omitsName: false, staysAway: true },
      ],
    },
    { do: 'come', machine: 'a', clients: ['v4'], change: { userClass: 'staff' }, isExplained: true },
  ],
  'a machine keeps its claim for a minute after a clone has taken its lease': [
    {
      edits: [],
      machines: [
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
      ],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'crowd', clients: [['v4'], ['v4'], ['v4']] },
    { do: 'rename', machine: 'a', name: 'nas' },
    { do: 'crowd', clients: [['v6'], ['v4'], ['v4']] },
  ],
  "a client that was offered the last address of its class's pool gets that one": [
    {
      edits: [
        {
          staff: { match: 'user-class', network: undefined, extra: 'nothing' },
          far: { classPool: 'staff', isDenied: false },
        },
      ],
      machines: [
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'none', duid: 'mac', userClass: undefined },
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'none', duid: 'mac', userClass: 'staff' },
      ],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'come', machine: 'b', clients: ['second-v6'], change: { link: 'far' }, isExplained: false },
    { do: 'come', machine: 'a', clients: ['v4'], change: { link: 'far' }, isExplained: false },
    { do: 'come', machine: 'a', clients: ['v4', 'v6'], change: undefined, isExplained: false },
    {
      do: 'trouble',
      with: 'silent',
      during: [
        { do: 'come', machine: 'a', clients: ['v4'], change: { userClass: 'staff' }, isExplained: false },
        { do: 'renew', machine: 'a', change: { link: 'lan' }, renewal: 'unicast', omitsName: false, staysAway: false },
      ],
    },
    { do: 'come', machine: 'a', clients: ['v4', 'v6'], change: { link: 'far' }, isExplained: true },
  ],
  "a take-over shows the device's other lease, once the one that made it has ended": [
    {
      edits: [
        { naming: { onConflict: 'take-over' } },
        {
          second: {
            machine: 'a',
            by: 'two-macs',
            network: 'far',
            families: [4],
            host: 30,
            hasPrefix: false,
            hostname: undefined,
            extra: 'nothing',
          },
        },
        { zones: { office: 'new-server', lab: 'new-server', reverse4: 'new-server', reverse6: 'new-server' } },
      ],
      machines: [
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'none', duid: 'mac', userClass: undefined },
        { link: 'far', name: 'nas', nameOption: 'host-name', clientId: 'none', duid: 'mac', userClass: undefined },
      ],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'foreign-client', name: 'box' },
    { do: 'bootp', reservation: 'second' },
    { do: 'crowd', clients: [['v6'], ['v4']] },
  ],
  'a lease keeps a reserved name that clients are denied, when its subnet is removed': [
    {
      edits: [
        {
          first: {
            machine: 'a',
            by: 'mac',
            network: 'lan',
            families: [4],
            host: 30,
            hasPrefix: false,
            hostname: 'nas',
            extra: 'nothing',
          },
        },
      ],
      machines: [],
      hasStandby: false,
      relayTellsMac: true,
    },
    {
      do: 'trouble',
      with: 'silent',
      during: [{ do: 'come', machine: 'a', clients: ['v4'], change: { link: 'lan' }, isExplained: false }],
    },
    { do: 'trouble', with: 'disk', during: [{ do: 'change', edit: { naming: { deny: ['nas'] } } }] },
    { do: 'change', edit: { lan: { isPresent: false } } },
  ],
  'a clone that sends another name ends the claim of the lease that it takes': [
    {
      edits: [],
      machines: [
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
        { link: 'lan', name: undefined, nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
      ],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'crowd', clients: [['v4'], ['v4'], ['v4']] },
    { do: 'renew', machine: 'a', change: undefined, renewal: 'unicast', omitsName: false, staysAway: false },
  ],
  "a lease in another subnet drops its device's rule when a change ends the link between them": [
    {
      edits: [],
      machines: [
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
        { link: 'far', name: 'box', nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
      ],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'renew', machine: 'a', change: { link: 'lan' }, renewal: 'unicast', omitsName: false, staysAway: false },
    { do: 'end-leases', machine: 'a' },
    { do: 'come', machine: 'a', clients: ['router'], change: undefined, isExplained: false },
    { do: 'rename', machine: 'a', name: 'nas' },
    { do: 'release', machine: 'b', clients: undefined, staysAway: false },
    { do: 'change', edit: { lan: { matchClientId: false } }, isPreviewed: true },
  ],
  'each of two reserved devices that write their own records beside a hand-made one has a conflict': [
    { edits: [{ naming: { forwardUpdates: 'never' } }], machines: [], hasStandby: false, relayTellsMac: true },
    { do: 'change', edit: { records: { box: 'A 198.18.1.50' } } },
    { do: 'crowd', clients: [['v4'], ['v4']] },
    { do: 'change', edit: { first: { machine: 'a' } } },
    {
      do: 'change',
      edit: {
        second: {
          machine: 'b',
          by: 'mac',
          network: 'lan',
          families: [4],
          host: 11,
          hasPrefix: false,
          hostname: 'box',
          extra: 'nothing',
        },
      },
    },
  ],
  'a machine whose lease went to a clone keeps its claim, whatever other clones send': [
    {
      edits: [],
      machines: [
        {
          link: 'lan',
          name: "Ann's iPad",
          nameOption: 'host-name',
          clientId: 'clone',
          duid: 'mac',
          userClass: undefined,
        },
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'none', duid: 'mac', userClass: undefined },
        { link: 'lan', name: 'box', nameOption: 'host-name', clientId: 'clone', duid: 'mac', userClass: undefined },
      ],
      hasStandby: false,
      relayTellsMac: true,
    },
    { do: 'come', machine: 'd', clients: ['v4'], change: { link: 'lan' }, isExplained: false },
    { do: 'renew', machine: 'b', change: { link: 'lan' }, renewal: 'unicast', omitsName: false, staysAway: false },
    { do: 'crowd', clients: [['v4'], ['v4']] },
    { do: 'come', machine: 'd', clients: ['v6'], change: undefined, isExplained: false },
  ],
  'a prefix that stops being reserved is given out again by the age of its last lease': [
    { edits: [], machines: [], hasStandby: false, relayTellsMac: true },
    { do: 'crowd', clients: [['prefix'], ['v4'], ['v4']] },
    {
      do: 'change',
      edit: {
        first: {
          machine: 'b',
          by: 'mac',
          network: 'lan',
          families: [4, 6],
          host: 30,
          hasPrefix: true,
          hostname: 'box',
          extra: 'nothing',
        },
      },
      isPreviewed: true,
    },
    { do: 'release', machine: 'a', clients: undefined, staysAway: false },
    {
      do: 'change',
      edit: {
        first: {
          machine: 'a',
          by: 'mac',
          network: 'lan',
          families: [4],
          host: 30,
          hasPrefix: false,
          hostname: 'box',
          extra: 'nothing',
        },
      },
      explained: { machine: 'c', client: 'v6' },
    },
  ],
  'explain gives a loser its usual name, when a draft gives the address of its other lease to a static host': [
    { edits: [{ first: { machine: 'b' } }], machines: [], hasStandby: false, relayTellsMac: true },
    { do: 'come', machine: 'a', clients: ['v4'] },
    { do: 'change', edit: { first: { by: 'nothing', host: 10 } }, explained: { machine: 'a', client: 'v6' } },
  ],
};

it.each(Object.entries(scenarios))('%s', async (_, [setup, ...steps]) => {
  await expect(playAndCheck(setup, toCommands(steps))).resolves.toBeUndefined();
});
